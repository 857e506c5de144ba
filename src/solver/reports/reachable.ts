import { type Board, rulesOf } from '../../rules/board.js';
import { openingsMade, type Position, positionKey, startPosition } from '../../rules/position.js';
import type { Facts } from '../../rules/rules.js';
import { isSearchOver, mayArise } from '../../rules/search.js';
import type { Searcher } from '../searcher.js';

export interface SearcherRow extends Pick<Position, 'found' | 'empty'>, Facts {
  /** The chance of opening each box next. */
  readonly open: readonly number[];
  /** Where asked for: the same as fractions. */
  readonly exact?: readonly string[];
}

/** Where opening the box leads, if that result can be and the search is then still on. */
export function nextPosition(board: Board, position: Position, box: number, foundBall: boolean): Position | undefined {
  const next = rulesOf(board).after(position, box, foundBall);
  return mayArise(board, next) && !isSearchOver(board, next) ? next : undefined;
}

/** Earliest first, or undefined once there are more than `most`. It lists her first so many `openings`. */
export function reachablePositions(
  board: Board,
  searcher: Pick<Searcher, 'odds'>,
  most: number,
  openings = Number.POSITIVE_INFINITY,
): SearcherRow[] | undefined {
  const start = startPosition(board);
  const positions = new Map([[positionKey(start), start]]);
  const rows: SearcherRow[] = [];
  for (const position of positions.values()) {
    const open = searcher.odds(position);
    rows.push({ found: position.found, empty: position.empty, ...rulesOf(board).facts(position), open });
    for (const [box, chance] of open.entries()) {
      for (const foundBall of chance > 0 ? [true, false] : []) {
        const next = nextPosition(board, position, box, foundBall);
        if (next && openingsMade(next) < openings) positions.set(positionKey(next), next);
      }
    }
    if (positions.size > most) return undefined;
  }
  return rows;
}
