// The numeric engine beside the baseline. Fails if an answer is not certified or differs from the baseline's.
import type { Board } from '../src/rules/board.js';
import type { Look } from '../src/rules/variants/look.js';
import { CERTIFIED_GAP } from '../src/solver/numeric/bounds.js';
import { solveWholeGame } from './solver-baseline.js';
import { duration, measure, printRow, type Run } from './solver-runs.js';

const WARM_RUNS = 200;

const COSTS: Record<string, (box: number, boxes: number) => number> = {
  Spread: (box) => [20, 17, 13, 11, 8, 6, 5, 3, 2, 1, 7, 15, 4, 9][box],
  Close: (box) => 20 - box,
  'In between': (box, boxes) => 20 * 0.2 ** (box / (boxes - 1)),
  Tied: (box) => [4, 2, 4, 1, 2][box % 5],
  '0.01 to 1,000,000': (box, boxes) => 10 ** (6 - (8 * box) / (boxes - 1)),
};

function boardsOf(look: Look, boxes: number, k: number): Board[] {
  const payoff = look === 'multi' ? 'cost' : 'regret';
  return Object.values(COSTS).map((cost) => ({
    costs: Array.from({ length: boxes }, (_, box) => cost(box, boxes)),
    k,
    look,
    payoff,
  }));
}

const smallBoards = boardsOf('multi', 6, 3);
solveWholeGame(smallBoards[0]); // To warm it.
const baseline = smallBoards.map(solveWholeGame);
const quickestBaseline = Math.min(...baseline.flatMap((solved) => solved?.ms ?? []));

function report(name: string, runs: readonly Run[]): void {
  const gap = Math.max(...runs.map(({ lower, upper }) => (upper - lower) / upper));
  const lead = quickestBaseline / Math.max(...runs.map(({ ms }) => ms));
  const memory = Math.max(...runs.map(({ megabytes }) => megabytes));
  const times = runs.map(({ ms }) => duration(ms));
  printRow([name, ...times, `${+lead.toPrecision(2)}×`, `${Math.round(memory)} MB`, gap.toExponential(0)]);
  if (!(gap <= CERTIFIED_GAP)) throw new Error(`${name} was not certified.`);
}

const heading = ['Board', ...Object.keys(COSTS), 'Lead', 'Peak memory', 'Widest gap'];
printRow(heading);
printRow(heading.map(() => '---'));
printRow([
  'Baseline, multi 6×3, warm',
  ...baseline.map((solved) => (solved ? duration(solved.ms) : 'fails')),
  '',
  '',
  '',
]);

const warm = smallBoards.map((board) => measure(board, WARM_RUNS));
report('multi 6×3, warm', warm);
for (const [at, solved] of baseline.entries()) {
  if (solved && Math.abs(solved.value / warm[at].lower - 1) > 1e-6) {
    throw new Error(`The baseline gave ${solved.value}, and the engine ${warm[at].lower}.`);
  }
}

const LARGE: [Look, boxes: number, k: number][] = [
  ['multi', 8, 4],
  ['single', 10, 5],
  ['multi', 10, 5],
  ['single', 12, 6],
  ['multi', 14, 5],
  ['single', 14, 6],
  ['multi', 12, 6],
];
for (const [look, boxes, k] of LARGE) {
  report(
    `${look} ${boxes}×${k}`,
    boardsOf(look, boxes, k).map((board) => measure(board, 1)),
  );
}
