import { PERIODS, type Period, seasonAt } from '../../common/calendar.js';
import type { CommandLine } from '../../common/command-line.js';
import { type Estimate, withinLuck } from '../../common/margin.js';
import type { BoardTable } from '../../engine/feature.js';
import {
  type Block,
  type Button,
  buttons,
  type Card,
  card,
  commandButton,
  makeButtonId,
  note,
  pageButtons,
  type TableBlock,
  text,
} from '../../ui/card.js';
import { playerName } from '../../ui/podium.js';
import { chance } from '../../words/figures.js';
import { type Maybe, present, t, type Words } from '../../words/words.js';
import type { Listing, Place, RankedRow } from './queries.js';

export interface ListingPage {
  readonly listing: Listing;
  readonly rows: readonly RankedRow[];
  /** The asker's row, on whichever page. */
  readonly own?: RankedRow;
  /** How many of these rows come before optimal play's. Absent where it ranks on another page, or nowhere. */
  readonly optimalAt?: number;
}

const OPTIMAL: Estimate = { score: 1, margin: 0 };
export const SCORE = t('standings.score');

export function usualPeriod({ settings }: Place): Period {
  return settings.seasons.length > 0 ? 'season' : 'all';
}

function periodName({ period, season, settings, today }: Listing): Words {
  return t(`standings.period.${period}`, { number: season ?? seasonAt(settings, today.now) });
}

function sortedBy({ sort }: Listing, row: RankedRow): Estimate {
  return (sort === 'actual' && row.actual) || row;
}

function isUngraded({ leaderboard, sort }: Listing, { tally }: RankedRow): boolean {
  return leaderboard.hidesEarlyScores === true && sort === 'adjusted' && tally.skillGames === 0;
}

export function scoreCell(listing: Listing, row: RankedRow, page: readonly RankedRow[] = [], isClose = false): Words {
  const { leaderboard, sort } = listing;
  if (isUngraded(listing, row)) return '–';
  // An earlier page may end with any score.
  const beatsOne = page[0]?.rank > 1 || page.some(({ rank, score }) => rank < row.rank && score > row.score + 1e-9);
  if (leaderboard.hidesEarlyScores && sort === 'adjusted' && row.provisional && beatsOne) return '?';
  return [isClose ? '≈' : '', leaderboard.scoreWords(sortedBy(listing, row).score), row.provisional ? '?' : ''];
}

/** For each row, whether chance alone could explain its distance to the one above. */
function closeRows({ listing, rows, optimalAt }: ListingPage): boolean[] {
  return rows.map((row, index) => {
    const above = index === optimalAt ? OPTIMAL : index > 0 ? sortedBy(listing, rows[index - 1]) : undefined;
    return !row.provisional && above !== undefined && withinLuck(above, sortedBy(listing, row));
  });
}

function listingTable(content: ListingPage): TableBlock {
  const { listing, rows, own, optimalAt } = content;
  const { leaderboard, sort, today } = listing;
  const close = closeRows(content);
  const ownBelow = own && !rows.some(({ userId }) => userId === own.userId) && own;
  const shown = present([...rows, ownBelow]).map((row, index): TableBlock['rows'][number] => {
    const [{ margin = 0 }, isMarked] = [sortedBy(listing, row), row.userId === own?.userId];
    const figures = [scoreCell(listing, row, rows, close[index]), ...(sort === 'actual' ? [chance(margin)] : [])];
    return {
      cells: [
        row.rank,
        playerName(row.name, isMarked),
        ...figures,
        ...leaderboard.columns.map(({ cell }) => cell(row.tally, today)),
      ],
      isMarked,
    };
  });
  const head = [
    '#',
    t('common.player'),
    SCORE,
    ...(sort === 'actual' ? ['±'] : []),
    ...leaderboard.columns.map((column) => column.head),
  ];
  const optimal = ['', t('standings.optimal'), leaderboard.scoreWords(1)];
  if (optimalAt !== undefined) shown.splice(optimalAt, 0, { cells: head.map((_, at) => optimal[at] ?? '') });
  const legend = sort === 'actual' ? t('standings.actual.legend') : leaderboard.legend;
  return { kind: 'table', head, wordsAt: 1, rows: shown, legend };
}

function marksLegend(pages: readonly ListingPage[]): Block {
  const unsettled = pages.flatMap(({ listing, rows, own }) =>
    present([...rows, own]).flatMap((row) => (row.provisional ? isUngraded(listing, row) : [])),
  );
  return note(
    pages.some((page) => closeRows(page).includes(true)) && t('standings.close'),
    unsettled.includes(false) && t('standings.provisional'),
    unsettled.includes(true) && t('standings.ungraded'),
  );
}

export function toSettle({ leaderboard }: Listing, row?: RankedRow): Maybe<Words> {
  if (!row?.provisional) return undefined;
  const needs = leaderboard.toSettle(leaderboard.settledGames - row.tally.skillGames, row.tally);
  return t('standings.to-settle', { title: leaderboard.title, needs });
}

export function playButton(typed: CommandLine = { name: 'play' }): Button {
  return commandButton(t('common.play'), typed, 'primary');
}

function link(listing: Listing, page = 1): Pick<Button, 'id' | 'typed'> {
  const { leaderboard, period, season, sort } = listing;
  const options = {
    ...(season ? { season } : period !== usualPeriod(listing) && { period }),
    ...(sort === 'actual' && { sort }),
    ...(page > 1 && { page }),
  };
  const typed: CommandLine = { name: 'leaderboard', subject: ['board', leaderboard.name], options };
  return { id: makeButtonId('standings', leaderboard.name, period, sort, page, ...present([season])), typed };
}

/** Among them is the season before the one on show. */
function otherPeriods(listing: Listing): Listing[] {
  const { period: shown, season, settings, today } = listing;
  const others = PERIODS.filter(
    (period) => (period !== shown || season) && (period !== 'season' || period === usualPeriod(listing)),
  );
  const before = (season ?? seasonAt(settings, today.now)) - 1;
  return present([
    ...others.map((period) => ({ ...listing, period, season: undefined })),
    shown === 'season' && before > 0 && { ...listing, season: before },
  ]);
}

/** A period that is over takes no more games. */
function nobodyIn({ period, season }: Listing): Block {
  return text(period === 'lastweek' || season ? t('standings.nobody-then') : t('standings.nobody'));
}

export function leaderboardCard(content: ListingPage, page: number, pages: number, players: number): Card {
  const { listing, own } = content;
  const { leaderboard, sort } = listing;
  const otherSort = sort === 'actual' ? 'adjusted' : 'actual';
  return card(t('standings.title', { title: leaderboard.title, period: periodName(listing) }), [
    players > 0 ? listingTable(content) : nobodyIn(listing),
    marksLegend([content]),
    note(toSettle(listing, own), pages > 1 && t('standings.extent', { players, page, pages })),
    buttons(players === 0 && playButton(leaderboard.begin), ...pageButtons(page, pages, (to) => link(listing, to))),
    buttons(
      ...otherPeriods(listing).map((other) => ({ ...link(other), label: periodName(other) })),
      leaderboard.hasActual && { ...link({ ...listing, sort: otherSort }), label: t(`standings.sort.${otherSort}`) },
    ),
  ]);
}

export function overviewCard(tops: readonly ListingPage[], { name, title }: BoardTable): Card {
  const played = tops.filter(({ rows }) => rows.length > 0);
  return card(t('standings.overview', { period: periodName(tops[0].listing) }), [
    ...played.map((top) => ({ ...listingTable(top), title: top.listing.leaderboard.title })),
    played.length > 0 ? marksLegend(played) : nobodyIn(tops[0].listing),
    buttons(
      played.length === 0 && playButton(),
      ...tops.map(({ listing }) => commandButton(listing.leaderboard.title, link(listing).typed)),
      commandButton(title, {
        name: 'leaderboard',
        subject: ['board', name],
        options: tops[0].listing.period === 'lastweek' ? { period: 'lastweek' } : undefined,
      }),
    ),
  ]);
}
