// One line of `--boards`, from its text to its row. It runs on a worker thread.

import { stringify } from 'csv-stringify/sync';
import { optionsForm } from '../../common/command-line.js';
import { type Arguments, parseArguments } from '../../engine/parsing/arguments.js';
import { namesBoard } from '../../engine/parsing/board.js';
import { checkKeptDigits, LOOKUP_OPTIONS, parseLookup, parseSolvable } from '../../features/lookup/lookup.js';
import { valueDigits } from '../../features/lookup/value-card.js';
import { reportStrategy, reportValue } from '../../solver/reports/exact.js';
import type { StrategyReport } from '../../solver/reports/strategy.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { isSettled } from '../../solver/solution.js';
import { widthOf } from '../../ui/columns.js';
import { lookupOptions } from '../../ui/explore-link.js';
import { languageFor } from '../../words/languages.js';
import { Refusal } from '../../words/refusal.js';
import { present, t, type Words } from '../../words/words.js';
import { TIME_LIMIT_MS } from './output.js';

interface Job {
  readonly command: 'value' | 'strategy';
  readonly common: Arguments;
  readonly format: 'table' | 'json' | 'csv';
  readonly exact?: boolean;
  /** Of a table. */
  readonly language: string;
}

export interface BoardTask extends Job {
  readonly line: number;
  readonly typed: string;
}

export interface Row {
  readonly text: string;
  readonly isError: boolean;
}

type Report = ValueReport & Partial<StrategyReport>;

/** A thousand costs of seventeen digits fit. */
const LONGEST_LINE = 50_000;
const TABLE_WIDTHS = [5, 11, 19, 14];

function csvColumns({ command, exact }: Job): string[] {
  return [
    ...['line', 'costs', 'k', 'look', 'payoff', 'walk', 'budget', 'detect', 'order'],
    ...['value', 'lower', 'upper', 'equalizing', 'equalizingIsOptimal', 'method'],
    ...(exact ? ['exact', 'exactReason'] : []),
    ...(command === 'strategy' ? ['equalizingProperty', 'conjecture'] : []),
    'error',
  ];
}

/** Rows come one at a time, so the columns cannot be fitted to them. */
function tableRow({ language }: Job, cells: readonly (Words | false)[]): string {
  const texts = cells.map((cell) => cell !== false && languageFor(language).text(cell));
  const padded = texts.map(
    (text, at) => text !== false && text + ' '.repeat(Math.max(0, (TABLE_WIDTHS[at] ?? 0) - widthOf(text))),
  );
  return `${present(padded).join('  ').trimEnd()}\n`;
}

export function heading(job: Job): string {
  if (job.format !== 'table') return job.format === 'csv' ? stringify([csvColumns(job)]) : '';
  const [exact, conjecture] = [
    Boolean(job.exact) && t('cli.fraction'),
    job.command === 'strategy' && t('cli.conjecture'),
  ];
  return tableRow(job, [t('cli.line'), t('common.value'), exact, conjecture, t('cli.board')]);
}

function rowOf(task: BoardTask, found: Report | Error): string {
  const { line, format } = task;
  const answer = found instanceof Error ? { error: found.message } : found;
  if (format === 'json') return `${JSON.stringify({ line, ...answer })}\n`;
  if (format === 'csv') {
    const cast = { boolean: String, object: (list: object) => Object.values(list).join(' ') };
    const cells = { line, ...answer, ...('board' in answer && answer.board) };
    return stringify([cells], { columns: csvColumns(task), cast, escape_formulas: true });
  }
  if ('error' in answer)
    return tableRow(task, [line, t('cli.error', found instanceof Refusal ? { error: found.phrase } : answer)]);
  return tableRow(task, [
    line,
    valueDigits(answer),
    Boolean(task.exact) && (answer.exact ?? '–'),
    answer.conjecture ?? false,
    optionsForm(lookupOptions(answer)).join(' '),
  ]);
}

async function reportOf({ command, common, exact, typed }: BoardTask): Promise<Report> {
  if (typed.length > LONGEST_LINE) throw new Refusal(t('cli.long-line', { most: LONGEST_LINE }));
  const own = parseArguments({ options: LOOKUP_OPTIONS }, typed);
  if (!namesBoard(own)) throw new Refusal(t('cli.line-without-board'));
  const args = { ...common, ...own };
  const { board, order } = (command === 'value' ? parseLookup : parseSolvable)(command, args);
  if (exact) checkKeptDigits(args, board);
  const options = { order, exact, timeLimitMs: TIME_LIMIT_MS };
  if (command === 'value') return reportValue(board, options);
  const report = await reportStrategy(board, options);
  if (!isSettled(board, report)) throw new Refusal(t('solver.uncertified'));
  return report;
}

export async function answerLine(task: BoardTask): Promise<Row> {
  const answer = await reportOf(task).catch((error: Error) => error);
  return { text: rowOf(task, answer), isError: answer instanceof Error };
}
