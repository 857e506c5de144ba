import type { Board, Hiding } from './board.js';

/** All that the Searcher knows. The order in which she learnt it does not matter. */
export interface Position {
  readonly found: readonly number[];
  /** True once an opening of that box has found nothing. */
  readonly empty: readonly boolean[];
}

export function startPosition(board: Board): Position {
  return { found: board.costs.map(() => 0), empty: board.costs.map(() => false) };
}

export function ballsLeft(board: Board, position: Position): number {
  return position.found.reduce((left, balls) => left - balls, board.k);
}

export function openableBoxes(board: Board, position: Position): number[] {
  if (ballsLeft(board, position) === 0) return [];
  const { found, empty } = position;
  return [...board.costs.keys()].filter((box) => !empty[box] && (board.look === 'multi' || found[box] === 0));
}

export function findsBall(hiding: Hiding, position: Position, box: number): boolean {
  return hiding[box] > position.found[box];
}

export function afterOpening({ found, empty }: Position, box: number, foundBall: boolean): Position {
  return foundBall ? { found: found.with(box, found[box] + 1), empty } : { found, empty: empty.with(box, true) };
}

export function isStillPossible(hiding: Hiding, { found, empty }: Position): boolean {
  return hiding.every((balls, box) => (empty[box] ? balls === found[box] : balls >= found[box]));
}

export function regretAt(board: Board, position: Position): number {
  return board.costs.reduce((total, cost, box) => (position.empty[box] ? total + cost : total), 0);
}

export function paidAt(board: Board, position: Position): number {
  return board.costs.reduce((total, cost, box) => total + cost * position.found[box], regretAt(board, position));
}

export function payoffAt(board: Board, position: Position): number {
  return board.payoff === 'cost' ? paidAt(board, position) : regretAt(board, position);
}

export function positionKey({ found, empty }: Position): string {
  return found.map((balls, box) => (empty[box] ? `${balls}x` : balls)).join();
}
