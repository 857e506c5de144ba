import { type Board, isPlain } from '../rules/board.js';
import { countHidings } from '../rules/hidings.js';

const MIN_RATED_BOXES = 3;
/** Past this ratio of the highest cost to the lowest, nearly every game comes out alike and a rare one is ruinous. */
export const MAX_RATED_SPREAD = 20;

/** Why results on this board would say nothing about the player, if they would. */
export function unratedCause(board: Board): 'twisted' | 'trivial' | 'lopsided' | undefined {
  // A slip costs ten times as much there as on a plain board, so one score cannot hold both.
  if (!isPlain(board)) return 'twisted';
  const { costs } = board;
  if (costs.length < MIN_RATED_BOXES || countHidings(board) === 1) return 'trivial';
  return Math.max(...costs) > MAX_RATED_SPREAD * Math.min(...costs) ? 'lopsided' : undefined;
}
