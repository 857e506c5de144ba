import { drawIndex, type Random } from '../common/random.js';
import { normalized, sum } from '../common/vectors.js';
import type { Board } from '../rules/board.js';
import { listHidings } from '../rules/hidings.js';
import type { Hiding } from '../rules/position.js';
import { drawEqualizing } from './equalizing.js';
import { drawFrontLoaded, type FrontLoaded, isFrontLoaded } from './theorems/front-loaded.js';

export interface WeightedHiding {
  readonly hiding: Hiding;
  readonly probability: number;
}

/** A Hider's mixed strategy. Two kinds are named, since they can have too many hidings to list. */
export type HiderOdds =
  | { readonly kind: 'equalizing' }
  | FrontLoaded
  | { readonly kind: 'listed'; readonly hidings: readonly WeightedHiding[] };

/** The equalizing odds, kept to the given hidings. */
export function weighByCosts({ costs }: Board, hidings: readonly Hiding[]): WeightedHiding[] {
  const logCosts = costs.map(Math.log);
  const logWeights = hidings.map((hiding) => sum(hiding.map((balls, box) => balls * logCosts[box])));
  const largest = logWeights.reduce((most, weight) => Math.max(most, weight));
  const odds = normalized(logWeights.map((weight) => Math.exp(weight - largest)));
  return hidings.map((hiding, index) => ({ hiding, probability: odds[index] }));
}

export function listOdds(board: Board, odds: HiderOdds): WeightedHiding[] {
  if (odds.kind === 'listed') return [...odds.hidings];
  const used = listHidings(board).filter((hiding) => odds.kind === 'equalizing' || isFrontLoaded(hiding, odds));
  return weighByCosts(board, used);
}

export function drawHiding(board: Board, odds: HiderOdds, random: Random): Hiding {
  if (odds.kind === 'equalizing') return drawEqualizing(board, random);
  if (odds.kind === 'front-loaded') return drawFrontLoaded(board, odds, random);
  const weights = odds.hidings.map(({ probability }) => probability);
  return odds.hidings[drawIndex(weights, random)].hiding;
}
