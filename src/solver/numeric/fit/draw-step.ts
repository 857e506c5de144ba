// One step of the fit: what to ask of the hidings' payoffs, and how to apply the answer to the weights.

import { dot } from '../../../common/vectors.js';
import type { DrawPlan } from './draw-plan.js';
import type { Level } from './levels.js';

/** A matrix by rows: row r's entries run from `first[r]` up to `first[r + 1]`. */
export interface SparseRows {
  readonly width: number;
  readonly first: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

export interface Equation {
  readonly row: number;
  /** The change wanted in the row's value. */
  readonly wanted: number;
  /** Positive. A variable is the harder to move, the more the important rows depend on it. */
  readonly importance: number;
  /** Positive. A row whose slopes add up to much less than this is left to fall short. */
  readonly damping: number;
}

/** A Newton step need not be exact: the next one corrects it. */
const TOLERANCE = 0.003;
const MOST_ITERATIONS = 300;

/** Variables that count for less than this are left alone. */
const NEGLIGIBLE = 1e-200;

function mobilityOf({ width, first, column, value }: SparseRows, equations: readonly Equation[]): Float64Array {
  const load = new Float64Array(width);
  for (const { row, importance } of equations) {
    for (let entry = first[row]; entry < first[row + 1]; entry++) {
      load[column[entry]] += importance * Math.abs(value[entry]);
    }
  }
  return load.map((total) => (total > NEGLIGIBLE ? 1 / total : 0));
}

function addRow({ first, column, value }: SparseRows, row: number, times: number, to: Float64Array): void {
  for (let entry = first[row], end = first[row + 1]; entry < end; entry++) to[column[entry]] += times * value[entry];
}

function rowTimes({ first, column, value }: SparseRows, row: number, vector: Float64Array): number {
  let total = 0;
  for (let entry = first[row], end = first[row + 1]; entry < end; entry++)
    total += value[entry] * vector[column[entry]];
  return total;
}

function rowSquared({ first, column, value }: SparseRows, row: number, scales: Float64Array): number {
  let total = 0;
  for (let entry = first[row]; entry < first[row + 1]; entry++)
    total += value[entry] * scales[column[entry]] * value[entry];
  return total;
}

/**
 * The smallest change of the variables that about meets the equations. With J the slopes, M the variables' mobility
 * and D the damping, that is M Jᵀ λ where (J M Jᵀ + D) λ = wanted, solved by preconditioned conjugate gradients.
 */
export function leastChange(slopes: SparseRows, equations: readonly Equation[], deadline: number): Float64Array {
  const mobility = mobilityOf(slopes, equations);
  const slack = Float64Array.from(equations, ({ damping, importance }) => damping / importance);
  const diagonal = slack.map((extra, at) => extra + rowSquared(slopes, equations[at].row, mobility));
  const shortfall = Float64Array.from(equations, ({ wanted }) => wanted);
  const enough = TOLERANCE ** 2 * dot(shortfall, shortfall);
  const change = new Float64Array(slopes.width);
  const move = new Float64Array(slopes.width);
  const direction = new Float64Array(equations.length);

  for (let iteration = 0, lastSize = 1; iteration < MOST_ITERATIONS && performance.now() < deadline; iteration++) {
    const steepest = shortfall.map((missing, at) => missing / diagonal[at]);
    const size = dot(shortfall, steepest);
    move.fill(0);
    for (let at = 0; at < equations.length; at++) {
      direction[at] = steepest[at] + (size / lastSize) * direction[at];
      addRow(slopes, equations[at].row, direction[at], move);
    }
    for (let variable = 0; variable < move.length; variable++) move[variable] *= mobility[variable];
    const effect = direction.map((pull, at) => slack[at] * pull + rowTimes(slopes, equations[at].row, move));
    const length = size / dot(direction, effect);
    if (!(length > 0 && Number.isFinite(length))) break;
    for (let variable = 0; variable < move.length; variable++) change[variable] += length * move[variable];
    for (let at = 0; at < equations.length; at++) shortfall[at] -= length * effect[at];
    if (dot(shortfall, shortfall) <= enough) break;
    lastSize = size;
  }
  return change;
}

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
