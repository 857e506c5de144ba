import { dot } from '../../../common/vectors.js';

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
