import type { Board, Hiding } from '../board.js';
import { type Level, levelsOf } from './levels.js';

/** The equalizing odds kept to the top level, as one probability per hiding. Only a certificate shows it optimal. */
export function guessHider(
  board: Board,
  hidings: readonly Hiding[],
  [top]: readonly Level[] = levelsOf(board, hidings),
): Float64Array {
  const odds = new Float64Array(hidings.length);
  for (const [place, index] of top.members.entries()) odds[index] = top.odds[place];
  return odds;
}
