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
import type { Chart } from '../../ui/chart.js';
import { playerName } from '../../ui/podium.js';
import { chance } from '../../words/figures.js';
import { shortName } from '../../words/users-text.js';
import { listed, type Maybe, type Person, present, t, type Words } from '../../words/words.js';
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
const SCORE = t('standings.score');

export function usualPeriod({ settings }: Place): Period {
  return settings.seasons.length > 0 ? 'season' : 'all';
}

function periodName({ period, settings, today }: Listing): Words {
  return t(`standings.period.${period}`, { number: seasonAt(settings, today.now) });
}

function sortedBy({ sort }: Listing, row: RankedRow): Estimate {
  return (sort === 'actual' && row.actual) || row;
}

function isUngraded({ leaderboard, sort }: Listing, { tally }: RankedRow): boolean {
  return leaderboard.hidesEarlyScores === true && sort === 'adjusted' && tally.skillGames === 0;
}

function scoreCell(listing: Listing, row: RankedRow, page: readonly RankedRow[] = [], isClose = false): Words {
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

function toSettle({ leaderboard }: Listing, row?: RankedRow): Maybe<Words> {
  if (!row?.provisional) return undefined;
  const needs = leaderboard.toSettle(leaderboard.settledGames - row.tally.skillGames, row.tally);
  return t('standings.to-settle', { title: leaderboard.title, needs });
}

const NOBODY = text(t('standings.nobody'));

function playButton(typed: CommandLine = { name: 'play' }): Button {
  return commandButton(t('common.play'), typed, 'primary');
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
  const { listing, own } = content;
  const { leaderboard, sort } = listing;
  const periods = PERIODS.filter(
    (period) => period !== listing.period && (period !== 'season' || period === usualPeriod(listing)),
  );
  const otherSort = sort === 'actual' ? 'adjusted' : 'actual';
  return card(t('standings.title', { title: leaderboard.title, period: periodName(listing) }), [
    players > 0 ? listingTable(content) : NOBODY,
    marksLegend([content]),
    note(toSettle(listing, own), pages > 1 && t('standings.extent', { players, page, pages })),
    buttons(players === 0 && playButton(leaderboard.begin), ...pageButtons(page, pages, (to) => link(listing, to))),
    buttons(
      ...periods.map((period) => ({ ...link({ ...listing, period }), label: periodName({ ...listing, period }) })),
      leaderboard.hasActual && { ...link({ ...listing, sort: otherSort }), label: t(`standings.sort.${otherSort}`) },
    ),
  ]);
}

export function overviewCard(tops: readonly ListingPage[], { name, title }: BoardTable): Card {
  const played = tops.filter(({ rows }) => rows.length > 0);
  return card(t('standings.overview', { period: periodName(tops[0].listing) }), [
    ...played.map((top) => ({ ...listingTable(top), title: top.listing.leaderboard.title })),
    played.length > 0 ? marksLegend(played) : NOBODY,
    buttons(
      played.length === 0 && playButton(),
      ...tops.map(({ listing }) => commandButton(listing.leaderboard.title, link(listing).typed)),
      commandButton(title, { name: 'leaderboard', subject: ['board', name] }),
    ),
  ]);
}

export interface PlayerStanding {
  readonly listing: Listing;
  readonly row: RankedRow;
  readonly players: number;
}

function statsTitle({ name }: Person): Words {
  return t('standings.stats', { name: shortName(name) });
}

export function statsCard(
  player: Person,
  standings: readonly PlayerStanding[],
  chart?: Chart,
  others: readonly Button[] = [],
): Card {
  if (standings.length === 0) return card(statsTitle(player), [text(t('standings.no-games')), buttons(playButton())]);
  const rows = standings.map(({ listing, row, players }) => ({
    cells: [listing.leaderboard.title, scoreCell(listing, row), `${row.rank}/${players}`, row.games],
  }));
  const badges = present(
    standings.map(({ listing, row }) => listing.leaderboard.badge?.(row.tally, listing.today).words),
  );
  const hasPercent = standings.some(({ listing }) => typeof listing.leaderboard.scoreWords(1) === 'object');
  return card(statsTitle(player), [
    badges.length > 0 && text({ bold: listed(badges, 'items') }),
    {
      kind: 'table',
      head: [t('standings.mode'), SCORE, t('standings.rank'), t('common.games')],
      wordsAt: 0,
      rows,
      legend: hasPercent ? t('standings.stats.legend') : undefined,
    },
    note(...standings.map(({ listing, row }) => toSettle(listing, row))),
    chart && { kind: 'chart', chart },
    buttons(...others, commandButton(t('standings.leaderboards'), { name: 'leaderboard' })),
  ]);
}

export function removedCard(player: Person): Card {
  return card(statsTitle(player), [text(t('standings.removed'))]);
}
