import { Refusal } from '../../words/refusal.js';
import { clipped, quoted } from '../../words/users-text.js';
import { type Phrase, t } from '../../words/words.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;

/** Such as 1,000, which is 1 in some countries. */
const MAY_GROUP_THOUSANDS = /^[1-9]\d{0,2}([,.]\d{3})*,\d{3}(\.\d+)?$/;

/** Where only one number can be meant, a comma is a decimal mark. */
export function parseNumber(word: string): number {
  if (MAY_GROUP_THOUSANDS.test(word)) throw new Refusal(t('input.comma-in-number', { word: quoted(word) }));
  const pointed = word.replace(/(?<=\d),(?=\d)/, '.');
  if (!NUMBER.test(pointed)) throw new Refusal(t('input.not-a-number', { word: quoted(word) }));
  // Too large for a double is still a number, and the caller's limit is the better refusal.
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(pointed)));
}

export function parseWhole(typed: string, least: number, most: number, otherwise: Phrase): number {
  const number = parseNumber(typed);
  if (!Number.isInteger(number) || number < least || number > most) throw new Refusal(otherwise);
  return number;
}

export function parsePage(typed = '1'): number {
  return parseWhole(typed, 1, Number.MAX_VALUE, t('input.bad-page'));
}

function ambiguousComma(part: string): Refusal {
  return new Refusal(t('input.comma-in-list', { list: quoted(part) }));
}

function splitAtCommasOrSpaces(list: string): string[] {
  const groupsThousands = /\d, \d/.test(list) && /\d,\d{3}\b/.test(list) && !/\d,\d{1,2}\b/.test(list);
  if (/\d[, ]0\d/.test(list) || groupsThousands) throw ambiguousComma(list);
  if (/\d,\d/.test(list) && /\d \d/.test(list)) {
    throw new Refusal(t('input.commas-and-spaces', { list: quoted(list) }));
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
function splitAtCommas(list: string, { length, isPositive, isWhole }: ListHints): string[] {
  const spaced = list.split(/ ?, /);
  const mayBeDecimal = spaced.every((item) => /^\d+(,\d+)?%?$/.test(item) && !MAY_GROUP_THOUSANDS.test(item));
  if (isWhole || !mayBeDecimal || !spaced.some((item) => item.includes(','))) return splitAtCommasOrSpaces(list);
  if (length === spaced.length || (isPositive && spaced.some((item) => item.startsWith('0,')))) return spaced;
  const plain = splitAtCommasOrSpaces(list);
  if (spaced.length === 1 || length === plain.length) return plain;
  const [one, other] = [plain, spaced].map((items) => clipped(items.map((item) => item.replace(',', '.')).join(), 200));
  throw new Refusal(t('input.two-readings', { many: plain.length, few: spaced.length, one, other }));
}

/** Numbers between commas or spaces; or between semicolons, where a comma is a decimal mark. */
export function parseNumberList(typed: string, hints: ListHints = {}): number[] {
  const list = typed
    .replace(/\p{Currency_Symbol}/gu, '')
    .replace(/ +/g, ' ')
    .replace(/ %/g, '%')
    .trim()
    .replace(/ ?[,;.]$/, '');
  const items = list.includes(';') ? list.split(/ ?; ?/) : splitAtCommas(list, hints);
  if (items.includes('')) throw new Refusal(t('input.missing-number', { list: quoted(typed) }));
  if (items.some((item) => /, | ,|,.*,/.test(item) && !MAY_GROUP_THOUSANDS.test(item)))
    throw new Refusal(t('input.commas-and-semicolons', { list: quoted(typed) }));
  return items.map(hints.read ?? parseNumber);
}
