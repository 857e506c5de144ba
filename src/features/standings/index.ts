import { PERIODS } from '../../common/calendar.js';
import { inPlace, isOffered, mentioned, playerKey, say, settingsOf } from '../../engine/context.js';
import type { Answer, BoardTable, Command, Context, Feature, Leaderboard } from '../../engine/feature.js';
import { endOverdueOf } from '../../engine/match/life.js';
import { type Arguments, parseArguments } from '../../engine/parsing/arguments.js';
import { BOARD_OPTIONS, namesBoard, PLAIN_BOARD_OPTIONS, parseKnownBoard } from '../../engine/parsing/board.js';
import { parsePage } from '../../engine/parsing/numbers.js';
import { type EndedGame, type Mode, modesOf } from '../../game/game.js';
import { lastEnded } from '../../game/queries.js';
import type { PlayerKey } from '../../store/players.js';
import { boardOptions } from '../../ui/board.js';
import { commandButton } from '../../ui/card.js';
import { PAGE_ROWS } from '../../ui/podium.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import {
  type ListingPage,
  leaderboardCard,
  overviewCard,
  type PlayerStanding,
  removedCard,
  statsCard,
  usualPeriod,
} from './cards.js';
import {
  countAboveOptimal,
  countPlayers,
  type Listing,
  placeOf,
  type RankedRow,
  rankedRows,
  rowOf,
} from './queries.js';

function rowJson({ leaderboard, today }: Listing, row: RankedRow): object {
  const { rank, name, games, score, margin, provisional, actual, tally } = row;
  const withLuck = actual && { actual: actual.score, actualMargin: actual.margin };
  return { rank, player: name, games, score, margin, provisional, ...withLuck, ...leaderboard.json?.(tally, today) };
}

const OVERVIEW_ROWS = 3;

async function readPage(
  { database, request }: Context,
  listing: Listing,
  skip: number,
  take: number,
): Promise<ListingPage> {
  const rows = await rankedRows(database, listing, skip, take);
  const own =
    rows.find(({ userId }) => userId === request.player.id) ?? (await rowOf(database, listing, request.player.id));
  if (!listing.leaderboard.showsOptimal) return { listing, rows, own };
  const above = (await countAboveOptimal(database.client, listing)) - skip;
  // Between two pages, it closes the first.
  const isHere = above <= rows.length && (above > 0 || skip === 0);
  return { listing, rows, own, optimalAt: isHere ? above : undefined };
}

function showBoardTable(context: Context, table: BoardTable, args: Arguments): Promise<Answer> {
  const board = namesBoard(args) ? parseKnownBoard(args) : undefined;
  const { board: name = table.name, period = 'all', sort } = args;
  if (![table.name, 'classic'].includes(name) || sort || (period !== 'all' && (board || period !== 'week'))) {
    throw new Refusal(t('standings.one-table'), {
      name: 'leaderboard',
      ...(board ? { options: boardOptions(board) } : { subject: ['board', table.name] }),
    });
  }
  return table.show(context, board, parsePage(args.page));
}

async function showStandings(
  context: Context,
  known: readonly Leaderboard[],
  table: BoardTable,
  args: Arguments,
): Promise<Answer> {
  if (args.board === table.name || namesBoard(args)) return showBoardTable(context, table, args);
  const { database } = context;
  const all = known.filter(({ begin }) => isOffered(context, begin.name));
  const place = await placeOf(context);
  const wantedPage = parsePage(args.page);
  const sort = args.sort === 'actual' ? 'actual' : 'adjusted';
  const period = PERIODS.find((name) => name === args.period) ?? usualPeriod(place);
  const named = all.find(({ name }) => name === args.board) ?? (sort === 'actual' || args.page ? all[0] : undefined);
  if (sort === 'actual' && !named?.hasActual) {
    const example = { name: 'leaderboard', subject: ['board', 'classic'] as const, options: { sort } };
    throw new Refusal(t('standings.no-actual'), example);
  }
  await endOverdueOf(context, playerKey(context));
  await endOverdueOf(context, { scope: context.request.scope });
  const view = { ...place, period, sort } as const;
  const rowsJson = ({ listing, rows }: ListingPage): object[] => rows.map((row) => rowJson(listing, row));
  if (!named) {
    const tops = await Promise.all(
      all.map((leaderboard) => readPage(context, { ...view, leaderboard }, 0, OVERVIEW_ROWS)),
    );
    const leaderboards = Object.fromEntries(tops.map((top) => [top.listing.leaderboard.name, rowsJson(top)]));
    return say('public', overviewCard(tops, table), { leaderboards });
  }
  const listing = { ...view, leaderboard: named };
  const players = await countPlayers(database.client, listing);
  const pages = Math.max(1, Math.ceil(players / PAGE_ROWS));
  const page = Math.min(wantedPage, pages);
  const content = await readPage(context, listing, (page - 1) * PAGE_ROWS, PAGE_ROWS);
  const data = { rows: rowsJson(content), page, pages, own: content.own && rowJson(listing, content.own) };
  return say(inPlace(context, 'public'), leaderboardCard(content, page, pages, players), data);
}

function pluralsOf(all: readonly { name: string }[]): Record<string, string> {
  return Object.fromEntries(all.map(({ name }) => [`${name}s`, name]));
}

const leaderboardCommand = (all: readonly Leaderboard[], table: BoardTable): Command => ({
  name: 'leaderboard',
  description: t('standings.leaderboard.about'),
  options: [
    {
      name: 'board',
      type: 'text',
      choices: [...all, table].map(({ name }) => name),
      synonyms: pluralsOf([...all, table]),
      description: t('standings.option.board'),
    },
    {
      name: 'period',
      type: 'text',
      choices: PERIODS,
      synonyms: { weekly: 'week', monthly: 'month', 'all-time': 'all' },
      description: t('standings.leaderboard.option.period'),
    },
    {
      name: 'sort',
      type: 'text',
      choices: ['adjusted', 'actual'],
      description: t('standings.leaderboard.option.sort'),
    },
    { name: 'page', type: 'integer', description: t('standings.option.page', { rows: PAGE_ROWS }) },
    ...PLAIN_BOARD_OPTIONS,
  ],
  audience: 'public',
  isSafeToRepeat: true,
  help: [t('standings.leaderboard.help.1'), t('standings.leaderboard.help.2')],
  aliases: ['top', 'leaderboards'],
  example: { name: 'leaderboard', subject: ['board', 'ranked'], options: { period: 'week' } },
  run: (context, args) => showStandings(context, all, table, args),
  clicks: {
    standings: {
      isSafeToRepeat: true,
      run: (context, [board, period, sort, page]) => showStandings(context, all, table, { board, period, sort, page }),
    },
    boardtable: {
      isSafeToRepeat: true,
      run: (context, [page, board = '']) =>
        showBoardTable(context, table, { ...parseArguments({ options: BOARD_OPTIONS }, board), page }),
    },
  },
});

const CHART_GAMES = 20;

async function standingOn(
  context: Context,
  { userId }: PlayerKey,
  leaderboard: Leaderboard,
): Promise<PlayerStanding[]> {
  const { database } = context;
  const listing = { ...(await placeOf(context)), leaderboard, period: 'all', sort: 'adjusted' } as const;
  const row = await rowOf(database, listing, userId);
  return row ? [{ listing, row, players: await countPlayers(database.client, listing) }] : [];
}

/** The mode that was asked for, or else the one that shows skill best, once it has a few games. */
async function chartedGames(context: Context, player: PlayerKey, wanted?: string): Promise<EndedGame[]> {
  const rank = ({ leaderboard }: Mode): number => leaderboard?.chart.rank ?? 0;
  const modes = modesOf(context).filter(
    ({ leaderboard }) => leaderboard && leaderboard.name === (wanted ?? leaderboard.name),
  );
  let longest: EndedGame[] = [];
  for (const mode of modes.sort((one, other) => rank(one) - rank(other))) {
    const recent = (await lastEnded(context, player, CHART_GAMES, { mode, unhinted: !mode.ratesHints })).reverse();
    if (recent.length >= 3) return recent;
    if (recent.length > longest.length) longest = recent;
  }
  return longest;
}

function statsCommand(all: readonly Leaderboard[]): Command {
  const charted = all.filter((leaderboard) => 'chart' in leaderboard);
  const choices = charted.map(({ name }) => name);
  return {
    name: 'stats',
    description: t('standings.stats.about'),
    options: [
      { name: 'player', type: 'player', description: t('standings.stats.option.player') },
      {
        name: 'chart',
        type: 'text',
        choices,
        synonyms: pluralsOf(charted),
        description: t('standings.option.chart'),
      },
    ],
    audience: 'public',
    isSafeToRepeat: true,
    help: [t('standings.stats.help.1')],
    rephrase: (line) => (line === 'stats me' ? 'stats' : line),
    example: { name: 'stats' },
    async run(context, args) {
      const { request } = context;
      const person = mentioned(context) ?? request.player;
      const player = playerKey(context, person.id);
      if ((await settingsOf(context)).removed.includes(person.id))
        return say('private', removedCard(person), { stats: {} });
      await endOverdueOf(context, player);
      const standings = (await Promise.all(all.map((leaderboard) => standingOn(context, player, leaderboard)))).flat();
      const data = Object.fromEntries(
        standings.map(({ listing, row }) => [listing.leaderboard.name, rowJson(listing, row)]),
      );
      const games = await chartedGames(context, player, args.chart);
      const shown = games[0]?.mode.leaderboard;
      const others = charted
        .filter(({ name }) => person === request.player && name in data && name !== shown?.name)
        .map(({ name, title }) =>
          commandButton(t('standings.chart-button', { title }), { name: 'stats', options: { chart: name } }),
        );
      return say('public', statsCard(person, standings, shown?.chart.draw(games), others), { stats: data });
    },
  };
}

/** The first leaderboard is the one meant where none is named. */
export function standings(all: readonly Leaderboard[], table: BoardTable): Feature {
  return { commands: [leaderboardCommand(all, table), statsCommand(all)] };
}
