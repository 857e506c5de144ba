// Boards and tables in fixed-width text.

import stringWidth from 'string-width';
import { range, sum } from '../common/vectors.js';
import { chance, price } from '../words/figures.js';
import type { Language } from '../words/language.js';
import { present, t, type Words } from '../words/words.js';
import type { BoardBlock, Box, Hidings, MenuItem, TableBlock } from './card.js';

/** What a code block shows on a phone. */
export const PHONE_COLUMNS = 32;
/** Past this, a board's labels would take more of a message than its boxes. */
const MOST_BANDS = 4;
const MOST_DRAWN_BALLS = 3;
const NARROW = /^[ -~●○·×−–±≈]*$/;

export function widthOf(cell: string): number {
  return NARROW.test(cell) ? cell.length : stringWidth(cell);
}

function widthsOf(rows: readonly (readonly string[])[]): number[] {
  const widths: number[] = [];
  for (const row of rows)
    for (let at = 0; at < row.length; at++) widths[at] = Math.max(widths[at] ?? 0, widthOf(row[at]));
  return widths;
}

/** Figures end under each other, and the words in column `wordsAt` begin so. */
export function aligned(rows: readonly (readonly string[])[], wordsAt?: number, gap = 2): string[] {
  const widths = widthsOf(rows);
  const padded = (cell: string, at: number): string => {
    const room = ' '.repeat(widths[at] - widthOf(cell));
    return at === wordsAt ? cell + room : room + cell;
  };
  return rows.map((row) => row.map(padded).join(' '.repeat(gap)).trimEnd());
}

/** The head, and then each row. `onPhone`, names come last, so that a long one moves no figure, and gaps may narrow. */
export function tableLines({ head, rows, wordsAt }: TableBlock, language: Language, onPhone = false): string[] {
  const all = [head, ...rows.map(({ cells }) => cells)].map((cells) => cells.map((cell) => language.text(cell)));
  if (!onPhone) return aligned(all, wordsAt);
  const moved = wordsAt ? all.map((cells) => [...cells.toSpliced(wordsAt, 1), cells[wordsAt]]) : all;
  const linesWith = (gap: number): string[] => aligned(moved, wordsAt && head.length - 1, gap);
  const roomy = linesWith(2);
  return roomy.every((line) => widthOf(line) <= PHONE_COLUMNS) ? roomy : linesWith(1);
}

export function ballSigns(balls: number, sign = '●'): string {
  return balls > MOST_DRAWN_BALLS ? `${balls}${sign}` : sign.repeat(balls);
}

export function isRuledOut({ odds }: Hidings['rows'][number]): boolean {
  return odds.every((each) => each === 0);
}

/** Equal chances that no percentage gives exactly read as “1/6”, so that they add up. */
export function oddsCells({ rows, rest, decimals }: Hidings, odds: readonly number[]): Words[] {
  if (odds.every((each) => each === 0)) return odds.map(() => t('board.out'));
  const live = rows.filter((row) => !isRuledOut(row)).map((row) => row.odds);
  const isEven = !rest && odds.length === 1 && live.every(([own]) => Math.abs(own - odds[0]) < 1e-9);
  return isEven && 100 % live.length > 0 ? [`1/${live.length}`] : odds.map((each) => chance(each, decimals));
}

function boxSigns({ balls, state }: Box, shows: BoardBlock['shows']): string {
  if (shows !== 'found') return ballSigns(balls) || '·';
  return ballSigns(balls) + { shut: '?', empty: '×', known: '' }[state];
}

export interface DrawnLine {
  readonly text: string;
  readonly isFaded?: boolean;
}

/** A board that is wider than `columns` goes on below, under the same labels. */
export function boardLines(board: BoardBlock, language: Language, columns = PHONE_COLUMNS): DrawnLine[] {
  const { boxes, shows, facts = [], hidings } = board;
  const say = (words?: Words): string => (words === undefined ? '' : language.text(words));
  const own = present([
    { label: t('board.box-row'), cells: boxes.map((_, box) => box + 1) },
    { label: t('board.cost-row'), cells: boxes.map(({ cost }) => price(cost)) },
    ...facts,
    shows && { label: t(`board.${shows}-row`), cells: boxes.map((box) => boxSigns(box, shows)) },
  ]).map(({ label, cells }) => ({ label: say(label), cells: cells.map(say), isFaded: false }));
  const listing = hidings && [
    { labels: hidings.headings, cells: [], isFaded: false },
    ...hidings.rows.map((row) => ({
      labels: oddsCells(hidings, row.odds),
      cells: row.hiding.map((balls) => ballSigns(balls, isRuledOut(row) ? '○' : '●') || '·'),
      isFaded: isRuledOut(row),
    })),
  ];
  const labelCells = [
    ...(listing ?? []).map(({ labels }) => labels),
    ...(hidings?.rest ? [oddsCells(hidings, hidings.rest.odds)] : []),
  ];
  const labels = aligned(
    labelCells.map((cells) => cells.map(say)),
    undefined,
    1,
  );
  const rows = [...own, ...(listing ?? []).map((row, at) => ({ ...row, label: labels[at] }))];

  const [labelWidth, ...widths] = widthsOf(rows.map(({ label, cells }) => [label, ...cells]));
  const widest = Math.max(...widths);
  // Columns of one width read best, where there is room.
  const least = labelWidth + (widest + 1) * widths.length <= columns ? widest : 0;
  const widthWith = (gap: number): number => sum(widths.map((width) => Math.max(width, least) + gap));
  const gap = [3, 2].find((each) => labelWidth + widthWith(each) <= columns) ?? 1;
  const fitting = Math.max(1, Math.floor((columns - labelWidth) / (widest + gap)));
  const bands = labelWidth + widthWith(gap) <= columns ? 1 : Math.min(MOST_BANDS, Math.ceil(boxes.length / fitting));
  const perBand = Math.ceil(boxes.length / bands);
  const drawn = range(Math.ceil(boxes.length / perBand)).flatMap((band) => {
    const cut = rows.map(({ label, cells }) => [
      label,
      ...cells.slice(band * perBand, (band + 1) * perBand).map((cell) => cell.padStart(least)),
    ]);
    const lines = aligned(cut, undefined, gap).map((line, at) => ({ text: line, isFaded: rows[at].isFaded }));
    return band > 0 ? [{ text: '' }, ...lines] : lines;
  });
  if (!hidings?.rest) return drawn;
  const others = say(t('board.others', { count: hidings.rest.count }));
  return [...drawn, { text: labels[labels.length - 1].padStart(labelWidth) + ' '.repeat(gap) + others }];
}

export function boardText(board: BoardBlock, language: Language): string {
  return boardLines(board, language)
    .map((line) => line.text)
    .join('\n');
}

export function menuLine({ icon, name, pitch }: MenuItem): Words {
  return [`${icon} `, pitch === undefined ? { bold: name } : t('common.menu-item', { name, pitch })];
}
