// Boards with a twist, beside the baseline of the solver's benchmark. Fails if bounds do not meet as promised.
import type { Board } from '../src/rules/board.js';
import { solveWholeGame } from './solver-baseline.js';
import { duration, measure, printRow } from './solver-runs.js';

const COSTS: Record<string, (box: number) => number> = {
  Spread: (box) => [20, 17, 13, 11, 8, 6, 5, 3][box],
  Close: (box) => 20 - box,
  Unsorted: (box) => [7, 8, 1, 5, 6, 8, 3, 4][box],
};

const walk = (): Partial<Board> => ({ walk: 1 });
const budget = (costs: number[]): Partial<Board> => ({ budget: Math.round(0.7 * costs.reduce((a, b) => a + b)) });
const both = (costs: number[]): Partial<Board> => ({ ...walk(), ...budget(costs) });
const detect = (costs: number[]): Partial<Board> => ({ detect: costs.map((_, box) => 0.2 + ((box * 3) % 8) / 10) });
const seldomMissed = (): Partial<Board> => ({ detect: 0.8 });

const ROWS: [name: string, boxes: number, k: number, twist: typeof budget, runs: number, gap: number][] = [
  ['walk', 6, 3, walk, 15, 1e-7],
  ['budget', 6, 3, budget, 15, 1e-7],
  ['walk and budget', 6, 3, both, 15, 1e-7],
  ['walk', 8, 3, walk, 1, 1e-7],
  ['budget', 8, 3, budget, 1, 1e-7],
  ['detect 0.2 to 0.9', 8, 1, detect, 15, 1e-7],
  ['detect 0.8', 4, 2, seldomMissed, 1, 1e-3],
  ['detect 0.8', 6, 2, seldomMissed, 1, 1e-3],
];

function boardsOf(boxes: number, k: number, twist: typeof budget): Board[] {
  return Object.values(COSTS).map((cost) => {
    const costs = Array.from({ length: boxes }, (_, box) => cost(box));
    return { costs, k, look: 'multi', payoff: 'cost', ...twist(costs) };
  });
}

const plain = boardsOf(6, 3, () => ({}));
solveWholeGame(plain[0]); // To warm it.
const baseline = plain.map((board) => solveWholeGame(board)?.ms ?? Number.NaN);

const heading = ['Board', ...Object.keys(COSTS), 'Lead', 'Peak memory', 'Widest gap'];
printRow(heading);
printRow(heading.map(() => '---'));
printRow(['Baseline, plain 6×3, warm', ...baseline.map(duration), '', '', '']);
for (const [name, boxes, k, twist, times, promised] of ROWS) {
  const runs = boardsOf(boxes, k, twist).map((board) => measure(board, times));
  const gap = Math.max(...runs.map(({ lower, upper }) => (upper > 0 ? 1 - lower / upper : 0)));
  printRow([
    `${name}, ${boxes}×${k}${times > 1 ? ', warm' : ''}`,
    ...runs.map(({ ms }) => duration(ms)),
    `${+(Math.min(...baseline) / Math.max(...runs.map(({ ms }) => ms))).toPrecision(2)}×`,
    `${Math.round(Math.max(...runs.map(({ megabytes }) => megabytes)))} MB`,
    gap.toExponential(0),
  ]);
  if (!(gap <= promised)) throw new Error(`The bounds of ${name} are ${gap} apart.`);
}
