import type { Board } from '../../../../rules/board.js';
import { ACCEPTED_GAP, boundsMeet, CERTIFIED_GAP, deadlineOf, type SolveOptions } from '../../bounds.js';
import { unavoidablePayoff } from '../../hiding-list.js';
import { firstPlan, type Problem } from '../draw-fit.js';
import type { DrawPlan } from '../draw-plan.js';
import { equationWriter, TINY } from '../draw-step.js';
import { type Ladder, ladderOf } from '../found-index.js';
import { advantagesOf } from './advantages.js';
import { emptyArrivals, findOneMore, regretsOf } from './arrivals.js';
import { type LastDrawStep, lastDrawStepper } from './last-draw.js';

/** Just inside what is accepted: on a large board, each further digit is a wait. */
const CLOSE_ENOUGH = ACCEPTED_GAP / 2;
/** After this many steps, it settles for what counts as the value. */
const LONG_STEPS = 20;

/** It has stalled when this many steps have not halved the gap. */
const PATIENCE = 40;

/** While each step leaves less than this share of the gap, the last draw has room enough, and it moves alone. */
const QUICK_PROGRESS = 0.2;

/**
 * Until the gap is this small, the last draw takes half steps. At full steps it does the earlier draws' work too, and
 * drives some weights so near 0 that they have no effect, and never come back.
 */
const NEAR = 1e-4;

/**
 * At first the early draws follow the mean wish of the last, which is cheap and gets near fast. Near the end that can
 * point uphill, so from this step on they follow their true slopes.
 */
const ROUGH_STEPS = 10;

/**
 * The same kind of Searcher as `fitSearcher` gives, for large boards. It takes Newton steps in the last draw only,
 * whose slopes are few, and lets the earlier draws follow, which leaves it room for the next step. Returns the best
 * plan met on the way.
 */
export function balanceSearcher(problem: Problem, options: SolveOptions): DrawPlan {
  const deadline = deadlineOf(options);
  const { board, hidings, levels } = problem;
  const { k, costs } = board;
  const ladder = ladderOf(board, hidings);
  const plan = firstPlan(problem, ladder);
  const arrivals = emptyArrivals(board, ladder);
  const spread = emptySpread(costs.length, ladder, plan);
  const stepFor = lastDrawStepper(board, ladder, plan, arrivals[k - 1]);
  const equationsAt = equationWriter(levels, hidings.length);
  const unavoidable = hidings.map((hiding) => unavoidablePayoff(board, hiding));

  const lower = levels[0].payoff;
  const best = { lower, upper: Number.POSITIVE_INFINITY, weights: plan.weights.slice() };
  const gaps: number[] = [];
  for (let firstMoved = 0, lastGap = 0; ; ) {
    for (let found = firstMoved; found < k; found++) findOneMore(ladder, plan, arrivals, found);
    const payoffs = regretsOf(board, ladder, arrivals[k]).map((regret, row) => regret + unavoidable[row]);
    const upper = payoffs.reduce((worst, payoff) => Math.max(worst, payoff), lower);
    if (upper < best.upper) {
      best.upper = upper;
      best.weights.set(plan.weights);
    }
    options.onProgress?.({ lower, upper: best.upper });
    const stalled = gaps.length >= PATIENCE && !(best.upper - lower < gaps[gaps.length - PATIENCE] / 2);
    const aim = gaps.length < LONG_STEPS ? CLOSE_ENOUGH : CERTIFIED_GAP / 2;
    if (stalled || boundsMeet(best, aim) || performance.now() >= deadline) return { ...plan, weights: best.weights };
    gaps.push(best.upper - lower);

    const step = stepFor(equationsAt(payoffs));
    const quick = upper - lower < QUICK_PROGRESS * lastGap;
    const advantages =
      !quick && gaps.length >= ROUGH_STEPS ? advantagesOf(problem, ladder, plan, arrivals, step) : undefined;
    moveLastDraws(board, ladder, spread, plan.weights, step, boundsMeet({ lower, upper }, NEAR) ? 1 : 0.5);
    if (!quick) moveEarlyDraws(board, ladder, spread, plan, advantages);
    firstMoved = quick ? k - 1 : 0;
    lastGap = upper - lower;
  }
}

/** In one step, the ratio of two rivals' weights changes by at most e to this power. */
const LONGEST_STEP = 1;

/** How far an early draw should follow is unknown, so its gain grows while it keeps its direction, and falls if not. */
const FIRST_GAIN = 0.4;
const MOST_GAIN = 1;
/** An advantage is smaller than a wish, since an early draw seldom decides which box comes last. */
const WISH_PER_ADVANTAGE = 3.75;
const GAIN_GROWTH = 1.2;
const GAIN_FALL = 0.5;

/** Arrays laid out as a plan's weights. Each cell is about a box and its rival: the box with room before it in its tier. */
export interface Spread {
  /** The rival's box, or -1. */
  readonly rival: Int8Array;
  /** The change wanted in the logarithm of the box's weight over its rival's, and the importance of those who want it. */
  readonly wish: Float64Array;
  readonly backing: Float64Array;
  readonly gain: Float64Array;
  readonly direction: Int8Array;
}

function emptySpread(n: number, { withBall }: Ladder, { tiers }: DrawPlan): Spread {
  const cells = tiers.length;
  const rival = new Int8Array(cells).fill(-1);
  for (let row = 0; row < cells; row += n) {
    for (let box = 0, previous = -1; box < n; box++) {
      if (withBall[row + box] < 0) continue;
      if (previous >= 0 && tiers[row + previous] === tiers[row + box]) rival[row + box] = previous;
      previous = box;
    }
  }
  return {
    rival,
    wish: new Float64Array(cells),
    backing: new Float64Array(cells),
    gain: new Float64Array(cells).fill(FIRST_GAIN),
    direction: new Int8Array(cells),
  };
}

/** Changes one row's ratios between rivals. Each tier's largest weight becomes 1. */
function reweightRow(weights: Float64Array, rival: Int8Array, row: number, changes: Float64Array): void {
  // Shortened as a whole: a box that is to move alone needs its two ratios to change by opposite amounts.
  let longest = LONGEST_STEP;
  for (let box = 1; box < changes.length; box++)
    if (rival[row + box] >= 0) longest = Math.max(longest, Math.abs(changes[box]));
  const share = LONGEST_STEP / longest;
  for (let end = changes.length - 1; end > 0; end--) {
    if (rival[row + end] < 0) continue;
    let largest = 0;
    let start = end;
    for (let box = end, growth = 0; box >= 0; box = rival[row + box]) {
      if (growth !== 0) weights[row + box] *= Math.exp(growth);
      largest = Math.max(largest, weights[row + box]);
      growth -= share * changes[box];
      start = box;
    }
    for (let box = end; box >= 0; box = rival[row + box])
      weights[row + box] = Math.max(weights[row + box] / largest, TINY);
    end = start;
  }
}

function moveLastDraws(
  { costs, k }: Board,
  ladder: Ladder,
  spread: Spread,
  weights: Float64Array,
  { potential, importance }: LastDrawStep,
  pace: number,
): void {
  const { firstWith, withBall, hidingAt } = ladder;
  const { rival, wish, backing } = spread;
  const n = costs.length;
  const changes = new Float64Array(n);
  for (let row = firstWith[k - 1] * n; row < weights.length; row += n) {
    for (let box = 1, at = row + 1; box < n; box++, at++) {
      if (rival[at] < 0) continue;
      const hiding = hidingAt[withBall[at] - firstWith[k]];
      wish[at] = potential[hiding] - potential[hidingAt[withBall[row + rival[at]] - firstWith[k]]];
      // The root gives rare hidings a say.
      backing[at] = Math.sqrt(importance[hiding]);
      changes[box] = pace * wish[at];
    }
    reweightRow(weights, rival, row, changes);
  }
}

/** The mean wish of the draws that can follow a find in this cell's tier. */
function meanWish(
  n: number,
  { withBall }: Ladder,
  { rival, wish, backing }: Spread,
  tiers: Uint16Array,
  at: number,
): number {
  const box = at % n;
  let backers = 0;
  let total = 0;
  for (let found = at - box; found < at - box + n; found++) {
    const later = withBall[found] * n + box;
    if (later < 0 || tiers[found] !== tiers[at] || rival[later] !== rival[at]) continue;
    backers += backing[later];
    total += backing[later] * wish[later];
  }
  backing[at] = backers;
  return backers > 0 ? total / backers : 0;
}

/** After `moveLastDraws`. */
function moveEarlyDraws(
  { costs, k }: Board,
  ladder: Ladder,
  spread: Spread,
  { tiers, weights }: DrawPlan,
  advantages?: Float64Array,
): void {
  const { rival, wish, gain, direction } = spread;
  const n = costs.length;
  const changes = new Float64Array(n);
  for (let row = (ladder.firstWith[k - 1] - 1) * n; row >= 0; row -= n) {
    for (let box = 1, at = row + 1; box < n; box++, at++) {
      if (rival[at] < 0) continue;
      wish[at] = advantages
        ? WISH_PER_ADVANTAGE * (advantages[at] - advantages[row + rival[at]])
        : meanWish(n, ladder, spread, tiers, at);
      const turn = direction[at] * wish[at];
      if (turn !== 0) gain[at] = Math.min(MOST_GAIN, gain[at] * (turn > 0 ? GAIN_GROWTH : GAIN_FALL));
      direction[at] = Math.sign(wish[at]);
      changes[box] = gain[at] * wish[at];
    }
    reweightRow(weights, rival, row, changes);
  }
}
