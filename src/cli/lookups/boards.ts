// `--boards`: a board on each line, answered in order on every core.

import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { Piscina } from 'piscina';
import { parseArguments } from '../../engine/parsing/arguments.js';
import { LOOKUP_OPTIONS } from '../../features/lookup/lookup.js';
import { t } from '../../words/words.js';
import { badInput, outputLanguage } from '../language.js';
import { type BoardTask, heading, type Row } from './board-row.js';
import { textOf } from './input.js';
import { CLEAR_LINE, type LookupFlags, withProgress } from './output.js';

/** Lines in hand for each core: enough that one slow board idles none, and all that memory ever holds. */
const LINES_AHEAD = 64;
const TICK_MS = 200;

async function* boardLines(path: string): AsyncGenerator<Pick<BoardTask, 'line' | 'typed'>> {
  let line = 0;
  for await (const text of createInterface({ input: Readable.from(textOf(path)), crlfDelay: Infinity })) {
    line++;
    const typed = text
      .replace(/#.*/, '')
      .replace(/\p{Cf}/gu, '')
      .trim();
    if (typed !== '') yield { line, typed };
  }
}

/** `words` are options for every line that does not give its own. */
export async function printBoards(
  command: BoardTask['command'],
  words: readonly string[],
  flags: LookupFlags,
): Promise<void> {
  const { boards: path = '-', json, csv, exact } = flags;
  if (json && csv) throw badInput(t('cli.json-or-csv'));
  const common = parseArguments({ options: LOOKUP_OPTIONS }, words.join(' '));
  const job = {
    command,
    common,
    exact,
    language: outputLanguage().tag,
    format: json ? 'json' : csv ? 'csv' : 'table',
  } as const;
  const cores = availableParallelism();
  const pool = new Piscina({
    filename: new URL('board-row.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: cores,
    idleTimeout: 60_000,
    atomics: 'disabled',
  });
  const rows = Readable.from(boardLines(path)).map((line) => pool.run({ ...job, ...line }, { name: 'answerLine' }), {
    concurrency: LINES_AHEAD * cores,
  });
  const counts = { answered: 0, failed: 0 };
  const overProgress = process.stdout.isTTY && process.stderr.isTTY ? CLEAR_LINE : '';

  await withProgress(async (progress) => {
    const ticks = setInterval(() => progress(() => t('cli.boards-done', counts)), TICK_MS);
    try {
      for await (const { text, isError } of rows as AsyncIterable<Row>) {
        const head = counts.answered++ === 0 ? heading(job) : '';
        counts.failed += Number(isError);
        if (!process.stdout.write(overProgress + head + text)) await once(process.stdout, 'drain');
      }
    } finally {
      clearInterval(ticks);
      await pool.destroy();
    }
  });
  if (counts.answered === 0) console.error(outputLanguage().text(t('cli.no-boards')));
  if (counts.failed > 0) throw badInput(t('cli.boards-failed', counts));
}
