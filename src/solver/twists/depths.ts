// How many misses in a row the solver follows. A cutoff is the chance of a ball that escapes all of them.

import { sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { rulesOf } from '../../rules/board.js';
import { countHidings } from '../../rules/hidings.js';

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

export function gridCells(board: Board, cutoff: number): number {
  return depthsFor(board, cutoff).reduce((cells, depth) => cells * (depth + 1), countStages(board));
}

/** A pass looks at each box of each cell, and a solve takes a few passes for each hiding. */
export function gridWork(board: Board, cutoff: number): number {
  return gridCells(board, cutoff) * board.costs.length * countHidings(board);
}

/** The finest that is quick, or else the coarsest. */
export function cutoffFor(board: Board): number {
  if (board.k === 1) return ONE_BALL_CUTOFF;
  return CUTOFFS.find((cutoff) => gridWork(board, cutoff) <= QUICK_WORK) ?? CUTOFFS[CUTOFFS.length - 1];
}
