// How many random 12×6 boards are proven in time. Fails below 49 of 50.
import { seededRandom } from '../src/common/random.js';
import { range } from '../src/common/vectors.js';
import { certifiedValue } from '../src/solver/solution.js';
import { duration, measure } from './solver-runs.js';

const random = seededRandom('large boards');
const runs = range(50).map(() =>
  measure({ costs: range(12).map(() => 1 + Math.floor(20 * random())), k: 6, look: 'multi', payoff: 'cost' }, 1),
);
const proven = runs.filter((run) => certifiedValue(run) !== undefined && run.ms < 10_000).length;
const times = runs.map(({ ms }) => ms).sort((one, other) => one - other);
console.log(`${proven} of 50 proven within 10 s. Median ${duration(times[25])}, slowest ${duration(times[49])}.`);
if (proven < 49) process.exitCode = 1;
