import { normalized } from '../../../common/vectors.js';
import type { Board } from '../../../rules/board.js';
import type { Position } from '../../../rules/position.js';
import { openableBoxes } from '../../../rules/search.js';
import type { FoundIndex } from './found-index.js';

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
