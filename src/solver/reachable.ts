import type { Board } from './board.js';
import { countHidings } from './hidings.js';
import { afterOpening, ballsLeft, openableBoxes, type Position, positionKey, startPosition } from './position.js';
import type { Searcher } from './searchers/searcher.js';
import { range, sum } from './vectors.js';

export interface SearcherRow extends Position {
  /** The chance of opening each box next. */
  readonly open: readonly number[];
}

/** Where opening the box can lead, with balls still to find. */
export function nextPositions(board: Board, position: Position, box: number): Position[] {
  const left = ballsLeft(board, position);
  const mayBeEmpty = openableBoxes(board, position).length > (board.look === 'multi' ? 1 : left);
  return [...(left > 1 ? [true] : []), ...(mayBeEmpty ? [false] : [])].map((ball) => afterOpening(position, box, ball));
}

/** At least the number of positions with balls still to find: each way to have found some, times each set of empties. */
export function countPositions(board: Board): number {
  const n = board.costs.length;
  const emptySets = (found: number): number => 2 ** (board.look === 'multi' ? n : n - found);
  return sum(range(board.k).map((found) => countHidings({ ...board, k: found }) * emptySets(found)));
}

/** Earliest first, or undefined once there are more than `most`. */
export function reachablePositions(board: Board, searcher: Searcher, most: number): SearcherRow[] | undefined {
  const start = startPosition(board);
  const positions = new Map([[positionKey(start), start]]);
  const rows: SearcherRow[] = [];
  for (const position of positions.values()) {
    const open = searcher.odds(position);
    rows.push({ ...position, open });
    for (const [box, chance] of open.entries()) {
      if (chance > 0) for (const next of nextPositions(board, position, box)) positions.set(positionKey(next), next);
    }
    if (positions.size > most) return undefined;
  }
  return rows;
}
