// Proven bounds for the two open games, multi-look cost and single-look regret, at any size. Each comes from a strategy
// whose guarantee can be worked out without listing hidings or positions; docs/solver.md gives the arguments.

import { sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { equalizingPayoff } from '../equalizing.js';
import { naturalOrder } from '../numeric/best-reply.js';
import type { Bounds } from '../numeric/bounds.js';
import type { HiderOdds } from '../odds.js';
import { ratioTable } from '../ratios.js';
import { sweepGuarantee } from './sweep-bound.js';

/** Far more than the rounding of the few thousand steps that lead to a bound. */
const ROUNDING_MARGIN = 1e-11;

function widened(lower: number, upper: number): Bounds {
  return { lower: lower * (1 - ROUNDING_MARGIN), upper: upper * (1 + ROUNDING_MARGIN) };
}

/**
 * The best Hider who equalizes over the hidings with at least so many balls in the first so many boxes, most expensive first
 * under multi-look and cheapest first under single-look. Emptying the boxes in that order is a best reply to him.
 */
export function bestFrontLoaded(board: Board): { odds: HiderOdds; gets: number } {
  const { k, look } = board;
  const order = naturalOrder(board);
  const costs = order.map((box) => board.costs[box]);
  const fronts = ratioTable(costs, k, look);
  const backs = ratioTable(costs.toReversed(), k, look);
  let best = { gets: 0, boxes: 0, balls: 0 };
  for (let boxes = 1; boxes <= costs.length; boxes++) {
    const [front, back] = [fronts[boxes], backs[costs.length - boxes]];
    const payoffWith = (inFront: number): number =>
      inFront === k ? k * front[k + 1] : (inFront + 1) * front[inFront + 1] + (k - inFront) * back[k - inFront + 1];
    const most = look === 'multi' ? k : Math.min(k, boxes);
    let mean = payoffWith(most);
    let share = 1;
    if (mean > best.gets) best = { gets: mean, boxes, balls: most };
    for (let inFront = most - 1; inFront > 0; inFront--) {
      const added = (share * back[k - inFront]) / front[inFront + 1];
      mean = (mean + added * payoffWith(inFront)) / (1 + added);
      share = added / (1 + added);
      if (mean > best.gets) best = { gets: mean, boxes, balls: inFront };
    }
  }
  const { gets, boxes, balls } = best;
  const equalizes = equalizingPayoff(board) >= gets * (1 - ROUNDING_MARGIN / 10);
  return {
    gets,
    odds: equalizes ? { kind: 'equalizing' } : { kind: 'front-loaded', front: order.slice(0, boxes), balls },
  };
}

export function turnByTurnBounds(board: Board): Bounds {
  const inward = board.costs.toSorted((one, other) => (board.look === 'multi' ? one - other : other - one));
  return widened(bestFrontLoaded(board).gets, sweepGuarantee({ ...board, costs: inward }));
}

/** For single-look regret. The upper bound is the best of three Searchers who settle their order in advance. */
export function fixedOrderBounds(board: Board): Bounds {
  const { k } = board;
  const rising = board.costs.toSorted((one, other) => one - other);
  const randomOrder = (sum(rising.slice(k)) * k) / (k + 1);
  const cheapestFirst = sum(rising.slice(k - 1, -1));
  const guessedSet = equalizingPayoff({ ...board, payoff: 'cost' }) * (1 + ROUNDING_MARGIN) - sum(rising.slice(0, k));
  return widened(bestFrontLoaded(board).gets, Math.min(randomOrder, cheapestFirst, guessedSet));
}
