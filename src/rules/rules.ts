import type { Maybe, Phrase, PhraseId } from '../words/words.js';
import { afterOpening, type Boxes, ballsLeft, type Position, regretAt } from './position.js';

/** The rules on one board. */
export interface Rules {
  /** The most balls that a box may hold. */
  readonly capacity: number;
  /** Why the box cannot be opened. Nothing for a legal move. */
  barred(position: Position, box: number): Extract<PhraseId, `rules.barred.${string}`> | undefined;
  price(position: Position, box: number): number;
  /** The chance that opening the box gives a ball, if it holds one. */
  sight(box: number): number;
  after(position: Position, box: number, foundBall: boolean): Position;
  /** A search also ends when no move is legal. */
  isOver(position: Position): boolean;
  paid(position: Position): number;
  /** What was paid and gave no ball. */
  regret(position: Position): number;
  /** What the Searcher tries to keep low. */
  payoff(position: Position): number;
  /** What JSON shows of a position, besides `found` and `empty`. */
  facts(position: Position): Facts;
}

export interface Facts {
  /** With `walk`: the number of the box at which she stands, from 1, or 0 at the start. */
  readonly at?: number;
  /** With `walk`: what her steps have cost. */
  readonly walked?: number;
  readonly budgetLeft?: number;
  /** With `detect`: each box's looks that found nothing since it last gave a ball. */
  readonly misses?: readonly number[];
}

export type OptionValue = string | number | readonly number[];

export interface Range {
  readonly least: number;
  readonly most: number;
  readonly isAboveLeast?: true;
  /** A list of one number for each box will do too. */
  readonly perBox?: true;
}

/** An option of a board, and what it does to the rules. */
export interface Variant<Value extends OptionValue | undefined> {
  /** For help, in at most 100 characters. */
  readonly description: Phrase;
  readonly values: readonly string[] | Range;
  readonly synonyms?: Readonly<Record<string, string>>;
  /** On a board that does not name it. With `undefined`, such a board's JSON, seal and cache key have no trace of it. */
  readonly usual: Value;
  /** The board's other option that it cannot go with, if there is one. */
  clashesWith?(options: Readonly<Record<string, unknown>>): { option: string; why: Phrase } | undefined;
  change(rules: Rules, value: NonNullable<Value>, boxes: Boxes): Partial<Rules>;
  /** The rule, as a player reads it. */
  words(value: NonNullable<Value>, boxes: Boxes): Maybe<Phrase>;
  /** The same in about three words, for a player who has met it. Nothing where the board shows it anyway. */
  brief?(value: NonNullable<Value>, boxes: Boxes): Maybe<Phrase>;
}

/** Lidbetter and Lin's multi-look game with search cost, which the variants change. */
export function baseRules(boxes: Boxes): Rules {
  const paid = (position: Position): number =>
    boxes.costs.reduce((total, cost, box) => total + cost * position.found[box], regretAt(boxes, position));
  return {
    capacity: Number.POSITIVE_INFINITY,
    barred: ({ empty }, box) => (empty[box] ? 'rules.barred.empty' : undefined),
    price: (_, box) => boxes.costs[box],
    sight: () => 1,
    after: afterOpening,
    isOver: (position) => ballsLeft(boxes, position) === 0,
    paid,
    regret: (position) => regretAt(boxes, position),
    payoff: paid,
    facts: () => ({}),
  };
}
