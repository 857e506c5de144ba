// How a way of choosing fares against known odds, worked out exactly.

import { sum } from '../common/vectors.js';
import { type Board, rulesOf } from '../rules/board.js';
import { type Position, positionKey, startPosition } from '../rules/position.js';
import { isSearchOver } from '../rules/search.js';
import type { Analysis } from '../solver/outlook.js';
import { type RatedBox, rateBoxes, topBy } from './choices.js';

/** The boxes among which a player picks evenly. */
export type Picker = (options: readonly RatedBox[], board: Board, position: Position) => readonly RatedBox[];

export const anyBox: Picker = (options) => options;

export const bestChanceForPrice: Picker = (options, board, position) =>
  topBy(options, ({ box, chance }) => chance / rulesOf(board).price(position, box));

export interface Judge {
  /** The chance of a whole game without a wrong move. */
  flawless(pick: Picker): number;
  /** The options at each position that has been looked at so far. */
  readonly choices: ReadonlyMap<string, readonly RatedBox[]>;
}

export function judgeOf(board: Board, analysis: Analysis): Judge {
  const choices = new Map<string, RatedBox[]>();
  function flawless(pick: Picker): number {
    const known = new Map<string, number>();
    function from(position: Position): number {
      if (isSearchOver(board, position)) return 1;
      const key = positionKey(position);
      const seen = known.get(key);
      if (seen !== undefined) return seen;
      const options = choices.get(key) ?? rateBoxes(analysis.at(position));
      choices.set(key, options);
      const onward = (box: number, foundBall: boolean, chance: number): number =>
        chance > 0 ? chance * from(rulesOf(board).after(position, box, foundBall)) : 0;
      const ifPicked = ({ box, chance, mistake }: RatedBox): number =>
        mistake > 0 ? 0 : onward(box, true, chance) + onward(box, false, 1 - chance);
      const picks = pick(options, board, position);
      const share = sum(picks.map(ifPicked)) / picks.length;
      known.set(key, share);
      return share;
    }
    return from(startPosition(board));
  }
  return { flawless, choices };
}
