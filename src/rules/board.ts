/** `multi`: a box may hold several balls. `single`: at most one. */
export type Look = 'multi' | 'single';

/** `cost`: all that was paid. `regret`: what was paid for openings that found nothing. */
export type Payoff = 'cost' | 'regret';

/** One game: `k` balls hidden in boxes that cost `costs` to open. Code counts boxes from 0, people from 1. */
export interface Board {
  readonly costs: readonly number[];
  readonly k: number;
  readonly look: Look;
  readonly payoff: Payoff;
}

/** How many balls each box holds. */
export type Hiding = readonly number[];

export const MIN_COST = 0.01;
export const MAX_COST = 1_000_000;
export const MAX_BOXES = 1000;
export const MAX_BALLS = 1000;
