// A search under any rules.

import type { Board } from './board.js';
import { rulesOf } from './board.js';
import type { Hiding, Position } from './position.js';
import { startPosition } from './position.js';

export interface Turn {
  readonly before: Position;
  readonly box: number;
  readonly foundBall: boolean;
  readonly after: Position;
}

export function openableBoxes(board: Board, position: Position): number[] {
  const { isOver, barred } = rulesOf(board);
  const boxes: number[] = [];
  if (isOver(position)) return boxes;
  for (let box = 0; box < board.costs.length; box++) if (!barred(position, box)) boxes.push(box);
  return boxes;
}

export function isSearchOver(board: Board, position: Position): boolean {
  const { isOver, barred } = rulesOf(board);
  return isOver(position) || board.costs.every((_, box) => barred(position, box));
}

export function payoffAt(board: Board, position: Position): number {
  return rulesOf(board).payoff(position);
}

export function takeTurn(board: Board, hiding: Hiding, before: Position, box: number): Turn {
  const rules = rulesOf(board);
  const foundBall = rules.shows(hiding, before, box);
  return { before, box, foundBall, after: rules.after(before, box, foundBall) };
}

/** What a turn adds to the payoff. */
export function chargeOf(board: Board, { before, after }: Pick<Turn, 'before' | 'after'>): number {
  return payoffAt(board, after) - payoffAt(board, before);
}

export function replay(board: Board, hiding: Hiding, moves: readonly number[]): Turn[] {
  const turns: Turn[] = [];
  for (const box of moves) turns.push(takeTurn(board, hiding, turns.at(-1)?.after ?? startPosition(board), box));
  return turns;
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
  const why = rulesOf(board).barred(position, box);
  return why && `Box ${box + 1} ${why}.`;
}
