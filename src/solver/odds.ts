import type { Random } from '../common/random.js';
import { drawIndex } from '../common/random.js';
import { normalized, sum } from '../common/vectors.js';
import type { Board } from '../rules/board.js';
import { listHidings } from '../rules/hidings.js';
import type { Hiding } from '../rules/position.js';
import { chanceToTake } from './equalizing.js';
import { ratioTable } from './ratios.js';

export interface WeightedHiding {
  readonly hiding: Hiding;
  readonly probability: number;
}

/** A Hider's mixed strategy. The equalizing one is named, since it can have too many hidings to list. */
export type HiderOdds =
  { readonly kind: 'equalizing' } | { readonly kind: 'listed'; readonly hidings: readonly WeightedHiding[] };

/** The equalizing odds, kept to the given hidings. */
export function weighByCosts({ costs }: Board, hidings: readonly Hiding[]): WeightedHiding[] {
  const logCosts = costs.map(Math.log);
  const logWeights = hidings.map((hiding) => sum(hiding.map((balls, box) => balls * logCosts[box])));
  const largest = logWeights.reduce((most, weight) => Math.max(most, weight));
  const odds = normalized(logWeights.map((weight) => Math.exp(weight - largest)));
  return hidings.map((hiding, index) => ({ hiding, probability: odds[index] }));
}

export function listOdds(board: Board, odds: HiderOdds): WeightedHiding[] {
  return odds.kind === 'listed' ? [...odds.hidings] : weighByCosts(board, listHidings(board));
}

function drawEqualizing(board: Board, random: Random): Hiding {
  const table = ratioTable(board.costs, board.k, board.look);
  const hiding = board.costs.map(() => 0);
  let box = board.costs.length - 1;
  for (let left = board.k; left > 0; ) {
    const takes = random() < chanceToTake(board, table, box, left);
    if (takes) {
      hiding[box]++;
      left--;
    }
    if (!takes || board.look === 'single') box--;
  }
  return hiding;
}

export function drawHiding(board: Board, odds: HiderOdds, random: Random): Hiding {
  if (odds.kind === 'equalizing') return drawEqualizing(board, random);
  const weights = odds.hidings.map(({ probability }) => probability);
  return odds.hidings[drawIndex(weights, random)].hiding;
}
