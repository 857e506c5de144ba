import type { Board, Hiding } from './board.js';
import { afterOpening, findsBall, type Position, startPosition } from './position.js';

export interface Turn {
  readonly before: Position;
  readonly box: number;
  readonly foundBall: boolean;
  readonly after: Position;
}

export function replay(board: Board, hiding: Hiding, moves: readonly number[]): Turn[] {
  let after = startPosition(board);
  return moves.map((box) => {
    const before = after;
    const foundBall = findsBall(hiding, before, box);
    after = afterOpening(before, box, foundBall);
    return { before, box, foundBall, after };
  });
}

export function positionAfter(board: Board, hiding: Hiding, moves: readonly number[]): Position {
  return replay(board, hiding, moves).at(-1)?.after ?? startPosition(board);
}

/** Why a box cannot be opened in an unfinished search, if it cannot. */
export function openingFault(board: Board, position: Position, box: number): string | undefined {
  const boxes = board.costs.length;
  if (!Number.isInteger(box) || box < 0 || box >= boxes) {
    return boxes === 1 ? 'This game has only box 1.' : `There is no such box: pick one from 1 to ${boxes}.`;
  }
  if (position.empty[box]) return `Box ${box + 1} is already known to be empty.`;
  if (board.look === 'single' && position.found[box] > 0) return `Box ${box + 1} has given its one ball already.`;
  return undefined;
}
