// Backward induction on a board with a walk or a budget. It only adds and multiplies, so nothing cancels.

import type { Board } from '../../rules/board.js';
import { isWithin } from '../../rules/variants/budget.js';
import { CLOSED, type Knowledge } from './knowledge.js';

/** Its figures are multiplied by the state's chance, and leave out what the openings that find a ball cost. */
export interface RouteTable {
  /** `chances` is by state, and must not change while `total` is in use. */
  fill(chances: Float64Array): void;
  /** The least further payoff, if she opens `box` from `at` after so many steps. Infinite if she cannot. */
  total(state: number, at: number, steps: number, box: number): number;
}

/** Where she has been does not matter, only where she stands: two sweeps along the row give every place at once. */
function fillWalk(
  knowledge: Knowledge,
  prices: Float64Array,
  walk: number,
  chances: Float64Array,
  least: Float64Array,
): void {
  const { afterHit, afterMiss, firstOpen, start } = knowledge;
  const n = prices.length;
  for (let state = firstOpen; state <= start; state++) {
    const row = state * n;
    const fare = walk * chances[state];
    let best = Number.POSITIVE_INFINITY;
    for (let box = 0; box < n; box++) {
      const hit = afterHit[row + box];
      best += fare;
      if (hit >= 0) {
        const miss = afterMiss[row + box];
        const here = least[hit * n + box] + least[miss * n + box] + prices[box] * chances[miss];
        if (here < best) best = here;
      }
      least[row + box] = best;
    }
    for (let cell = row + n - 2; cell >= row; cell--) {
      best += fare;
      if (best < least[cell]) least[cell] = best;
      else best = least[cell];
    }
  }
}

function walkTable({ costs, walk = 0 }: Board, knowledge: Knowledge): RouteTable {
  const n = costs.length;
  const prices = Float64Array.from(costs);
  const least = new Float64Array((knowledge.start + 1) * n);
  let chances: Float64Array;
  return {
    fill(byState) {
      chances = byState;
      fillWalk(knowledge, prices, walk, chances, least);
    },
    total(state, at, _, box) {
      const hit = knowledge.afterHit[state * n + box];
      if (hit === CLOSED) return Number.POSITIVE_INFINITY;
      const miss = knowledge.afterMiss[state * n + box];
      const fare = walk * chances[state] * Math.abs(box - at);
      return fare + least[hit * n + box] + least[miss * n + box] + prices[box] * chances[miss];
    },
  };
}

/** The most steps that she can take, and can pay for. */
export function mostSteps({ costs, k, walk = 0, budget = 0 }: Board): number {
  const n = costs.length;
  return walk > 0 ? Math.min((n * (n + 1)) / 2 + k * n, Math.ceil(budget / walk)) : 0;
}

function budgetTable(board: Board, budget: number, knowledge: Knowledge): RouteTable {
  const { costs, walk = 0 } = board;
  const { afterHit, afterMiss, firstOpen, start, opened, left } = knowledge;
  const n = costs.length;
  // Her steps are odd or even with her place, so half of them and the place say both.
  const places = walk > 0 ? n : 0;
  const width = walk > 0 ? ((mostSteps(board) >> 1) + 1) * n : 1;
  const cellOf = (at: number, steps: number): number => (places > 0 ? (steps >> 1) * places + at : 0);
  const least = new Float64Array((start + 1) * width);

  function total(state: number, at: number, steps: number, box: number): number {
    const hit = afterHit[state * n + box];
    const allSteps = steps + Math.abs(box - at);
    if (hit === CLOSED || !isWithin(budget, opened[state] + costs[box] + walk * allSteps))
      return Number.POSITIVE_INFINITY;
    const cell = cellOf(box, allSteps);
    return cell < width
      ? least[hit * width + cell] + least[afterMiss[state * n + box] * width + cell]
      : Number.POSITIVE_INFINITY;
  }

  return {
    total,
    fill(chances) {
      for (let state = firstOpen; state <= start; state++) {
        if (!isWithin(budget, opened[state])) continue;
        const lost = left[state] * chances[state];
        for (let cell = 0; cell < width; cell++) {
          const at = cell % n;
          const halfSteps = (cell - at) / n;
          if (!isWithin(budget, opened[state] + walk * 2 * halfSteps)) break;
          // Only a box that she has opened can be her place.
          if (places > 0 && !knowledge.hasOpened(state, at)) continue;
          const steps = 2 * halfSteps + ((at + 1) & 1);
          let best = lost;
          for (let box = 0; box < n; box++) {
            const here = total(state, at, steps, box);
            if (here < best) best = here;
          }
          least[state * width + cell] = best;
        }
      }
    },
  };
}

export function routeTable(board: Board, knowledge: Knowledge): RouteTable {
  return board.budget === undefined ? walkTable(board, knowledge) : budgetTable(board, board.budget, knowledge);
}
