// How each kind of number is rounded. A language writes the digits.

import { highestFirst, range, sum } from '../common/vectors.js';
import { type Figure, t, type Words } from './words.js';

export const HALF_A_CENT = 0.005;
const VALUE_DECIMALS = 4;
const GAP_DIGITS = 2;
const MAX_DECIMALS = 12;
/** A formula's result has equal bounds, yet carries the rounding of a few thousand steps. */
const ROUNDING = 1e-13;

/** The noise of summing goes first, so that two ways to one figure round alike. */
export function rounded(number: number, decimals = 2): number {
  return (Math.sign(number) * Math.round(Number((Math.abs(number) * 10 ** decimals).toPrecision(14)))) / 10 ** decimals;
}

/** Down for −1 and up for 1, so that a bound stays one. */
function outward(bound: number, decimals: number, way: -1 | 1): number {
  const nearest = Number(bound.toFixed(decimals));
  return way * (nearest - bound) >= 0 ? nearest : Number((nearest + way * 10 ** -decimals).toFixed(decimals));
}

/** An average, or a result. One that is not nothing never reads as zero. */
export function amount(value: number): Words {
  return value > 1e-9 && value < HALF_A_CENT ? t('common.tiny') : { figure: rounded(value), decimals: 2 };
}

export function signed(value: number): Figure {
  return { figure: rounded(value), decimals: 2, style: 'signed' };
}

export function mistakeAmount(value: number): Words {
  return value > 0 && value < HALF_A_CENT ? t('common.tiny') : signed(value);
}

/** A cost or a sum of costs, without the noise of binary fractions. */
export function price(value: number): Words {
  return Number.isSafeInteger(value) ? value : { figure: value, decimals: 6 };
}

/** Only certainty reads as 0% or 100%. `decimals` are those of the percentage. */
export function chance(probability: number, decimals = 0): Words {
  const [shown, step] = [rounded(probability, decimals + 2), 10 ** -(decimals + 2)];
  const figure = (share: number): Figure => ({ figure: share, decimals, style: 'percent' });
  if (shown === 0 && probability > 0) return ['<', figure(step)];
  return shown === 1 && probability < 1 ? ['>', figure(1 - step)] : figure(shown);
}

export function percent(ratio: number): Figure {
  return { figure: ratio, decimals: 1, style: 'fixed percent' };
}

export function percentAtMost(ratio: number): Figure {
  return { figure: outward(ratio, decimalsFor(ratio, 2), 1), decimals: MAX_DECIMALS, style: 'percent' };
}

/** Each is rounded up or down, whichever moves them least, so that they add up to `total`. */
export function addingUp(parts: readonly number[], total: number, decimals: number): number[] {
  const units = parts.map((part) => part * 10 ** decimals);
  const whole = units.map(Math.round);
  const short = Math.round(total * 10 ** decimals) - sum(whole);
  const neediest = highestFirst(units.map((unit, at) => (unit === 0 ? -1 : Math.sign(short) * (unit - whole[at]))));
  for (const at of neediest.slice(0, Math.abs(short))) whole[at] += Math.sign(short);
  return whole.map((unit) => unit / 10 ** decimals);
}

/** The decimals that show this many significant digits of a number. */
function decimalsFor(number: number, digits: number): number {
  return number > 0 ? Math.min(MAX_DECIMALS, Math.max(0, digits - 1 - Math.floor(Math.log10(number)))) : 0;
}

interface Range {
  readonly lower: number;
  readonly upper: number;
}

/** “between 3.1 and 3.4”, rounded outward. */
export function provenRange({ lower, upper }: Range, mostDecimals = MAX_DECIMALS): Words {
  const needed = Math.max(decimalsFor(upper - lower, GAP_DIGITS), decimalsFor(lower, GAP_DIGITS));
  const decimals = Math.min(needed, mostDecimals);
  return t('common.range', {
    lower: { figure: outward(lower, decimals, -1), decimals },
    upper: { figure: outward(upper, decimals, 1), decimals },
  });
}

/** For bounds that meet: the digits to which both round, or the range if they differ even in the units. */
export function provenValue(bounds: Range): Words {
  const [lower, upper] = [bounds.lower * (1 - ROUNDING), bounds.upper * (1 + ROUNDING)];
  const usual = Math.max(VALUE_DECIMALS, decimalsFor(upper, VALUE_DECIMALS));
  // A value such as 7.03125 sits on the edge between two roundings, which one more digit settles.
  const tries = [usual, usual + 1, ...range(usual).reverse()];
  const decimals = tries.find((each) => lower.toFixed(each) === upper.toFixed(each));
  return decimals === undefined ? provenRange(bounds) : { figure: Number(lower.toFixed(decimals)), decimals };
}
