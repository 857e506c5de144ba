// Fractions of big integers, and a board with its costs as whole numbers.

import type { Board } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';

/** Not in lowest terms. The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

export interface WholeBoard extends Pick<Board, 'k' | 'look' | 'payoff'> {
  /** In `unit`s. */
  readonly costs: readonly bigint[];
  readonly unit: Fraction;
}

export function total(numbers: readonly bigint[]): bigint {
  return numbers.reduce((sum, number) => sum + number, 0n);
}

export function weighted(weights: readonly bigint[], numbers: readonly bigint[]): bigint {
  return weights.reduce((sum, weight, at) => sum + weight * numbers[at], 0n);
}

function greatestDivisor(one: bigint, other: bigint): bigint {
  let [larger, smaller] = [one, other];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

/** Positive if the first is the greater, and 0n if they are equal. */
export function excess([top, bottom]: Fraction, [otherTop, otherBottom]: Fraction): bigint {
  return top * otherBottom - otherTop * bottom;
}

/** “2673/103”, in lowest terms; a whole number is “50”. */
export function fractionText([top, bottom]: Fraction): string {
  const common = greatestDivisor(top, bottom);
  return common === bottom ? `${top / common}` : `${top / common}/${bottom / common}`;
}

/** A chance as a double, which is 0 only if the chance is. */
export function toChance([top, bottom]: Fraction): number {
  if (top === 0n) return 0;
  const shift = 64 + 4 * (bottom.toString(16).length - top.toString(16).length);
  return Math.max(Number.MIN_VALUE, Number((top << BigInt(shift)) / bottom) / 2 ** 64 / 2 ** (shift - 64));
}

/** A cost is the shortest decimal that gives its double, so 0.99 is 99/100. None in range has an exponent. */
export function wholeBoard({ costs, k, look, payoff }: Board): WholeBoard {
  const parts = costs.map((cost) => `${cost}`.split('.'));
  const decimals = Math.max(...parts.map(([, after = '']) => after.length));
  const whole = parts.map(([before, after = '']) => BigInt(before + after.padEnd(decimals, '0')));
  const common = whole.reduce(greatestDivisor);
  return { costs: whole.map((cost) => cost / common), k, look, payoff, unit: [common, 10n ** BigInt(decimals)] };
}

/** A hiding's equalizing weight. */
export function productOfCosts({ costs }: WholeBoard, hiding: Hiding): bigint {
  return hiding.reduce((product, balls, box) => product * costs[box] ** BigInt(balls), 1n);
}

/** Most expensive first under multi-look, cheapest first under single-look. */
export function sweepOrder({ costs, look }: WholeBoard): number[] {
  return [...costs.keys()].sort((one, other) => Number(costs[one] - costs[other]) * (look === 'multi' ? -1 : 1));
}
