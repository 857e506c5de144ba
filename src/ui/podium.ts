// Many players' games on one board, ranked by their mistakes.

import type { Grade } from '../grading/grade.js';
import type { Line } from './card.js';
import { mistakeAmount, shortName } from './format.js';
import { splitFigures } from './split.js';

export interface Finisher {
  readonly userId: string;
  readonly name: string;
  readonly result: Grade;
}

export type Placed<Row extends Finisher = Finisher> = Row & { readonly rank: number };

const MEDALS = ['🥇', '🥈', '🥉'];

/** Equal mistakes share a rank, and keep their order. Luck decides nothing. */
export function placed<Row extends Finisher>(finishers: readonly Row[]): Placed<Row>[] {
  const key = ({ result }: Row): number => Number(result.mistakes.toPrecision(9));
  const sorted = finishers.toSorted((one, other) => key(one) - key(other));
  const keys = sorted.map(key);
  return sorted.map((row, at) => ({ ...row, rank: keys.indexOf(keys[at]) + 1 }));
}

function luckWords(result: Grade): string {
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
