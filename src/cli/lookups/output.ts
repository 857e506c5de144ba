import { type Arguments, parseArguments } from '../../engine/parsing/arguments.js';
import { namesBoard } from '../../engine/parsing/board.js';
import type { OptionSpec } from '../../engine/request.js';
import { renderCard } from '../../platforms/terminal/render.js';
import type { Card } from '../../ui/card.js';
import { t, type Words } from '../../words/words.js';
import { wantsColour } from '../colour.js';
import { outputLanguage } from '../language.js';

/** Someone who pipes a board in must not take the default's answer for its own. */
export function readWords(options: readonly OptionSpec[], words: readonly string[]): Arguments {
  const args = parseArguments({ options }, words.join(' '));
  if (!namesBoard(args)) console.error(outputLanguage().text(t('cli.no-board')));
  return args;
}

/** Far more than a board within the numeric limit needs, so that no call can run for ever. */
export const TIME_LIMIT_MS = 10 * 60_000;

const QUIET_MS = 1000;
const REDRAW_MS = 200;
const LOG_LINE_MS = 5000;
export const CLEAR_LINE = '\r\x1b[K';

/** The words are only worked out when they will be shown. */
export type Progress = (words: () => Words) => void;

export interface ProgressStream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

export function printJson(data: object): void {
  process.stdout.write(`${JSON.stringify(data)}\n`);
}

/** Without its buttons, which stand for chat commands. */
export function printCard(card: Card): void {
  const blocks = card.blocks.filter(({ kind }) => kind !== 'buttons');
  const colour = wantsColour();
  process.stdout.write(
    `${renderCard({ ...card, blocks }, { language: outputLanguage(), colour, prefix: 'boxhunt ' })}\n`,
  );
}

/** Silent for quick work. After that, one line redrawn on a terminal, or a line now and then in a log. */
export async function withProgress<Result>(
  work: (progress: Progress) => Result | Promise<Result>,
  stream: ProgressStream = process.stderr,
): Promise<Result> {
  const began = performance.now();
  let due = began + QUIET_MS;
  let isDrawn = false;
  try {
    return await work((words) => {
      const now = performance.now();
      if (now < due) return;
      const line = outputLanguage().text(
        t('cli.progress', { news: words(), seconds: Math.round((now - began) / 1000) }),
      );
      stream.write(stream.isTTY ? CLEAR_LINE + line : `${line}\n`);
      isDrawn = Boolean(stream.isTTY);
      due = now + (stream.isTTY ? REDRAW_MS : LOG_LINE_MS);
    });
  } finally {
    if (isDrawn) stream.write(CLEAR_LINE);
  }
}

export interface LookupFlags {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly exact?: boolean;
  readonly boards?: string;
  readonly odds?: string;
}
