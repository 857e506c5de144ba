// Which engine takes a twisted board, how deep it looks, and how much work that is, from the board's size alone.

import { sum } from '../../common/vectors.js';
import { type Board, rulesOf, twistsOf } from '../../rules/board.js';
import { countHidings } from '../../rules/hidings.js';
import { countPositions } from '../numeric/size.js';

const MOST_BOXES = 50;
const MOST_BALLS = 30;
const MOST_HIDINGS = 220;
/** Where looks miss, each ball widens the gap between the bounds. */
const MOST_MISSED_BALLS = 10;
const LONGEST_PLAN = 1500;
/** Numbers kept at once. Grading a game works them out again, so this limits that wait as well as memory. */
const MOST_CELLS = { routes: 1_200_000, walkAndBudget: 4_000_000, misses: 2_500_000, oneBall: 30_000, rules: 2000 };
/** `twistWork` counts in units of about ten nanoseconds. */
const MOST_WORK = 1.5e9;

export function engineFor(board: Board): 'routes' | 'misses' | 'rules' {
  const twists = twistsOf(board);
  if (twists.length === 0) return 'rules';
  if (twists.every((name) => name === 'walk' || name === 'budget')) return 'routes';
  return twists.join() === 'detect' ? 'misses' : 'rules';
}

/** The most steps that she can take, and can pay for. */
export function mostSteps({ costs, k, walk = 0, budget = 0 }: Board): number {
  const n = costs.length;
  return walk > 0 ? Math.min((n * (n + 1)) / 2 + k * n, Math.ceil(budget / walk)) : 0;
}

function sizeOf(board: Board): { cells: number; most: number; work: number } {
  const [n, hidings, engine] = [board.costs.length, countHidings(board), engineFor(board)];
  const pivoting = 10 * hidings ** 3;
  if (engine === 'rules') return { cells: countPositions(board), most: MOST_CELLS.rules, work: MOST_WORK };
  if (engine === 'routes') {
    const steps = board.budget === undefined ? 0 : mostSteps(board);
    const cells = countPositions(board) * n * ((steps >> 1) + 1);
    return {
      cells,
      most: MOST_CELLS[steps > 0 ? 'walkAndBudget' : 'routes'],
      work: (steps > 0 ? 16 : 8) * cells * hidings + 10 * pivoting,
    };
  }
  if (board.k === 1) {
    const cells = sum(depthsFor(board, ONE_BALL_CUTOFF));
    return { cells, most: MOST_CELLS.oneBall, work: 20 * cells * n * n + pivoting };
  }
  const cutoff = cutoffFor(board);
  const isTooLong = board.k > MOST_MISSED_BALLS || board.k * sum(depthsFor(board, cutoff)) > LONGEST_PLAN;
  const work = isTooLong ? Number.POSITIVE_INFINITY : (4 + 2 * board.k) * gridWork(board, cutoff) + pivoting;
  return { cells: gridCells(board, cutoff), most: MOST_CELLS.misses, work };
}

/** Infinite past the limit. */
export function twistWork(board: Board): number {
  const isSmall = board.costs.length <= MOST_BOXES && board.k <= MOST_BALLS && countHidings(board) <= MOST_HIDINGS;
  const size = isSmall && sizeOf(board);
  return size && size.cells <= size.most && size.work <= MOST_WORK ? size.work : Number.POSITIVE_INFINITY;
}

// How many misses in a row the solver follows. A cutoff is the chance of a ball that escapes all of them.

export const ONE_BALL_CUTOFF = 1e-14;

/** For several balls. The bounds come out a few times the cutoff apart, or less. */
const CUTOFFS = [1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4];
const QUICK_WORK = 4_000_000;

export function depthsFor(board: Board, cutoff: number): number[] {
  const { sight } = rulesOf(board);
  return board.costs.map((_, box) => Math.max(1, Math.ceil(Math.log(cutoff) / Math.log1p(-sight(box)) - 1e-9)));
}

/** The ways to have found fewer than all the balls. */
function countStages(board: Board): number {
  return sum(Array.from({ length: board.k }, (_, k) => countHidings({ ...board, k })));
}

function gridCells(board: Board, cutoff: number): number {
  return depthsFor(board, cutoff).reduce((cells, depth) => cells * (depth + 1), countStages(board));
}

/** A pass looks at each box of each cell, and a solve takes a few passes for each hiding. */
function gridWork(board: Board, cutoff: number): number {
  return gridCells(board, cutoff) * board.costs.length * countHidings(board);
}

/** The finest that is quick, or else the coarsest. */
export function cutoffFor(board: Board): number {
  if (board.k === 1) return ONE_BALL_CUTOFF;
  return CUTOFFS.find((cutoff) => gridWork(board, cutoff) <= QUICK_WORK) ?? CUTOFFS[CUTOFFS.length - 1];
}
