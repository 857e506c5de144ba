const BUTTONS_PER_ROW = 5;
/** Line breaks, and the marks that would turn the rest of a line around. */
const CONTROLS = '\\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069';
/** A closed isolate keeps its direction to itself. */
const ISOLATE_OR_CONTROL = new RegExp(`(\u2068[^${CONTROLS}]*\u2069)|[${CONTROLS}]`, 'gu');
const LONE_SURROGATES = /\p{Cs}/gu;

/** Put inside a word, it stops a client from reading that word as a mention or a link. */
export const ZERO_WIDTH_SPACE = '\u200b';

export function oneLine(text: string): string {
  return text.replace(ISOLATE_OR_CONTROL, (_, isolate?: string) => isolate ?? ' ').replace(LONE_SURROGATES, '\ufffd');
}

/** Spaces stay outside: a marker next to one does not take. */
export function wrapped(text: string, marker: string): string {
  const inner = text.trim();
  return inner ? text.replace(inner, () => `${marker}${inner}${marker}`) : text;
}

export function cutTo(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(LONE_SURROGATES, '')}…`;
}

/** Rows of nearly equal length: six buttons are 3 and 3. Discord allows five in a row, and Slack folds away more. */
export function buttonRows<Button>(buttons: readonly Button[]): Button[][] {
  const rows = Math.ceil(buttons.length / BUTTONS_PER_ROW);
  const start = (row: number): number => Math.ceil((row * buttons.length) / rows);
  return Array.from({ length: rows }, (_, row) => buttons.slice(start(row), start(row + 1)));
}

/** A file's lines, without the mark that only a download needs. */
export function fileLines({ text }: { text: string }): string[] {
  return text
    .replace(/^\ufeff/, '')
    .trimEnd()
    .split(/\r?\n/);
}
