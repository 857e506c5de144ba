// Numbers are shown only as far as their bounds prove them.

import type { Bounds } from '../solver/numeric/bounds.js';

const DECIMALS = 4;
const SMALL_VALUE_DIGITS = 4;
const GAP_DIGITS = 2;
const MAX_DECIMALS = 12;

/** A formula's result has equal bounds, yet carries the rounding of a few thousand steps. */
const ROUNDING = 1e-13;

/** Making a format costs far more than using it. */
const formats: Record<string, Intl.NumberFormat> = {};

function rounded(number: number, decimals: number, roundingMode: 'halfExpand' | 'floor' | 'ceil'): string {
  const key = `${roundingMode} ${decimals}`;
  formats[key] ??= new Intl.NumberFormat('en', { useGrouping: false, maximumFractionDigits: decimals, roundingMode });
  return formats[key].format(number);
}

/** The decimals that show this many significant digits of a number. */
function decimalsFor(number: number, digits: number): number {
  return number > 0 ? Math.min(MAX_DECIMALS, Math.max(0, digits - 1 - Math.floor(Math.log10(number)))) : 0;
}

/** “between 3.1 and 3.4”, rounded outward. */
export function provenRange({ lower, upper }: Bounds): string {
  const decimals = Math.max(decimalsFor(upper - lower, GAP_DIGITS), decimalsFor(lower, GAP_DIGITS));
  return `between ${rounded(lower, decimals, 'floor')} and ${rounded(upper, decimals, 'ceil')}`;
}

/** For bounds that meet: the digits to which both round, or the range if they differ even in the units. */
export function provenValue(bounds: Bounds): string {
  const [lower, upper] = [bounds.lower * (1 - ROUNDING), bounds.upper * (1 + ROUNDING)];
  const usual = Math.max(DECIMALS, decimalsFor(upper, SMALL_VALUE_DIGITS));
  // A value such as 7.03125 sits on the edge between two roundings, which one more digit settles.
  const tries = [usual, usual + 1, ...Array.from({ length: usual }, (_, fewer) => usual - 1 - fewer)];
  for (const decimals of tries) {
    const digits = rounded(lower, decimals, 'halfExpand');
    if (digits === rounded(upper, decimals, 'halfExpand')) return digits;
  }
  return provenRange(bounds);
}

export function formulaValue(value: number): string {
  return provenValue({ lower: value, upper: value });
}
