import type { Hiding } from './board.js';

export interface WeightedHiding {
  readonly hiding: Hiding;
  readonly probability: number;
}

/** A Hider's mixed strategy. The equalizing one is named, since it can have too many hidings to list. */
export type HiderOdds =
  { readonly kind: 'equalizing' } | { readonly kind: 'listed'; readonly hidings: readonly WeightedHiding[] };
