import { z } from 'zod';
import { Refusal } from '../../common/refusal.js';
import { quoted } from '../../ui/format.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;

/** The value, or a refusal with the schema's own message. */
export function orRefuse<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (!result.success) throw new Refusal(result.error.issues[0].message);
  return result.data;
}

export function parseNumber(word: string): number {
  if (!NUMBER.test(word)) throw new Refusal(`${quoted(word)} is not a number.`);
  // Too large for a double is still a number, and the caller's limit is the better refusal.
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(word)));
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

function splitAtSemicolons(list: string): string[] {
  return list.split(/ ?; ?/).map((item) => {
    if (/^[1-9]\d{0,2}([,.]\d{3})*,\d{3}(\.\d+)?$/.test(item)) throw ambiguousComma(item);
    return item.replace(',', '.');
  });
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

/** Numbers between commas or spaces; or between semicolons, where a comma is a decimal mark. */
export function parseNumberList(typed: string, noun: string): number[] {
  const list = typed
    .replace(/\p{Currency_Symbol}/gu, '')
    .replace(/ +/g, ' ')
    .trim()
    .replace(/ ?[,;.]$/, '');
  const items = list.includes(';') ? splitAtSemicolons(list) : splitAtCommasOrSpaces(list);
  if (items.includes('')) throw new Refusal(`A ${noun} is missing in ${quoted(typed)}.`);
  return items.map(parseNumber);
}
