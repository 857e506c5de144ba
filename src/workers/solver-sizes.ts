// Which of the solver's threads a board belongs on.

import { type Board, isPlain } from '../rules/board.js';
import { countHidings } from '../rules/hidings.js';
import { openingsMade, type Position } from '../rules/position.js';
import { countLookStates } from '../solver/numeric/columns/fixed-order.js';
import { fitSize, withinNumericLimit } from '../solver/numeric/size.js';
import type { Order } from '../solver/solution.js';
import { goesByTheorem } from '../solver/solve.js';
import { theoremFor } from '../solver/theorems/index.js';
import { twistWork } from '../solver/twists/limits.js';
import type { Solved } from './solver-tasks.js';

/** Boards with no more hidings than this are solved in a moment, so they wait for no other kind. */
const MAX_QUICK_HIDINGS = 60;
/** Up to this size a solve takes about a second at most, so it keeps out of the long solves' queue. */
const MAX_MEDIUM_FIT = 450_000;
/** Past this size a game does not wait for the solve. */
const MAX_PLAYED_FIT = 3_000_000;
const MAX_TWIST_WORK = { quick: 2.5e7, medium: 1.5e8 };
/** The work of a fixed order, as hidings times the states of its best reply. */
const MAX_FIXED_WORK = { quick: 4000, medium: 40_000 };

/** Up to this many boxes times balls, a theorem takes less time than a message to a thread. */
const MAX_INLINE_CELLS = 200;

const MAX_FRACTION_HIDINGS = 40;

const MAX_SHALLOW_OPENINGS = 3;

export function isShallow(position: Position): boolean {
  return openingsMade(position) <= MAX_SHALLOW_OPENINGS;
}

export function isQuick(board: Board): boolean {
  return isPlain(board) ? countHidings(board) <= MAX_QUICK_HIDINGS : twistWork(board) <= MAX_TWIST_WORK.quick;
}

export function sizeOf(board: Board, order: Order): 'quick' | 'medium' | 'long' {
  const ordered = order === 'fixed' ? countHidings(board) * countLookStates(board) : 0;
  const isLong = isPlain(board) ? fitSize(board) > MAX_MEDIUM_FIT : twistWork(board) > MAX_TWIST_WORK.medium;
  if (isLong || ordered > MAX_FIXED_WORK.medium) return 'long';
  return isQuick(board) && ordered <= MAX_FIXED_WORK.quick ? 'quick' : 'medium';
}

export function runsInline({ board, computed }: Solved): boolean {
  return isPlain(board) && (computed ? isQuick(board) : board.costs.length * board.k <= MAX_INLINE_CELLS);
}

/** Its exact value takes a few hundredths of a second at most. */
export function hasQuickFraction(board: Board, order: Order): boolean {
  if (goesByTheorem(board, order)) return board.costs.length * board.k <= MAX_INLINE_CELLS;
  return isPlain(board) && countHidings(board) <= MAX_FRACTION_HIDINGS && sizeOf(board, order) === 'quick';
}

export function isPlayedByBounds(board: Board): boolean {
  return isPlain(board) && !theoremFor(board) && (fitSize(board) > MAX_PLAYED_FIT || !withinNumericLimit(board));
}
