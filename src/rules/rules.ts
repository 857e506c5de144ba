import type { Boxes, Hiding, Position } from './position.js';
import { afterOpening, ballsLeft, findsBall, regretAt } from './position.js';

/** The rules on one board. */
export interface Rules {
  /** The most balls that a box may hold. */
  readonly capacity: number;
  /** Why the box cannot be opened, in words that follow “Box 2”. Nothing for a legal move. */
  barred(position: Position, box: number): string | undefined;
  price(position: Position, box: number): number;
  /** Whether the opening gives a ball. */
  shows(hiding: Hiding, position: Position, box: number): boolean;
  after(position: Position, box: number, foundBall: boolean): Position;
  /** A search also ends when no move is legal. */
  isOver(position: Position): boolean;
  paid(position: Position): number;
  /** What the Searcher tries to keep low. */
  payoff(position: Position): number;
}

/** An option of a board, and what it does to the rules. */
export interface Variant<Value extends string | number | undefined> {
  /** For help, in at most 100 characters. */
  readonly description: string;
  readonly values: readonly string[] | { readonly least: number; readonly most: number };
  /** On a board that does not name it. With `undefined`, such a board's JSON, seal and cache key have no trace of it. */
  readonly usual: Value;
  change(rules: Rules, value: NonNullable<Value>, boxes: Boxes): Partial<Rules>;
  /** The rule, as a player reads it. */
  words(value: NonNullable<Value>, boxes: Boxes): string;
}

/** Lidbetter and Lin's multi-look game with search cost, which the variants change. */
export function baseRules(boxes: Boxes): Rules {
  const paid = (position: Position): number =>
    boxes.costs.reduce((total, cost, box) => total + cost * position.found[box], regretAt(boxes, position));
  return {
    capacity: Number.POSITIVE_INFINITY,
    barred: ({ empty }, box) => (empty[box] ? 'is already known to be empty' : undefined),
    price: (_, box) => boxes.costs[box],
    shows: findsBall,
    after: afterOpening,
    isOver: (position) => ballsLeft(boxes, position) === 0,
    paid,
    payoff: paid,
  };
}
