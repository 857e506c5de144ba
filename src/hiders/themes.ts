// The idea that a puzzle turns on, read from best play.

import { sum } from '../common/vectors.js';
import { bestBoxes, likeliest, type RatedBox, topBy } from '../grading/choices.js';
import { averageAfter, bestChanceForPrice, type Judge } from '../grading/judge.js';
import type { Board } from '../rules/board.js';
import { openingsMade, type Position, startPosition } from '../rules/position.js';
import { isSearchOver } from '../rules/search.js';
import { standsAt } from '../rules/variants/walk.js';

/** A choice that best play meets. */
interface Spot {
  readonly board: Board;
  readonly position: Position;
  /** Those that may hold a ball. */
  readonly options: readonly RatedBox[];
  readonly best: readonly RatedBox[];
  /** The box that has just given a ball, if it may hold another. */
  readonly justPaid?: RatedBox;
}

const isFirst = ({ position }: Spot): boolean => openingsMade(position) === 0;
const isTrap = ({ options, board, position }: Spot): boolean =>
  bestChanceForPrice(options, board, position).every(({ mistake }) => mistake > 0);
const isBestOnly = ({ best }: Spot, box?: RatedBox): boolean => best.length === 1 && best[0] === box;

/** The rarest first, since a puzzle takes the first that it shows. */
const SIGNS = {
  leave: ({ justPaid }: Spot) => justPaid !== undefined && justPaid.mistake > 0,
  again: (spot: Spot) =>
    isBestOnly(spot, spot.justPaid) && spot.options.some(({ chance }) => chance > spot.best[0].chance),
  past({ board, position, options, best }: Spot) {
    const from = standsAt(position);
    const passes = (to: RatedBox): boolean => options.some(({ box }) => (box - from) * (to.box - box) > 0);
    return board.walk !== undefined && best.every(passes);
  },
  dear: (spot: Spot) => isFirst(spot) && isBestOnly(spot, topBy(spot.options, ({ box }) => spot.board.costs[box])[0]),
  longshot: (spot: Spot) =>
    isFirst(spot) && spot.best.every((best) => spot.options.some(({ chance }) => chance >= 2 * best.chance)),
  likely: (spot: Spot) => isFirst(spot) && isTrap(spot) && isBestOnly(spot, likeliest(spot.options)[0]),
  thrift: (spot: Spot) => spot.board.budget !== undefined && isTrap(spot),
};

/** Without a sign, a puzzle is a `bargain` if the best chance for the price solves it, and else calls for thinking `ahead`. */
export const THEMES = ['leave', 'again', 'past', 'dear', 'longshot', 'likely', 'thrift', 'bargain', 'ahead'] as const;

export type Theme = (typeof THEMES)[number];

/** A sign counts if this share of flawless games meets it. */
const OFTEN = 0.5;

export function themeOf(board: Board, judge: Judge): Theme {
  function chanceToMeet(sign: (spot: Spot) => boolean, position: Position, paid?: number): number {
    if (isSearchOver(board, position)) return 0;
    const options = judge.optionsAt(position).filter(({ chance }) => chance > 0);
    const best = bestBoxes(options);
    if (best.length === 0) return 0;
    if (sign({ board, position, options, best, justPaid: options.find(({ box }) => box === paid) })) return 1;
    const onward = (option: RatedBox): number =>
      averageAfter(board, position, option, (next, foundBall) =>
        chanceToMeet(sign, next, foundBall ? option.box : undefined),
      );
    return sum(best.map(onward)) / best.length;
  }
  const signs: Partial<Record<Theme, (spot: Spot) => boolean>> = SIGNS;
  const shown = THEMES.find((theme) => signs[theme] && chanceToMeet(signs[theme], startPosition(board)) > OFTEN - 1e-9);
  return shown ?? (judge.flawless(bestChanceForPrice) > 1 - 1e-9 ? 'bargain' : 'ahead');
}
