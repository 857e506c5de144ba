import type { Board } from '../../../rules/board.js';
import type { Hiding } from '../../../rules/position.js';
import { ACCEPTED_GAP, AIMED_GAP, type Bounds, boundsMeet, deadlineOf, type SolveOptions } from '../bounds.js';
import { unavoidablePayoff } from '../hiding-list.js';
import { drawModel } from './draw-model.js';
import type { DrawPlan } from './draw-plan.js';
import { equationWriter, leastChange, reweighted, TINY } from './draw-step.js';
import { foundIndex, type Ladder, ladderOf } from './found-index.js';
import { type Level, levelsOf } from './levels.js';

/** Per set of balls found and per box: the last box that it must wait for, or -1. */
function waitsOf({ costs, k }: Board, { firstWith, withBall, hidingAt }: Ladder, levels: readonly Level[]): Int16Array {
  const n = costs.length;
  const levelOf = new Int32Array(hidingAt.length);
  for (const [level, { members }] of levels.entries()) for (const member of members) levelOf[member] = level;
  const levelAt = (balls: number): number => levelOf[hidingAt[balls - firstWith[k]]];

  const waitsFor = new Int16Array(withBall.length).fill(-1);
  for (let row = withBall.length - n; row >= 0; row -= n) {
    const oneLeft = row >= firstWith[k - 1] * n;
    for (let box = 1; box < n; box++) {
      if (withBall[row + box] < 0) continue;
      for (let earlier = box - 1; earlier >= 0 && waitsFor[row + box] < 0; earlier--) {
        const next = withBall[row + earlier];
        if (next < 0) continue;
        // With more balls left, it waits for a box if a find there would leave it waiting for that box or a later one.
        const waits = oneLeft ? levelAt(withBall[row + box]) > levelAt(next) : waitsFor[next * n + box] >= earlier;
        if (waits) waitsFor[row + box] = earlier;
      }
    }
  }
  return waitsFor;
}

/**
 * For each set of balls found, cuts the boxes (in natural order) into runs, or tiers: the Searcher opens no box of a
 * tier until the tiers before it are exhausted. Returns each box's tier, in rows of n by `FoundIndex`.
 *
 * With one ball too many hidden, she would stop on finding some hiding, and to waste nothing that must be one of the
 * best level on offer. So a box has to wait if finding the extra ball there would make her stop on a worse one.
 */
function tiersOf(board: Board, ladder: Ladder, levels: readonly Level[]): Uint16Array {
  const n = board.costs.length;
  const waitsFor = waitsOf(board, ladder, levels);
  const tiers = new Uint16Array(waitsFor.length);
  for (let row = 0; row < tiers.length; row += n) {
    for (let at = row + 1; at < row + n; at++) {
      tiers[at] = Math.max(tiers[at - 1], waitsFor[at] < 0 ? 0 : tiers[row + waitsFor[at]] + 1);
    }
  }
  return tiers;
}

export interface Problem {
  /** Its costs are in natural order. */
  readonly board: Board;
  readonly hidings: readonly Hiding[];
  readonly levels: readonly Level[];
}

interface Fit extends Bounds {
  readonly plan: DrawPlan;
}

/** A descent has stalled when this many steps have not halved the gap. */
const PATIENCE = 25;

/**
 * A descent stalls on boards where a level is just about to split. With the costs raised to one of these powers it
 * has split, that board is easy, and its Searcher is a close start.
 */
const STRETCHES = [1.01, 1.001, 1.1];

/** The weight that stands in for a later tier where there is to be none. */
const ALMOST_NEVER = 1e-6;

/** The tiers, with weights that lean towards the natural order. */
export function firstPlan({ board, hidings, levels }: Problem, ladder = ladderOf(board, hidings)): DrawPlan {
  const { costs, look } = board;
  const tiers = tiersOf(board, ladder, levels);
  const leaning = costs.map((cost) => (look === 'multi' ? cost / costs[0] : costs[0] / cost));
  const weights = new Float64Array(tiers.length);
  for (let row = 0; row < weights.length; row += costs.length) weights.set(leaning, row);
  return { kind: 'draw', tiers, weights };
}

/** A plan with these tiers that plays almost as `model` does. */
function imitating(model: DrawPlan, tiers: Uint16Array, n: number): DrawPlan {
  let factor = 1;
  const weights = model.weights.map((weight, at) => {
    if (at % n === 0 || tiers[at] !== tiers[at - 1]) factor = 1;
    else if (model.tiers[at] !== model.tiers[at - 1]) factor *= ALMOST_NEVER;
    return Math.max(weight * factor, TINY);
  });
  return { kind: 'draw', tiers, weights };
}

/** A damped Newton method on the logarithms of the weights. Returns the best plan met on the way. */
function descend(problem: Problem, start: DrawPlan, deadline: number, onProgress?: (bounds: Bounds) => void): Fit {
  const { board, hidings, levels } = problem;
  const lower = levels[0].payoff;
  const model = drawModel(board, hidings, foundIndex(board), start.tiers);
  const unavoidable = hidings.map((hiding) => unavoidablePayoff(board, hiding));
  const equationsAt = equationWriter(levels, hidings.length);
  const gaps: number[] = [];
  let best = { lower, upper: Number.POSITIVE_INFINITY, plan: start };
  for (let plan = start; ; ) {
    const payoffs = model.regrets(plan.weights).map((regret, row) => regret + unavoidable[row]);
    const upper = payoffs.reduce((worst, payoff) => Math.max(worst, payoff), lower);
    if (upper < best.upper) best = { lower, upper, plan };
    onProgress?.({ lower, upper: best.upper });
    const stalled = gaps.length >= PATIENCE && !(best.upper - lower < gaps[gaps.length - PATIENCE] / 2);
    if (stalled || boundsMeet(best, AIMED_GAP) || performance.now() >= deadline) return best;
    gaps.push(best.upper - lower);
    plan = reweighted(plan, board.costs.length, leastChange(model.slopes, equationsAt(payoffs), deadline));
  }
}

/** A drawing Searcher who holds each hiding to the top level's payoff, or the nearest that was found. */
export function fitSearcher(problem: Problem, options: SolveOptions): DrawPlan {
  const deadline = deadlineOf(options);
  const { board, hidings } = problem;
  let best = descend(problem, firstPlan(problem), deadline, options.onProgress);
  for (const stretch of STRETCHES) {
    if (boundsMeet(best, ACCEPTED_GAP) || performance.now() >= deadline) break;
    const stretched = { ...board, costs: board.costs.map((cost) => cost ** stretch) };
    const nearby = { board: stretched, hidings, levels: levelsOf(stretched, hidings) };
    const start = imitating(descend(nearby, firstPlan(nearby), deadline).plan, best.plan.tiers, board.costs.length);
    const fit = descend(problem, start, deadline, options.onProgress);
    if (fit.upper < best.upper) best = fit;
  }
  return best.plan;
}
