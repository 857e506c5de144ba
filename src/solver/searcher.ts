import type { Random } from '../common/random.js';
import type { Board } from '../rules/board.js';
import { type Hiding, type Position, startPosition } from '../rules/position.js';
import { isSearchOver, takeTurn } from '../rules/search.js';

/** One search under way. It is shown each position in turn, never the hiding, and answers with the box to open. */
export type Search = (position: Position) => number;

/** A Searcher's mixed strategy on one board. */
export interface Searcher {
  begin(random: Random): Search;
  /**
   * Her chance of opening each box next, given that she has reached this position. Where she never does, it is
   * all zeros, except that Theorem 9's and Lidbetter's Searchers answer as if she had.
   */
  odds(position: Position): number[];
  /** Exact, not sampled. */
  expectedPayoff(hiding: Hiding): number;
}

export function playOut(
  board: Board,
  search: Search,
  hiding: Hiding,
  reveal?: string,
): { moves: number[]; end: Position } {
  const moves: number[] = [];
  let position = startPosition(board);
  while (!isSearchOver(board, position)) {
    const box = search(position);
    if (box < 0) throw new Error('The Searcher has no move before all the balls are found');
    moves.push(box);
    position = takeTurn(board, hiding, position, box, reveal).after;
  }
  return { moves, end: position };
}
