// Names, and whatever else a user typed, made fit to stand in a sentence.

import { t, type Words } from './words.js';

const GRAPHEMES = new Intl.Segmenter('en');
export const NAME_LENGTH = 24;

/** On one line of at most `length` code units, without characters that move or reorder the rest. */
export function clipped(userText: string, length = 30): string {
  const plain = userText
    .slice(0, length * 4)
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, ' ')
    .trim();
  if (plain.length <= length) return plain;
  let kept = '';
  for (const { segment } of GRAPHEMES.segment(plain)) {
    if (kept.length + segment.length >= length) break;
    kept += segment;
  }
  return `${kept}…`;
}

export function shortName(name: string): Words {
  return isolated(clipped(name, NAME_LENGTH)) || t('common.someone');
}

export function quoted(userText: string): Words {
  return t('common.quoted', { text: isolated(clipped(userText)) });
}

// Right-to-left text pulls the numbers beside it into its own direction, unless it is isolated.
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** `text` must hold no direction marks of its own. */
export function isolated(text: string): string {
  return RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;
}

/** Whatever its case and accents. */
export function isSameWord(word: string, typed: string): boolean {
  return word.localeCompare(typed, 'en', { sensitivity: 'base' }) === 0;
}
