import { ACCEPTED_GAP, boundsMeet, deadlineOf, type SolveOptions } from '../../bounds.js';
import { unavoidablePayoff } from '../../hiding-list.js';
import { firstPlan, type Problem } from '../draw-fit.js';
import type { DrawPlan } from '../draw-plan.js';
import { equationWriter } from '../draw-step.js';
import { ladderOf } from '../ladder.js';
import { emptyArrivals, findOneMore, regretsOf } from './arrivals.js';
import { lastDrawStepper } from './last-draw.js';
import { emptySpread, moveEarlyDraws, moveLastDraws } from './spread-step.js';

/** Just inside what is accepted: on a large board, each further digit is a wait. */
const CLOSE_ENOUGH = ACCEPTED_GAP / 2;

/** It has stalled when this many steps have not halved the gap. */
const PATIENCE = 40;

/** While each step leaves less than this share of the gap, the last draw has room enough, and it moves alone. */
const QUICK_PROGRESS = 0.2;

/**
 * The same kind of Searcher as `fitSearcher` gives, for large boards. It takes Newton steps in the last draw only,
 * whose slopes are few, and lets the earlier draws follow. Returns the best plan met on the way.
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
    if (stalled || boundsMeet(best, CLOSE_ENOUGH) || performance.now() >= deadline)
      return { ...plan, weights: best.weights };
    gaps.push(best.upper - lower);

    moveLastDraws(board, ladder, spread, plan.weights, stepFor(equationsAt(payoffs)));
    const quick = upper - lower < QUICK_PROGRESS * lastGap;
    if (!quick) moveEarlyDraws(board, ladder, spread, plan);
    firstMoved = quick ? k - 1 : 0;
    lastGap = upper - lower;
  }
}
