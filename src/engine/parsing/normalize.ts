// Undoes what keyboards, chat clients and copying do to typed text.

import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';

/** Room for 1,000 costs of seven digits and cents. */
export const MAX_TEXT_LENGTH = 20_000;

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
const DIGIT = /\p{Nd}/u;
/** Ideographic, Arabic, Armenian, N'Ko, Ethiopic, Mongolian, Manchu, Myanmar, Lisu, Vai, Bamum, and a low quote. */
const COMMAS = /[、،՝߸፣᠂᠈၊꓾꘍꛵]|(?<=\d)‚(?= ?\d)/g;
const SEMICOLONS = /[؛፤꛶]/g;
const POINTS = /[٫。۔।።]/g;
/** Compatibility folding would read 10² as 102. */
const ALL_BUT_RAISED_DIGITS = /[^²³¹⁰-⁹₀-₉]+/g;
/** Bold, italic, struck, code, spoiler and escape marks. An underscore inside a word is part of it. */
const MARKUP = /[`*~|\\]|(?<![\p{L}\p{N}])_+|(?<!_)_+(?![\p{L}\p{N}_])/gu;
const QUOTE_OR_BULLET = /^[ \t]*(?:>+|[•◦]|-(?= )|#+(?= \p{L}))/gmu;
const SLASH_COMMAND = /^\/?(?:search|boxhunt)(?: |$)|^\//;

function decoded(entity: string, name: string): string {
  const code = name.startsWith('#') ? Number(name.slice(1).replace(/^x/i, '0x')) : undefined;
  if (code === undefined) return Object.hasOwn(ENTITIES, name.toLowerCase()) ? ENTITIES[name.toLowerCase()] : entity;
  return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}

/** Unicode keeps each script's ten digits together and in order. Some sets of ten follow one another. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

export function normalize(typed: string): string {
  if (typed.length > MAX_TEXT_LENGTH)
    throw new Refusal(t('input.too-long', { most: MAX_TEXT_LENGTH }), { name: 'help' });
  return typed
    .replace(/&(\w+|#\d+|#x[\da-f]+);/gi, decoded)
    .replace(/[\u00b4\p{Cf}]|\ufe0f|\u20e3/gu, '')
    .replace(ALL_BUT_RAISED_DIGITS, (text) => text.normalize('NFKC'))
    .toLowerCase()
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(/(?<=\d)٬(?=\d{3}\b)/g, '')
    .replace(COMMAS, ',')
    .replace(SEMICOLONS, ';')
    .replace(POINTS, '.')
    .replace(/```\w+\n/g, ' ')
    .replace(MARKUP, ' ')
    .replace(QUOTE_OR_BULLET, ' ')
    .replace(/[\p{Quotation_Mark}()[\]{}]/gu, ' ')
    .replace(/[\p{Dash}]/gu, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A whole line, which may have been pasted with its slash command. */
export function normalizeLine(typed: string): string {
  return normalize(typed).replace(SLASH_COMMAND, '');
}
