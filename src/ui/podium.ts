// Many players' games on one board, ranked by their mistakes.

import { tieKey } from '../common/vectors.js';
import type { Grade } from '../grading/grade.js';
import { amount, rounded, signed } from '../words/figures.js';
import { shortName } from '../words/users-text.js';
import { sentences, t, type Words } from '../words/words.js';
import type { TableBlock } from './card.js';

export type Figures = Pick<Grade, 'payoff' | 'par' | 'mistakes' | 'luck'>;

export interface Finisher {
  readonly userId: string;
  readonly name: string;
  readonly result: Figures;
}

export type Placed<Row extends Finisher = Finisher> = Row & { readonly rank: number };

/** Of any leaderboard. */
export const PAGE_ROWS = 10;
const MEDALS = ['🥇', '🥈', '🥉'];

export function mistakesKey({ mistakes }: Figures): number {
  return tieKey(mistakes);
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

/** Luck takes the rounding, so that the figures shown add up. */
export function shownLuck({ payoff, par, mistakes }: Figures): number {
  return rounded(rounded(payoff) - rounded(par) - rounded(mistakes));
}

export function playerName(name: string, isOwn: boolean): Words {
  return isOwn ? t('common.you', { name: shortName(name) }) : shortName(name);
}

export function medalled(rank: number, name: string, isOwn: boolean): Words {
  return [rank <= MEDALS.length ? `${MEDALS[rank - 1]} ` : '', playerName(name, isOwn)];
}

/** The first rows, and the reader's own. Those who tie with the last one shown are counted as its equals. */
export function podiumTable(rows: readonly Placed[], most: number, readerId?: string): TableBlock {
  const rest = rows.slice(most).filter(({ userId }) => userId !== readerId);
  const tied = rest.filter(({ rank }) => rank === rows[most - 1].rank).length;
  const shown = rows.filter(({ userId }, at) => at < most || userId === readerId);
  return {
    kind: 'table',
    head: ['#', t('common.player'), t('podium.lost'), t('common.luck')],
    wordsAt: 1,
    rows: shown.map(({ rank, userId, name, result }) => ({
      cells: [rank, medalled(rank, name, userId === readerId), amount(result.mistakes), signed(shownLuck(result))],
      isMarked: userId === readerId,
    })),
    legend: sentences(rest.length > 0 && t('podium.more', { count: rest.length, tied }), t('podium.legend')),
  };
}
