import { drawOne, type Random, shuffled } from '../../common/random.js';
import type { Board } from '../../rules/board.js';

/**
 * The last box is just dear enough that the optimal Hider always puts a ball in it, so once a cheap box has given one,
 * the others are wrong moves. Of all costs up to 9, these offer that most often: see docs/scoring.md.
 */
export const DEFAULT_COSTS: readonly (readonly number[])[] = [
  [1, 2, 2, 4],
  [1, 2, 3, 5],
  [2, 2, 2, 5],
  [2, 3, 3, 6],
  [2, 3, 4, 7],
  [2, 4, 5, 9],
  [3, 3, 3, 7],
  [3, 3, 4, 8],
  [3, 3, 5, 9],
  [3, 4, 4, 9],
  [3, 4, 5, 9],
  [4, 4, 4, 9],
];

export function drawDefaultBoard(random: Random): Board {
  const costs = drawOne(DEFAULT_COSTS, random);
  return { costs: [...shuffled(costs.slice(0, -1), random), ...costs.slice(-1)], k: 2, look: 'multi', payoff: 'cost' };
}
