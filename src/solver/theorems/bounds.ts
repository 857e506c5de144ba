// Proven bounds for the two open games, multi-look cost and single-look regret, at any size. Each comes from a strategy
// whose guarantee can be worked out without listing hidings or positions; docs/solver.md gives the arguments.

import { sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { equalizingPayoff, ratioTable } from '../equalizing.js';
import { naturalOrder } from '../numeric/best-reply.js';
import type { Bounds } from '../numeric/bounds.js';
import type { HiderOdds } from '../odds.js';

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

/** She empties the boxes in a random order, or keeps the dearest for last. No ball costs more than that box does. */
function multiLookGuarantee({ costs, k, payoff }: Board): number {
  const [total, dearest] = [sum(costs), Math.max(...costs)];
  return Math.min((total * k) / (k + 1), total - dearest) + (payoff === 'cost' ? k * dearest : 0);
}

/** The upper bound is the best of a few Searchers who settle their order in advance. */
export function fixedOrderBounds(board: Board): Bounds {
  const { k, look, payoff } = board;
  if (look === 'multi')
    return widened(
      payoff === 'cost' ? bestFrontLoaded(board).gets : equalizingPayoff(board),
      multiLookGuarantee(board),
    );
  const rising = board.costs.toSorted((one, other) => one - other);
  const randomOrder = (sum(rising.slice(k)) * k) / (k + 1);
  const cheapestFirst = sum(rising.slice(k - 1, -1));
  const guessedSet = equalizingPayoff({ ...board, payoff: 'cost' }) * (1 + ROUNDING_MARGIN) - sum(rising.slice(0, k));
  return widened(bestFrontLoaded(board).gets, Math.min(randomOrder, cheapestFirst, guessedSet));
}

// An upper bound from the best Searcher of Theorem 9's shape: she sweeps the boxes once, last to first, may leave a box
// before it is known to be empty, and goes back only when the boxes ahead have run out. How she should go on depends
// only on the box, the balls left, and the chance that she has come this far "clean", with no ball left behind.

/** What she can guarantee at each of some evenly spaced chances of being clean, from 0 to 1. Mixing fills the gaps. */
type Curve = Float64Array;

const GRID_POINTS = 4_000_000;
const MIN_STEPS = 4;
const MAX_STEPS = 2048;

/**
 * She is clean and opens the box with some chance. If it has no ball she pays `cost` that often, and then `ifNone`; if
 * it has one she pays `ballCost`, and then `ifBall` at that smaller chance. She picks the chance that evens the two.
 */
function evenOut(into: Curve, ifNone: Curve, ifBall: Curve, cost: number, ballCost: number): void {
  const stepCost = cost / (into.length - 1);
  let opens = 0;
  for (let clean = 0; clean < into.length; clean++) {
    const offset = ballCost - ifNone[clean];
    while (opens < clean && offset + ifBall[opens + 1] >= (opens + 1) * stepCost) opens++;
    let ballLead = Math.max(0, offset + ifBall[opens] - opens * stepCost);
    if (opens < clean && ballLead > 0) {
      ballLead *= stepCost / Math.max(stepCost, stepCost + ifBall[opens] - ifBall[opens + 1]);
    }
    into[clean] = ifNone[clean] + opens * stepCost + ballLead;
  }
}

/** Once she has left a ball behind, she is sure to find every box ahead empty before she goes back. */
function addWastedLook(curve: Curve, cost: number): void {
  const steps = curve.length - 1;
  for (let clean = 0; clean < steps; clean++) curve[clean] += (cost * (steps - clean)) / steps;
}

/** For multi-look cost and single-look regret. */
function sweepGuarantee({ costs, k, look }: Board): number {
  const steps = Math.max(MIN_STEPS, Math.min(MAX_STEPS, Math.floor(GRID_POINTS / (costs.length * k))));
  const curvesByBalls = (): Curve[] => Array.from({ length: k + 1 }, () => new Float64Array(steps + 1));
  let [ahead, here] = [curvesByBalls(), curvesByBalls()];
  for (const [box, cost] of costs.entries()) {
    here[0].set(ahead[0]);
    if (look === 'multi') {
      for (let balls = 1; balls <= k; balls++) {
        if (box === 0) here[balls].fill(balls * cost);
        else evenOut(here[balls], ahead[balls], here[balls - 1], cost, cost);
      }
      for (const curve of here) addWastedLook(curve, cost);
    } else {
      addWastedLook(here[0], cost);
      // With a ball in every box there is no regret, so curves past `box` balls stay at zero.
      for (let balls = Math.min(k, box); balls > 0; balls--) {
        addWastedLook(ahead[balls], cost);
        evenOut(here[balls], ahead[balls], ahead[balls - 1], cost, 0);
      }
    }
    [ahead, here] = [here, ahead];
  }
  return ahead[k][steps];
}
