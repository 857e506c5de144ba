import { Readable } from 'node:stream';
import { CsvError, parse } from 'csv-parse/sync';
import { parseArguments } from '../../engine/parsing/arguments.js';
import { namesBoard } from '../../engine/parsing/board.js';
import { LOOKUP_OPTIONS, parseLookup } from '../../features/lookup/lookup.js';
import { oddsNamed, replyLines } from '../../features/lookup/own-odds.js';
import { gameWords } from '../../features/lookup/value-card.js';
import type { Board } from '../../rules/board.js';
import { oddsSchema } from '../../rules/schemas.js';
import type { WeightedHiding } from '../../solver/odds.js';
import { oddsFault, replyTo } from '../../solver/reports/reply.js';
import { boardSize } from '../../ui/board.js';
import { card, text } from '../../ui/card.js';
import { Refusal } from '../../words/refusal.js';
import { clipped } from '../../words/users-text.js';
import { t } from '../../words/words.js';
import { badInput } from '../language.js';
import { textOf } from './input.js';
import { type LookupFlags, printCard, printJson } from './output.js';
import { solvedValue } from './solve.js';
import { searcherBlocks } from './tables.js';

function oddsInJson(board: Board, typed: string): WeightedHiding[] {
  const json: unknown = JSON.parse(typed);
  const listed = oddsSchema.safeParse(Array.isArray(json) ? json : (json as { hider?: unknown }).hider);
  if (!listed.success) throw new Refusal(t('cli.odds.not-listed'));
  const fault = oddsFault(board, listed.data);
  if (fault) throw new Refusal(fault);
  return listed.data;
}

/** Each student who hid counts once. */
function oddsInCsv(board: Board, typed: string): WeightedHiding[] {
  const delimiter = /[;\t]/.exec(/.*/.exec(typed)?.[0] ?? '')?.[0] ?? ',';
  const [header = [], ...rows] = parse(typed, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    trim: true,
  });
  const column = header.findIndex((name) => name.toLowerCase() === 'hid');
  if (column < 0) throw new Refusal(t('cli.odds.no-column'));
  return oddsNamed(
    board,
    rows.flatMap((row) => (row[column] ? [[row[column], 1] as const] : [])),
  );
}

async function readOdds(board: Board, path: string): Promise<WeightedHiding[]> {
  const typed = (await Readable.from(textOf(path)).toArray()).join('').trim();
  try {
    return /^[[{]/.test(typed) ? oddsInJson(board, typed) : oddsInCsv(board, typed);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof CsvError) {
      const format = error instanceof CsvError ? 'CSV' : 'JSON';
      throw badInput(t('cli.odds.invalid', { format, cause: clipped(error.message, 200) }));
    }
    throw error instanceof Refusal ? badInput(error.phrase) : error;
  }
}

export async function printReply(words: readonly string[], { json, odds: path = '-' }: LookupFlags): Promise<void> {
  const args = parseArguments({ options: LOOKUP_OPTIONS }, words.join(' '));
  if (!namesBoard(args)) throw new Refusal(t('cli.odds.no-board'));
  const { board, order } = parseLookup('reply', args);
  const reply = replyTo({ board, order, odds: await readOdds(board, path) });
  if (!reply) throw badInput(t('solver.odds.too-large'));
  if (json) return printJson(reply);
  const report = await solvedValue({ board, order });
  printCard(
    card(t('cli.reply', { size: boardSize(board) }), [
      text(...replyLines(reply, report), gameWords(board, order)),
      ...searcherBlocks(reply),
    ]),
  );
}
