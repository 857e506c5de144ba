// How simulated planners do on the boards of WEEKS weeks, through the real commands; and how long a fixed order takes.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../src/common/random.js';
import { range, sum } from '../src/common/vectors.js';
import { openBoxhunt } from '../src/server/wiring.js';
import { value } from '../src/solver/index.js';
import { PLANNERS, planningWeek } from '../test/support/play/planners.js';
import { playerOf } from '../test/support/play/players.js';

const WEEKS = Number(process.argv[2] ?? 52);
const IN_ORDER = ['searching', 'greedy', 'random'];

const random = seededRandom('planners');
const folder = mkdtempSync(join(tmpdir(), 'boxhunt-bench-'));
let now = Date.UTC(2027, 0, 4);
const game = await openBoxhunt({
  databaseUrl: `file:${join(folder, 'plans.db')}`,
  random: seededRandom('plans hider'),
  clock: () => now,
  onError: console.error,
});

async function medianMs(lineAt: (at: number) => string): Promise<number> {
  const [player, times] = [playerOf(game.core, 'timed'), []];
  for (const at of range(201)) {
    const began = performance.now();
    await player.type(lineAt(at));
    times.push(performance.now() - began);
  }
  return times.sort((one, other) => one - other)[100];
}

try {
  const weeks = [];
  for (; weeks.length < WEEKS; now += 7 * 86_400_000)
    weeks.push(await planningWeek((name) => playerOf(game.core, name), random));
  console.log(`| Planner, ${WEEKS} weeks | Guarantee ÷ value | Range | Weeks won |\n| --- | --- | --- | --- |`);
  for (const name of Object.keys(PLANNERS)) {
    const rows = weeks.flat().filter(({ player }) => player === name);
    const scores = rows.map(({ score }) => 100 * score);
    const [mean, least, most] = [sum(scores) / rows.length, Math.min(...scores), Math.max(...scores)].map((score) =>
      score.toFixed(1),
    );
    const shown = rows[0].guarantee === null ? `no plan; games average ${mean}%` : `${mean}%`;
    console.log(`| ${name} | ${shown} | ${least} to ${most} | ${rows.filter(({ rank }) => rank === 1).length} |`);
  }
  const ordered = weeks.filter(
    (rows) => `${rows.map(({ player }) => player).filter((name) => IN_ORDER.includes(name))}` === `${IN_ORDER}`,
  );
  console.log(`\nThe leaderboard read ${IN_ORDER.join(', ')} in ${ordered.length} of ${WEEKS} weeks.`);

  const board = 'k=3 costs=8,7,5,3,2,1';
  const planning = await medianMs((at) => `plan ${board} ${at > 3 ? 'drop=1' : ''} route=${(at % 5) + 2}`);
  const starting = await medianMs(() => `start ${board}`);
  console.log(
    `On 6 boxes and 3 balls, swapping a route takes ${(planning / starting).toFixed(1)} times as long as starting a game.`,
  );
} finally {
  await game.close();
  rmSync(folder, { recursive: true });
}

for (const payoff of ['cost', 'regret'] as const) {
  const solves = [];
  for (const _ of range(100)) {
    const board = { costs: range(6).map(() => 1 + Math.floor(20 * random())), k: 3, payoff };
    const began = performance.now();
    const fixed = await value(board, { order: 'fixed' });
    solves.push({
      ms: performance.now() - began,
      fixed,
      isDearer: fixed.lower > (await value(board)).upper * (1 + 1e-7),
    });
  }
  const count = (test) => solves.filter(test).length;
  console.log(
    `Fixed order, ${payoff}, 100 boards of 6×3: ${count(({ fixed }) => fixed.value !== null)} certified, the slowest in ` +
      `${Math.max(...solves.map(({ ms }) => ms)).toFixed(0)} ms; ${count(({ isDearer }) => isDearer)} above the turn-by-turn value.`,
  );
}
