// Elo's rating, with a puzzle as the opponent. A puzzle is solved by making no wrong move, whatever it then cost.

import { Z_95 } from '../../common/margin.js';
import type { Random } from '../../common/random.js';
import type { EndedGame } from '../../game/game.js';
import { LEVELS } from '../../hiders/puzzles.js';

export const FIRST_RATING = 1000;
const LEAST_RATING = 100;
/** A lead of this many points gives odds of ten to one. */
const TENFOLD = 400;
/** The most that one puzzle can move a rating: a newcomer's finds its level fast. */
const STEP = { first: 120, settled: 32, decay: 0.9 };
/** How far from a player's rating a puzzle may be looked for. */
const REACH = 150;

function stepAfter(played: number): number {
  return STEP.settled + (STEP.first - STEP.settled) * STEP.decay ** played;
}

/** A hint is a miss, or a player could take one whenever a puzzle turned hard. */
export function isSolved({ status, hintedAt, result }: EndedGame): boolean {
  return status === 'finished' && hintedAt === undefined && result.mistakes === 0;
}

export function ratingChange(game: EndedGame): { before: number; after: number } {
  if (!game.setup.puzzle) throw new Error('Only a puzzle has a rating');
  const { rating, against, played } = game.setup.puzzle;
  const expected = 1 / (1 + 10 ** ((against - rating) / TENFOLD));
  const points = (surprise: number): number => Math.max(1, Math.round(stepAfter(played) * surprise));
  const after = isSolved(game) ? rating + points(1 - expected) : rating - points(expected);
  return { before: rating, after: Math.max(LEAST_RATING, after) };
}

/** How far a steady player's rating wanders at this step, 95% of the time. */
export function ratingMargin(played: number): number {
  return Z_95 * Math.sqrt((stepAfter(played) * TENFOLD) / (2 * Math.LN10));
}

/** From 1. */
export function levelFor(rating: number, random: Random): number {
  const aim = rating + REACH * (2 * random() - 1);
  const distances = LEVELS.map((level) => Math.abs(level.rating - aim));
  return distances.indexOf(Math.min(...distances)) + 1;
}
