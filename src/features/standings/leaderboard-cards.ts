import { PERIODS, type Period, seasonAt } from '../../common/calendar.js';
import type { CommandLine } from '../../common/command-line.js';
import { type Estimate, withinLuck } from '../../common/margin.js';
import { commandButton, makeButtonId, pageButtons } from '../../ui/buttons.js';
import { type Button, buttons, type Card, card, type Line, note, text } from '../../ui/card.js';
import { count, shortName } from '../../ui/format.js';
import type { Listing, Place, RankedRow } from './queries.js';
import { settlingWords } from './row.js';

export interface ListingPage {
  readonly listing: Listing;
  readonly rows: readonly RankedRow[];
  /** The asker's row, on whichever page. */
  readonly own?: RankedRow;
  /** How many of these rows come before optimal play's. Absent where it ranks on another page, or nowhere. */
  readonly optimalAt?: number;
}

const PERIOD_NAMES = { week: 'This week', month: 'This month', all: 'All time' };
const OPTIMAL: Estimate = { score: 1, margin: 0 };
const OPTIMAL_LINE: Line = ['🤖 ', { bold: 'Optimal play' }, ' 100.0%'];

export function usualPeriod({ settings }: Place): Period {
  return settings.seasons.length > 0 ? 'season' : 'all';
}

function periodName({ period, settings, today }: Listing): string {
  return period === 'season' ? `Season ${seasonAt(settings, today.now)}` : PERIOD_NAMES[period];
}

function sortedBy({ sort }: Listing, row: RankedRow): Estimate {
  return (sort === 'actual' && row.actual) || row;
}

function rowLine(listing: Listing, row: RankedRow, isOwn: boolean, isClose = false): Line {
  const { leaderboard, today } = listing;
  const parts = [
    `${isOwn ? ' (you)' : ''} ${leaderboard.scoreWords(row.score)}`,
    leaderboard.detailWords(row.tally, row, today),
    row.provisional && 'provisional',
    isClose && 'gap within luck',
  ];
  return [`#${row.rank} `, { bold: shortName(row.name) }, parts.filter(Boolean).join(' · ')];
}

function listingLines({ listing, rows, own, optimalAt }: ListingPage): { lines: Line[]; anyClose: boolean } {
  const close = rows.map((row, index) => {
    const above = index === optimalAt ? OPTIMAL : index > 0 ? sortedBy(listing, rows[index - 1]) : undefined;
    return !row.provisional && above !== undefined && withinLuck(above, sortedBy(listing, row));
  });
  const lines = rows.map((row, index) => rowLine(listing, row, row.userId === own?.userId, close[index]));
  if (optimalAt !== undefined) lines.splice(optimalAt, 0, OPTIMAL_LINE);
  if (rows.length === 0) lines.push(['Nobody yet. Be the first: ', { command: { name: listing.leaderboard.command } }]);
  if (own && !rows.some(({ userId }) => userId === own.userId)) lines.push(['⋯'], rowLine(listing, own, true));
  return { lines, anyClose: close.includes(true) };
}

function marksLegend(pages: readonly ListingPage[]): string[] {
  const provisional = pages.find(({ rows, own }) => [...rows, own].some((row) => row?.provisional));
  const needed = provisional && pages.length === 1 ? settlingWords(provisional.listing.leaderboard) : 'more play';
  return [
    ...(pages.some((page) => listingLines(page).anyClose)
      ? ['Gap within luck: chance alone could explain the distance to the row above.']
      : []),
    ...(provisional ? [`Provisional rows rank last. To settle one takes ${needed}.`] : []),
  ];
}

function link(listing: Listing, page = 1): Pick<Button, 'id' | 'typed'> {
  const { leaderboard, period, sort } = listing;
  const options = {
    ...(period !== usualPeriod(listing) && { period }),
    ...(sort === 'actual' && { sort }),
    ...(page > 1 && { page }),
  };
  const typed: CommandLine = { name: 'leaderboard', subject: ['board', leaderboard.name], options };
  return { id: makeButtonId('standings', leaderboard.name, period, sort, page), typed };
}

export function leaderboardCard(content: ListingPage, page: number, pages: number, players: number): Card {
  const { listing } = content;
  const otherSort = listing.sort === 'actual' ? 'adjusted' : 'actual';
  const sortLabel = otherSort === 'actual' ? 'Sort by actual' : 'Sort without luck';
  const extent = `${count(players, 'player')}${pages > 1 ? `, page ${page} of ${pages}` : ''}${listing.sort === 'actual' ? ', by actual result' : ''}.`;
  return card(`${listing.leaderboard.title} leaderboard · ${periodName(listing)}`, [
    text(...listingLines(content).lines),
    buttons(...pageButtons(page, pages, (to) => link(listing, to))),
    buttons(
      ...PERIODS.filter(
        (period) => period !== listing.period && (period !== 'season' || period === usualPeriod(listing)),
      ).map((period) => ({
        ...link({ ...listing, period }),
        label: periodName({ ...listing, period }),
      })),
      listing.leaderboard.hasActual && { ...link({ ...listing, sort: otherSort }), label: sortLabel },
    ),
    note(`${extent} ${listing.leaderboard.legend}`, ...marksLegend([content])),
  ]);
}

export function overviewCard(tops: readonly ListingPage[]): Card {
  return card(`Leaderboards · ${periodName(tops[0].listing)}`, [
    ...tops.map((top) => text([{ bold: top.listing.leaderboard.title }], ...listingLines(top).lines)),
    buttons(...tops.map(({ listing }) => commandButton(listing.leaderboard.title, link(listing).typed))),
    note('Percentages leave luck out, and lower is better.', ...marksLegend(tops)),
  ]);
}
