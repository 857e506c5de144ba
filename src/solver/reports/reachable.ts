import type { Board } from '../../rules/board.js';
import {
  afterOpening,
  ballsLeft,
  openableBoxes,
  type Position,
  positionKey,
  startPosition,
} from '../../rules/position.js';
import type { Searcher } from '../searcher.js';

export interface SearcherRow extends Position {
  /** The chance of opening each box next. */
  readonly open: readonly number[];
}

/** False once the boxes that can be opened have only just room for the balls that are left. */
export function mayBeEmpty(board: Board, position: Position): boolean {
  return openableBoxes(board, position).length > (board.look === 'multi' ? 1 : ballsLeft(board, position));
}

/** Where opening the box can lead, with balls still to find. */
export function nextPositions(board: Board, position: Position, box: number): Position[] {
  return [
    ...(ballsLeft(board, position) > 1 ? [afterOpening(position, box, true)] : []),
    ...(mayBeEmpty(board, position) ? [afterOpening(position, box, false)] : []),
  ];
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
