// Many players' games on one board, ranked by their mistakes.

import type { Grade } from '../grading/grade.js';
import type { Line } from './card.js';
import { mistakeAmount, shortName } from './format.js';
import { splitFigures } from './split.js';

export type Figures = Pick<Grade, 'payoff' | 'par' | 'mistakes' | 'luck'>;

export interface Finisher {
  readonly userId: string;
  readonly name: string;
  readonly result: Figures;
}

export type Placed<Row extends Finisher = Finisher> = Row & { readonly rank: number };

const MEDALS = ['🥇', '🥈', '🥉'];

/** Rounded, so that the noise of summing never splits a tie. */
export function mistakesKey({ mistakes }: Figures): number {
  return Number(mistakes.toPrecision(9));
}

/** Equal mistakes share a rank, and keep their order. Luck decides nothing. `field` has the keys to rank against, if not theirs. */
export function placed<Row extends Finisher>(finishers: readonly Row[], field?: readonly number[]): Placed<Row>[] {
  const sorted = finishers
    .map((row) => ({ row, key: mistakesKey(row.result) }))
    .sort((one, other) => one.key - other.key);
  const keys = field?.toSorted((one, other) => one - other) ?? sorted.map(({ key }) => key);
  let better = 0;
  return sorted.map(({ row, key }) => {
    while (keys[better] < key) better++;
    return { ...row, rank: better + 1 };
  });
}

function luckWords(result: Figures): string {
  const { luck } = splitFigures(result);
  return luck === '0' ? '' : ` · ${luck.startsWith('+') ? '🌧️ luck added' : '🍀 luck saved'} ${luck.slice(1)}`;
}

function podiumLine({ rank, name, result }: Placed, isOwn: boolean): Line {
  const mistakes = result.mistakes === 0 ? 'perfect' : `mistakes ${mistakeAmount(result.mistakes).replace('+', '')}`;
  return [
    `${MEDALS[rank - 1] ?? `#${rank}`} `,
    { bold: shortName(name) },
    `${isOwn ? ' (you)' : ''} ${mistakes}${luckWords(result)}`,
  ];
}

/** The first rows, and the reader's own. Those who tie with the last one shown are counted as its equals. */
export function podiumLines(rows: readonly Placed[], most: number, readerId?: string): Line[] {
  const rest = rows.slice(most);
  const tied = rest.filter(({ rank }) => rank === rows[most - 1].rank).length;
  const line = (row: Placed): Line => podiumLine(row, row.userId === readerId);
  return [
    ...rows.slice(0, most).map(line),
    ...(rest.length > 0
      ? [[`and ${rest.length} more${tied > 0 ? `, ${tied === rest.length ? 'all' : tied} of them just as good` : ''}`]]
      : []),
    ...rest.filter(({ userId }) => userId === readerId).map(line),
  ];
}
