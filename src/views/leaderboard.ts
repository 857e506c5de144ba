import { dayNumber, PERIODS, type Period } from '../common/calendar.js';
import type { CommandLine } from '../common/command-line.js';
import { type Estimate, withinLuck } from '../game/margin.js';
import { RIVAL_POINTS } from '../game/rating.js';
import { NEAR_VALUE } from '../game/scores.js';
import { type Leaderboard, RECENT_RANKED_GAMES } from '../game/tallies.js';
import type { RankedRow, Table } from '../store/standings.js';
import { commandButton, makeButtonId, pageButtons } from '../ui/buttons.js';
import { type Button, buttons, type Card, card, type Line, note, text } from '../ui/card.js';
import { count, shortName } from '../ui/format.js';
import { detailWords, LEADERBOARD_NAMES, scoreWords, settlingWords } from './standing.js';

export interface TablePage {
  readonly table: Table;
  readonly rows: readonly RankedRow[];
  /** The asker's row, on whichever page. */
  readonly own?: RankedRow;
  /** How many of these rows come before optimal play's. Absent where it ranks on another page, or nowhere. */
  readonly optimalAt?: number;
}

const PERIOD_NAMES: Readonly<Record<Period, string>> = { week: 'This week', month: 'This month', all: 'All time' };
const FIRST_COMMANDS: Readonly<Record<Leaderboard, string>> = {
  classic: 'start',
  ranked: 'ranked',
  daily: 'daily',
  duel: 'duel',
};
const LEGENDS: Readonly<Record<Leaderboard, string>> = {
  classic:
    'Results without luck, against best play’s 100%; lower is better. “Actual” has the luck left in, with its 95% range.',
  ranked: `The last ${RECENT_RANKED_GAMES} ranked games without luck, against the game’s value; lower is better. At ${100 + 100 * NEAR_VALUE}% or less, the steadiest player leads.`,
  daily: 'Average mistakes as a share of par; ties go to the longer streak.',
  duel: `Ratings start at 1500. One rival can move yours by ${RIVAL_POINTS} at most.`,
};
const OPTIMAL: Estimate = { score: 1, margin: 0 };
const OPTIMAL_LINE: Line = ['🤖 ', { bold: 'Optimal play' }, ' 100.0%'];

function sortedBy({ sort }: Table, row: RankedRow): Estimate {
  return (sort === 'actual' && row.actual) || row;
}

function rowLine(table: Table, row: RankedRow, isOwn: boolean, isClose = false): Line {
  const { leaderboard, now } = table;
  const parts = [
    `${isOwn ? ' (you)' : ''} ${scoreWords(leaderboard, row)}`,
    detailWords(leaderboard, row, dayNumber(now)),
    row.provisional && 'provisional',
    isClose && 'gap within luck',
  ];
  return [`#${row.rank} `, { bold: shortName(row.name) }, parts.filter(Boolean).join(' · ')];
}

function tableLines({ table, rows, own, optimalAt }: TablePage): { lines: Line[]; anyClose: boolean } {
  const close = rows.map((row, index) => {
    const above = index === optimalAt ? OPTIMAL : index > 0 ? sortedBy(table, rows[index - 1]) : undefined;
    return !row.provisional && above !== undefined && withinLuck(above, sortedBy(table, row));
  });
  const lines = rows.map((row, index) => rowLine(table, row, row.userId === own?.userId, close[index]));
  if (optimalAt !== undefined) lines.splice(optimalAt, 0, OPTIMAL_LINE);
  if (rows.length === 0)
    lines.push(['Nobody yet. Be the first: ', { command: { name: FIRST_COMMANDS[table.leaderboard] } }]);
  if (own && !rows.some(({ userId }) => userId === own.userId)) lines.push(['⋯'], rowLine(table, own, true));
  return { lines, anyClose: close.includes(true) };
}

function marksLegend(pages: readonly TablePage[]): string[] {
  const provisional = pages.find(({ rows, own }) => [...rows, own].some((row) => row?.provisional));
  const needed = provisional && pages.length === 1 ? settlingWords(provisional.table.leaderboard) : 'more play';
  return [
    ...(pages.some((page) => tableLines(page).anyClose)
      ? ['Gap within luck: chance alone could explain the distance to the row above.']
      : []),
    ...(provisional ? [`Provisional rows rank last. To settle one takes ${needed}.`] : []),
  ];
}

function link({ leaderboard, period, sort }: Table, page = 1): Pick<Button, 'id' | 'typed'> {
  const options = {
    ...(period !== 'all' && { period }),
    ...(sort === 'actual' && { sort }),
    ...(page > 1 && { page }),
  };
  const typed: CommandLine = { name: 'leaderboard', subject: ['board', leaderboard], options };
  return { id: makeButtonId('standings', leaderboard, period, sort, page), typed };
}

export function leaderboardCard(content: TablePage, page: number, pages: number, players: number): Card {
  const { table } = content;
  const otherSort = table.sort === 'actual' ? 'adjusted' : 'actual';
  const sortLabel = otherSort === 'actual' ? 'Sort by actual' : 'Sort without luck';
  const extent = `${count(players, 'player')}${pages > 1 ? `, page ${page} of ${pages}` : ''}${table.sort === 'actual' ? ', by actual result' : ''}.`;
  return card(`${LEADERBOARD_NAMES[table.leaderboard]} leaderboard · ${PERIOD_NAMES[table.period]}`, [
    text(...tableLines(content).lines),
    buttons(...pageButtons(page, pages, (to) => link(table, to))),
    buttons(
      ...PERIODS.filter((period) => period !== table.period).map((period) => ({
        ...link({ ...table, period }),
        label: PERIOD_NAMES[period],
      })),
      table.leaderboard === 'classic' && { ...link({ ...table, sort: otherSort }), label: sortLabel },
    ),
    note(`${extent} ${LEGENDS[table.leaderboard]}`, ...marksLegend([content])),
  ]);
}

export function overviewCard(tops: readonly TablePage[], period: Period): Card {
  return card(`Leaderboards · ${PERIOD_NAMES[period]}`, [
    ...tops.map((top) => text([{ bold: LEADERBOARD_NAMES[top.table.leaderboard] }], ...tableLines(top).lines)),
    buttons(...tops.map(({ table }) => commandButton(LEADERBOARD_NAMES[table.leaderboard], link(table).typed))),
    note('Percentages leave luck out, and lower is better.', ...marksLegend(tops)),
  ]);
}
