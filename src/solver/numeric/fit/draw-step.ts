// One step of the fit: what to ask of the hidings' payoffs, and how to apply the answer to the weights.

import type { DrawPlan } from './draw-plan.js';
import type { Equation } from './least-change.js';
import type { Level } from './levels.js';

/** No error counts as smaller than this share of the value: it may be rounding. */
const ROUNDING = 1e-14;

const LEAST_CAUTION = 1e-6;

/** In one step, no ratio of two weights changes by more than e to this power. */
const LONGEST_STEP = 2;

/** Keeps sums and reciprocals finite. */
export const TINY = 1e-100;

/** A hiding's caution falls while its error hardly shrinks, and comes back when the error grows or changes sign. */
function nextCaution(caution: number, errorRatio: number): number {
  if (errorRatio < 0 || errorRatio > 1.05) return Math.min(1, 3 * caution);
  return errorRatio > 0.7 ? Math.max(LEAST_CAUTION, 0.6 * caution) : caution;
}

/**
 * Writes each step's equations: one per hiding of the top level, and of each lower level that has strayed half way up
 * to it. Damping in proportion to a hiding's error keeps early steps short, and lets the last ones be Newton's own.
 */
export function equationWriter(levels: readonly Level[], hidings: number): (payoffs: Float64Array) => Equation[] {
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
export function reweighted({ tiers, weights }: DrawPlan, n: number, change: Float64Array): DrawPlan {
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
