import { normalized } from '../../../common/vectors.js';
import type { Board } from '../../../rules/board.js';
import type { Hiding, Position } from '../../../rules/position.js';
import { openableBoxes } from '../../../rules/search.js';
import { type FoundIndex, stagesOf } from './found-index.js';

/**
 * A Searcher who draws her next box by weight from the first tier that still has a box to open. Tiers and weights
 * depend only on the balls found: both are in rows of n, by `FoundIndex`. Along a row, tiers never fall.
 */
export interface DrawPlan {
  readonly kind: 'draw';
  readonly tiers: Uint16Array;
  readonly weights: Float64Array;
}

export function drawOdds(board: Board, { tiers, weights }: DrawPlan, index: FoundIndex, position: Position): number[] {
  const odds = board.costs.map(() => 0);
  const openable = openableBoxes(board, position);
  if (openable.length === 0) return odds;
  const row = index.of(position.found) * odds.length;
  for (const box of openable) if (tiers[row + box] === tiers[row + openable[0]]) odds[box] = weights[row + box];
  return normalized(odds);
}

/**
 * Her exact expected regret, worked forwards and apart from the model that is fitted. Drawing by weight is a race of
 * exponential clocks, so whether one box is opened in vain before the next find does not depend on the other empty
 * boxes. Each box can therefore be followed alone, and the 2^n sets of empty boxes never arise.
 */
export function drawRegret(board: Board, { tiers, weights }: DrawPlan, index: FoundIndex, hiding: Hiding): number {
  const { costs, look } = board;
  const n = costs.length;
  const stages = stagesOf(hiding);
  // Per stage and box: the chance of getting there without having opened the box in vain.
  const spared = new Float64Array((stages.count + 1) * n).fill(1, 0, n);
  let regret = 0;
  stages.forEach((stage, found, unfinished) => {
    const row = index.of(found) * n;
    const tier = tiers[row + unfinished[0]];
    const holders = unfinished.filter((box) => tiers[row + box] === tier);
    const finding = holders.reduce((total, box) => total + weights[row + box], 0);
    for (let box = 0; box < n; box++) {
      const chance = spared[stage * n + box];
      if (chance === 0 || (look === 'single' && hiding[box] > 0)) continue;
      if (tiers[row + box] < tier) {
        regret += chance * costs[box];
        continue;
      }
      const inVain = tiers[row + box] === tier && found[box] === hiding[box] ? weights[row + box] : 0;
      const perWeight = chance / (finding + inVain);
      regret += perWeight * inVain * costs[box];
      for (const holder of holders)
        spared[(stage + stages.stride[holder]) * n + box] += perWeight * weights[row + holder];
    }
  });
  return regret;
}
