// How a way of choosing fares against known odds, worked out exactly.

import { sum } from '../common/vectors.js';
import { type Board, rulesOf } from '../rules/board.js';
import { type Position, positionKey, startPosition } from '../rules/position.js';
import { isSearchOver, payoffAt } from '../rules/search.js';
import type { Analysis } from '../solver/outlook.js';
import { bestBoxes, type RatedBox, rateBoxes, topBy } from './choices.js';

/** The boxes among which a player picks evenly. */
export type Picker = (options: readonly RatedBox[], board: Board, position: Position) => readonly RatedBox[];

export const anyBox: Picker = (options) => options;

export const bestChanceForPrice: Picker = (options, board, position) =>
  topBy(options, ({ box, chance }) => chance / rulesOf(board).price(position, box));

/** Of boxes that tie for best, the one that every card names. */
export function boxToName(options: readonly RatedBox[], board: Board, position: Position): RatedBox {
  return bestChanceForPrice(bestBoxes(options), board, position)[0];
}

export const cheapestWithChance: Picker = (options, board, position) =>
  topBy(options, ({ box, chance }) => Number(chance > 0) / rulesOf(board).price(position, box));

/** Over the two things that the box can show. */
export function averageAfter(
  board: Board,
  position: Position,
  { box, chance }: RatedBox,
  worth: (next: Position, foundBall: boolean) => number,
): number {
  const onward = (foundBall: boolean, share: number): number =>
    share > 0 ? share * worth(rulesOf(board).after(position, box, foundBall), foundBall) : 0;
  return onward(true, chance) + onward(false, 1 - chance);
}

export interface Judge {
  /** The chance of a whole game without a wrong move. */
  flawless(pick: Picker): number;
  optionsAt(position: Position): readonly RatedBox[];
  /** The options at each position that has been looked at so far. */
  readonly choices: ReadonlyMap<string, readonly RatedBox[]>;
}

export function judgeOf(board: Board, analysis: Analysis): Judge {
  const choices = new Map<string, RatedBox[]>();
  function optionsAt(position: Position, key = positionKey(position)): RatedBox[] {
    const options = choices.get(key) ?? rateBoxes(analysis.at(position));
    choices.set(key, options);
    return options;
  }
  function flawless(pick: Picker): number {
    const known = new Map<string, number>();
    function from(position: Position): number {
      if (isSearchOver(board, position)) return 1;
      const key = positionKey(position);
      const seen = known.get(key);
      if (seen !== undefined) return seen;
      const picks = pick(optionsAt(position, key), board, position);
      const share =
        sum(picks.map((option) => (option.mistake > 0 ? 0 : averageAfter(board, position, option, from)))) /
        picks.length;
      known.set(key, share);
      return share;
    }
    return from(startPosition(board));
  }
  return { flawless, optionsAt, choices };
}

/** The average payoff from there on, for a player who breaks the ties among her picks perfectly. */
export function payoffByPicks(board: Board, judge: Judge, pick: Picker, from: Position): number {
  if (isSearchOver(board, from)) return payoffAt(board, from);
  const onward = (next: Position): number => payoffByPicks(board, judge, pick, next);
  return Math.min(
    ...pick(judge.optionsAt(from), board, from).map((option) => averageAfter(board, from, option, onward)),
  );
}

/** Works out each box's whole average, but as if every later move took the best chance for the price. */
export function oneMoveAhead(judge: Judge): Picker {
  return (options, board, position) => {
    const byRuleOfThumb = (from: Position): number => payoffByPicks(board, judge, bestChanceForPrice, from);
    return topBy(options, (option) => -averageAfter(board, position, option, byRuleOfThumb));
  };
}
