const PLAIN: Intl.NumberFormatOptions = { useGrouping: false, signDisplay: 'negative' };
const AMOUNT = new Intl.NumberFormat('en', { ...PLAIN, maximumFractionDigits: 2 });
const COST = new Intl.NumberFormat('en', { ...PLAIN, maximumFractionDigits: 6 });
const BOUND = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 2, roundingMode: 'ceil' });
const GRAPHEMES = new Intl.Segmenter('en');
const LISTS = { and: new Intl.ListFormat('en-GB'), or: new Intl.ListFormat('en-GB', { type: 'disjunction' }) };
export const NAME_LENGTH = 24;

/** An average, to the cent. */
export function amount(value: number): string {
  return AMOUNT.format(value).replace('-', '−');
}

export function signedAmount(value: number): string {
  return Math.round(value * 100) > 0 ? `+${amount(value)}` : amount(value);
}

/** A real mistake never reads as zero. */
export function mistakeAmount(value: number): string {
  return value > 0 && value < 0.005 ? 'under 0.01' : signedAmount(value);
}

/** A cost or a sum of costs, without the noise of binary fractions. */
export function price(value: number): string {
  return Number.isSafeInteger(value) && value >= 0 ? `${value}` : COST.format(value);
}

/** Only certainty reads as 0% or 100%. */
export function chance(probability: number): string {
  if (probability > 0 && probability < 0.005) return '<1%';
  if (probability < 1 && probability >= 0.995) return '>99%';
  return `${Math.round(probability * 100)}%`;
}

export function percent(ratio: number): string {
  return `${(ratio * 100).toFixed(1)}%`;
}

/** Rounded up, so that it stays a bound. */
export function percentAtMost(ratio: number): string {
  return BOUND.format(ratio);
}

export function count(howMany: number, one: string, many = `${one}s`): string {
  return `${howMany} ${howMany === 1 ? one : many}`;
}

export function capitalized(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function listed(items: readonly (string | number)[], last: keyof typeof LISTS = 'and'): string {
  return LISTS[last].format(items.map(String));
}

/** A user's text on one line of at most `length` code units, without characters that move or reorder the rest. */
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

export function shortName(name: string): string {
  return isolated(clipped(name, NAME_LENGTH)) || 'Someone';
}

export function quoted(userText: string): string {
  return `“${isolated(clipped(userText))}”`;
}

// Right-to-left text pulls the numbers beside it into its own direction, unless it is isolated.
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** `text` must hold no direction marks of its own. */
export function isolated(text: string): string {
  return RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;
}
