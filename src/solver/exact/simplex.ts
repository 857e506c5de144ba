// Linear algebra in integers. Every entry is kept times a determinant, so each division is exact (Bareiss) and no
// fraction is ever reduced.

import { range } from '../../common/vectors.js';
import type { Plan } from '../twists/plans.js';
import { type Fraction, total, weighted } from './integers.js';

/** Weights for the columns of a square matrix that make all its rows add up alike. Nothing if it is singular. */
export function levelWeights(matrix: readonly (readonly bigint[])[], isLate: () => boolean): bigint[] | undefined {
  const size = matrix.length;
  const rows = matrix.map((row) => [...row, 1n]);
  let determinant = 1n;
  for (let step = 0; step < size; step++) {
    const found = rows.findIndex((row, at) => at >= step && row[step] !== 0n);
    if (found < 0 || isLate()) return undefined;
    [rows[step], rows[found]] = [rows[found], rows[step]];
    const top = rows[step];
    for (const row of rows.slice(step + 1)) {
      for (let at = step + 1; at <= size; at++) row[at] = (row[at] * top[step] - row[step] * top[at]) / determinant;
    }
    determinant = top[step];
  }
  const scale = determinant < 0n ? -determinant : determinant;
  const weights: bigint[] = [];
  for (let step = size - 1; step >= 0; step--) {
    weights.unshift((scale * rows[step][size] - weighted(weights, rows[step].slice(step + 1))) / rows[step][step]);
  }
  return weights;
}

/** The revised simplex method. It maximises the searches' total weight, with no hiding's payoff, plus one, above one. */
export class Simplex {
  /** Per row: its search, or nothing while it holds a slack. */
  readonly #basis: (Plan | undefined)[];
  /** The inverse of the basis, a column for each hiding, and then the rows' values. Each ends with its dual. */
  readonly #columns: bigint[][];
  #determinant = 1n;

  constructor(private readonly rows: number) {
    this.#basis = range(rows).map(() => undefined);
    this.#columns = range(rows + 1).map((column) =>
      range(rows + 1).map((row) => BigInt(row < rows && (row === column || column === rows))),
    );
  }

  /** The Hider's weights. A negative one means that its slack should enter. */
  get duals(): bigint[] {
    return range(this.rows).map((hiding) => this.#columns[hiding][this.rows]);
  }

  get mix(): { plan: Plan; weight: bigint }[] {
    const values = this.#columns[this.rows];
    return this.#basis.flatMap((plan, row) => (plan && values[row] > 0n ? { plan, weight: values[row] } : []));
  }

  /** The most that the mix pays. */
  get guarantee(): Fraction {
    const weight = this.#columns[this.rows][this.rows];
    return [this.#determinant - weight, weight];
  }

  get isFeasible(): boolean {
    return this.#columns[this.rows].every((value) => value >= 0n);
  }

  /** Positive if a search with these payoffs would improve the mix. */
  gain(payoffs: readonly bigint[]): bigint {
    const { duals } = this;
    return this.#determinant - weighted(duals, payoffs) - total(duals);
  }

  /** With `tightest`, it takes the first of those rows that it can, even if the mix is then not feasible. */
  addSearch(search: Plan, payoffs: readonly bigint[], tightest?: readonly number[]): void {
    const entries = range(this.rows).map((row) =>
      payoffs.reduce((sum, payoff, hiding) => sum + (payoff + 1n) * this.#columns[hiding][row], 0n),
    );
    const row = tightest ? tightest.find((each) => !this.#basis[each] && entries[each]) : this.#leaving(entries);
    if (row !== undefined) this.#pivot([...entries, -this.gain(payoffs)], row, search);
  }

  addSlack(hiding: number): void {
    const entries = [...this.#columns[hiding]];
    this.#pivot(entries, this.#leaving(entries));
  }

  /** Ties go by the inverse's columns in turn, which keeps the method from cycling. */
  #leaving(entries: readonly bigint[]): number {
    const keys = [this.#columns[this.rows], ...this.#columns];
    const isSooner = (row: number, other: number): boolean => {
      const key = keys.find((column) => column[row] * entries[other] !== column[other] * entries[row]) ?? keys[0];
      return key[row] * entries[other] < key[other] * entries[row];
    };
    return range(this.rows)
      .filter((row) => entries[row] > 0n)
      .reduce((soonest, row) => (isSooner(row, soonest) ? row : soonest));
  }

  #pivot(entries: readonly bigint[], row: number, search?: Plan): void {
    const sign = entries[row] < 0n ? -1n : 1n;
    const [pivot, before] = [sign * entries[row], this.#determinant];
    for (const column of this.#columns) {
      const factor = sign * column[row];
      for (let at = 0; at <= this.rows; at++) column[at] = (column[at] * pivot - factor * entries[at]) / before;
      column[row] = factor;
    }
    this.#determinant = pivot;
    this.#basis[row] = search;
  }
}
