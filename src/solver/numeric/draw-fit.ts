import type { Board, Hiding } from '../board.js';
import { AIMED_GAP, boundsMeet, deadlineOf, type SolveOptions } from './bounds.js';
import { drawModel } from './draw-model.js';
import type { DrawPlan } from './draw-plan.js';
import { foundIndex } from './found-index.js';
import { unavoidablePayoff } from './hiding-list.js';
import { type Equation, leastChange } from './least-change.js';
import type { Level } from './levels.js';
import { tiersOf } from './tiers.js';

const MOST_STEPS = 300;

/** No error counts as smaller than this share of the value: it may be rounding. */
const ROUNDING = 1e-14;

const LEAST_CAUTION = 1e-6;

/** In one step, no ratio of two weights changes by more than e to this power. */
const LONGEST_STEP = 2;

/** Keeps sums and reciprocals finite. */
const TINY = 1e-100;

/** A hiding's caution falls while its error hardly shrinks, and comes back when the error grows or changes sign. */
function nextCaution(caution: number, errorRatio: number): number {
  if (errorRatio < 0 || errorRatio > 1.05) return Math.min(1, 3 * caution);
  return errorRatio > 0.7 ? Math.max(LEAST_CAUTION, 0.6 * caution) : caution;
}

/**
 * Writes each step's equations: one per hiding of the top level, and of each lower level that has strayed half way up
 * to it. Damping in proportion to a hiding's error keeps early steps short, and lets the last ones be Newton's own.
 */
function equationWriter(levels: readonly Level[], hidings: number): (payoffs: Float64Array) => Equation[] {
  const value = levels[0].payoff;
  const lastError = new Float64Array(hidings).fill(Number.POSITIVE_INFINITY);
  const caution = new Float64Array(hidings).fill(1);
  return (payoffs) =>
    levels
      .filter(({ members, payoff }, rank) => rank === 0 || members.some((row) => payoffs[row] >= (payoff + value) / 2))
      .flatMap(({ members, odds, payoff }) =>
        members.map((row, place) => {
          const wanted = payoff - payoffs[row];
          caution[row] = nextCaution(caution[row], wanted / lastError[row]);
          lastError[row] = wanted;
          const damping = caution[row] * Math.max(Math.abs(wanted), ROUNDING * value);
          return { row, wanted, importance: Math.max(odds[place], TINY), damping };
        }),
      );
}

/** Applies a change of the model's variables, cut short where it is long. Each tier's largest weight becomes 1. */
function reweighted({ tiers, weights }: DrawPlan, n: number, change: Float64Array): DrawPlan {
  const capped = (variable: number): number => Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, change[variable]));
  const next = new Float64Array(weights.length);
  for (let start = 0, end = 1; start < next.length; start = end++) {
    while (end % n > 0 && tiers[end] === tiers[start]) end++;
    const growth: number[] = [];
    for (let at = end - 1, together = 0; at >= start; at--) {
      together += capped(next.length + at);
      growth.unshift(together + capped(at));
    }
    const share = Math.min(1, LONGEST_STEP / (Math.max(...growth) - Math.min(...growth)));
    const grown = growth.map((power, place) => weights[start + place] * Math.exp(share * power));
    const largest = Math.max(...grown);
    for (const [place, weight] of grown.entries()) next[start + place] = Math.max(weight / largest, TINY);
  }
  return { kind: 'draw', tiers, weights: next };
}

/**
 * A drawing Searcher who holds each hiding to the top level's payoff, by a damped Newton method on the logarithms of
 * her weights; or the best one met on the way. The board's costs must be in natural order.
 */
export function fitSearcher(
  board: Board,
  hidings: readonly Hiding[],
  levels: readonly Level[],
  options: SolveOptions,
): DrawPlan {
  const deadline = deadlineOf(options);
  const { costs, look } = board;
  const n = costs.length;
  const index = foundIndex(board);
  const tiers = tiersOf(look, hidings, levels, index);
  const model = drawModel(board, hidings, index, tiers);
  const unavoidable = hidings.map((hiding) => unavoidablePayoff(board, hiding));
  const equationsAt = equationWriter(levels, hidings.length);
  const leaning = costs.map((cost) => (look === 'multi' ? cost / costs[0] : costs[0] / cost));

  let plan: DrawPlan = { kind: 'draw', tiers, weights: new Float64Array(tiers.length).map((_, at) => leaning[at % n]) };
  let best = { plan, upper: Number.POSITIVE_INFINITY };
  for (let step = 0; step < MOST_STEPS; step++) {
    const payoffs = model.regrets(plan.weights).map((regret, row) => regret + unavoidable[row]);
    const upper = payoffs.reduce((worst, payoff) => Math.max(worst, payoff), levels[0].payoff);
    if (upper < best.upper) best = { plan, upper };
    const bounds = { lower: levels[0].payoff, upper: best.upper };
    options.onProgress?.(bounds);
    if (boundsMeet(bounds, AIMED_GAP) || performance.now() >= deadline) break;
    plan = reweighted(plan, n, leastChange(model.slopes, equationsAt(payoffs), deadline));
  }
  return best.plan;
}
