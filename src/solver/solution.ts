import { type Board, isEndless } from '../rules/board.js';
import { canonical } from './canonical.js';
import { type Bounds, boundsMeet, CERTIFIED_GAP } from './numeric/bounds.js';
import type { WeightedReply } from './numeric/columns/column-generation.js';
import type { WeightedOrder } from './numeric/columns/fixed-order.js';
import { computedSearcher, type NumericPlan } from './numeric/searcher.js';
import type { HiderOdds } from './odds.js';
import type { Searcher } from './searcher.js';
import { THEOREM_SEARCHERS, type TheoremName, type TheoremSearcher } from './theorems/index.js';
import { sequenceSearcher, stage } from './theorems/sequences.js';
import { type Plan, planSearcher } from './twists/plans.js';

/** Whether the Searcher chooses each box as she goes, or settles her whole order first (the paper's Sections 3.2 and 4). */
export type Order = 'adaptive' | 'fixed';

export type Method = TheoremName | 'numeric' | 'bounds';

/** A Searcher as plain data, which can pass between threads. Computed ones are for the board's canonical form. */
export type SearcherPlan =
  | { readonly kind: TheoremSearcher }
  | { readonly kind: 'computed'; readonly plan: NumericPlan }
  | { readonly kind: 'plans'; readonly plans: readonly WeightedReply<Plan>[] }
  | { readonly kind: 'fixed-orders'; readonly orders: readonly WeightedOrder[] };

/** `hider` gets at least `lower` against any search. */
export interface Answer extends Bounds {
  readonly method: Method;
  readonly hider: HiderOdds;
  /** No Hider with the equalizing odds on any set of hidings gets that much. */
  readonly isEqualizingRuledOut?: true;
}

/** `searcher` pays at most `upper` against any hiding. */
export interface Solution extends Answer {
  readonly searcher: SearcherPlan;
}

/** Ten times what a computed solution may be out by. */
export const SAME_AS_VALUE = 1e-6;

export function certifiedValue(bounds: Bounds): number | undefined {
  return boundsMeet(bounds, CERTIFIED_GAP) ? (bounds.lower + bounds.upper) / 2 : undefined;
}

export function searcherOf(board: Board, searcher: SearcherPlan): Searcher {
  if (searcher.kind === 'plans') return planSearcher(board, searcher.plans);
  if (searcher.kind !== 'computed' && searcher.kind !== 'fixed-orders') return THEOREM_SEARCHERS[searcher.kind](board);
  const form = canonical(board);
  if (searcher.kind === 'computed') return form.restoreSearcher(computedSearcher(form.board, searcher.plan));
  const sequences = searcher.orders.map(({ order, probability }) => ({
    weight: probability,
    stages: order.map((box) => stage([form.restoreBox(box)])),
  }));
  return sequenceSearcher(board, sequences);
}

/** Where looks can miss, bounds this close are the best there is to have, and the strategies are fit to use. */
const MISSES_GAP = 1e-3;

export function isSettled(board: Board, bounds: Bounds): boolean {
  return boundsMeet(bounds, isEndless(board) ? MISSES_GAP : CERTIFIED_GAP);
}

/** What a result is shown beside. With `upper`, the game's value is known only to lie between the two. */
export interface Worth {
  readonly value: number;
  readonly upper?: number;
}

export function worthOf(bounds: Bounds): Worth {
  const value = certifiedValue(bounds);
  return value === undefined ? { value: bounds.lower, upper: bounds.upper } : { value };
}
