// An upper bound from the best Searcher of Theorem 9's shape: she sweeps the boxes once, last to first, may leave a box
// before it is known to be empty, and goes back only when the boxes ahead have run out. How she should go on depends
// only on the box, the balls left, and the chance that she has come this far "clean", with no ball left behind.

import type { Board } from '../../rules/board.js';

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
export function sweepGuarantee({ costs, k, look }: Board): number {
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
