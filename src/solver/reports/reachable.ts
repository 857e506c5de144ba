import { sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { rulesOf } from '../../rules/board.js';
import { ballsLeft, type Position, positionKey, startPosition } from '../../rules/position.js';
import { isSearchOver } from '../../rules/search.js';
import type { Searcher } from '../searcher.js';

export interface SearcherRow extends Position {
  /** The chance of opening each box next. */
  readonly open: readonly number[];
}

/** False once the boxes not known to be empty have only just room for the balls that are left. */
export function mayBeEmpty(board: Board, position: Position): boolean {
  const [{ capacity }, left] = [rulesOf(board), ballsLeft(board, position)];
  const roomLeft = sum(
    position.found.map((balls, box) => (position.empty[box] ? 0 : Math.min(capacity - balls, left))),
  );
  return roomLeft - Math.min(capacity, left) >= left;
}

/** Where opening the box can lead, with the search still on. */
export function nextPositions(board: Board, position: Position, box: number): Position[] {
  return (mayBeEmpty(board, position) ? [true, false] : [true])
    .map((foundBall) => rulesOf(board).after(position, box, foundBall))
    .filter((next) => !isSearchOver(board, next));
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
