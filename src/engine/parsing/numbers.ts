import { z } from 'zod';
import { Refusal } from '../../common/refusal.js';
import { clipped, count, quoted } from '../../ui/format.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;

/** The value, or a refusal with the schema's own message. */
export function orRefuse<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (!result.success) throw new Refusal(result.error.issues[0].message);
  return result.data;
}

/** Such as 1,000, which is 1 in some countries. */
const MAY_GROUP_THOUSANDS = /^[1-9]\d{0,2}([,.]\d{3})*,\d{3}(\.\d+)?$/;

/** Where only one number can be meant, a comma is a decimal mark. */
export function parseNumber(word: string): number {
  if (MAY_GROUP_THOUSANDS.test(word))
    throw new Refusal(
      `In ${quoted(word)} a comma may group thousands or mark decimals. Write a thousand as 1000, and decimals with a point.`,
    );
  const pointed = word.replace(/(?<=\d),(?=\d)/, '.');
  if (!NUMBER.test(pointed)) throw new Refusal(`${quoted(word)} is not a number.`);
  // Too large for a double is still a number, and the caller's limit is the better refusal.
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(pointed)));
}

export function wholeNumber(message: string): z.ZodNumber {
  return z.number().refine(Number.isInteger, message);
}

export function parsePage(typed = '1'): number {
  return orRefuse(wholeNumber('A page is a whole number.').min(1, 'Pages start at 1.'), parseNumber(typed));
}

function ambiguousComma(part: string): Refusal {
  return new Refusal(
    `In ${quoted(part)} a comma may separate costs or group thousands. Write a thousand as 1000, and decimals with a point.`,
  );
}

function splitAtCommasOrSpaces(list: string): string[] {
  const groupsThousands = /\d, \d/.test(list) && /\d,\d{3}\b/.test(list) && !/\d,\d{1,2}\b/.test(list);
  if (/\d[, ]0\d/.test(list) || groupsThousands) throw ambiguousComma(list);
  if (/\d,\d/.test(list) && /\d \d/.test(list)) {
    throw new Refusal(
      `${quoted(list)} mixes commas and spaces. Put commas between the numbers, and decimals after a point.`,
    );
  }
  return list.split(/ ?, ?| /);
}

/** What else is known of a list, which may settle what its commas mean. */
export interface ListHints {
  readonly length?: number;
  /** No number can be 0, so “0,5” is a half. */
  readonly isPositive?: boolean;
  readonly isWhole?: boolean;
  read?(item: string): number;
}

/** In `10, 9,9, 1` the commas without a space may be decimal marks. */
function splitAtCommas(list: string, noun: string, { length, isPositive, isWhole }: ListHints): string[] {
  const spaced = list.split(/ ?, /);
  const mayBeDecimal = spaced.every((item) => /^\d+(,\d+)?%?$/.test(item) && !MAY_GROUP_THOUSANDS.test(item));
  if (isWhole || !mayBeDecimal || !spaced.some((item) => item.includes(','))) return splitAtCommasOrSpaces(list);
  if (length === spaced.length || (isPositive && spaced.some((item) => item.startsWith('0,')))) return spaced;
  const plain = splitAtCommasOrSpaces(list);
  if (spaced.length === 1 || length === plain.length) return plain;
  const reading = (items: string[]): string =>
    `${count(items.length, noun)}, ${clipped(items.map((item) => item.replace(',', '.')).join(), 200)}`;
  throw new Refusal(`That could be ${reading(plain)}, or ${reading(spaced)}. Write it one of these ways.`);
}

/** Numbers between commas or spaces; or between semicolons, where a comma is a decimal mark. */
export function parseNumberList(typed: string, noun: string, hints: ListHints = {}): number[] {
  const list = typed
    .replace(/\p{Currency_Symbol}/gu, '')
    .replace(/ +/g, ' ')
    .replace(/ %/g, '%')
    .trim()
    .replace(/ ?[,;.]$/, '');
  const items = list.includes(';') ? list.split(/ ?; ?/) : splitAtCommas(list, noun, hints);
  if (items.includes('')) throw new Refusal(`A ${noun} is missing in ${quoted(typed)}.`);
  if (items.some((item) => /, | ,|,.*,/.test(item) && !MAY_GROUP_THOUSANDS.test(item)))
    throw new Refusal(`${quoted(typed)} mixes commas and semicolons. Put just one of them between the numbers.`);
  return items.map(hints.read ?? parseNumber);
}
