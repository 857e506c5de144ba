// How much work a board is, from its size alone.

import type { Board } from '../../rules/board.js';
import { countHidings } from '../../rules/hidings.js';

const MOST_BOXES = 100;

/** A product of this many costs stays within the range of a double. */
const MOST_BALLS = 30;

const MOST_FIT_SIZE = 6_000_000;

/** An upper bound on the positions in which a ball is still hidden. */
export function countPositions(board: Board): number {
  const n = board.costs.length;
  let positions = 0;
  for (let found = 0; found < board.k; found++) {
    positions += countHidings({ ...board, k: found }) * 2 ** (board.look === 'multi' ? n : n - found);
  }
  return positions;
}

/** The fit keeps a few numbers for each hiding, each way to have found some of its balls, and each box. */
export function fitSize(board: Board): number {
  const { costs, k, look } = board;
  // Under multi-look, a ball is in one of 2n places: in some box, and found or not.
  const stages =
    look === 'multi' ? countHidings({ ...board, costs: [...costs, ...costs] }) : countHidings(board) * 2 ** k;
  return stages * costs.length;
}

export function withinNumericLimit(board: Board): boolean {
  return board.costs.length <= MOST_BOXES && board.k <= MOST_BALLS && fitSize(board) <= MOST_FIT_SIZE;
}
