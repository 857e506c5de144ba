import { type BoxOutlook, bestExpected } from '../solver/outlook.js';

/** Expectations this close, relative to their size, differ only by rounding. */
const TIE = 1e-9;

export interface RatedBox extends BoxOutlook {
  /** What opening this box now loses against the best box. Exactly zero for a tie. */
  readonly mistake: number;
}

export function rateBoxes(outlooks: readonly BoxOutlook[]): RatedBox[] {
  const best = bestExpected(outlooks);
  return outlooks.map(({ box, chance, expected }) => ({
    box,
    chance: chance > 1 - 1e-14 ? 1 : chance,
    expected,
    mistake: expected - best > TIE * expected ? expected - best : 0,
  }));
}

export function bestBoxes(options: readonly RatedBox[]): RatedBox[] {
  return options.filter(({ mistake }) => mistake === 0);
}

/** The boxes that share the highest score. */
export function topBy<Option>(options: readonly Option[], score: (option: Option) => number): Option[] {
  const highest = Math.max(...options.map(score));
  return options.filter((option) => score(option) >= highest - TIE * Math.abs(highest));
}

export function likeliest(options: readonly RatedBox[]): RatedBox[] {
  return topBy(options, ({ chance }) => chance);
}
