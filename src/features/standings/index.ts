import { PERIODS, seasonAt } from '../../common/calendar.js';
import { inPlace, isOffered, playerKey, say } from '../../engine/context.js';
import type { Answer, BoardTable, Command, Context, Feature, Leaderboard } from '../../engine/feature.js';
import { endOverdueOf } from '../../engine/match/life.js';
import { type Arguments, parseArguments } from '../../engine/parsing/arguments.js';
import { BOARD_OPTIONS, namesBoard, PLAIN_BOARD_OPTIONS, parseKnownBoard } from '../../engine/parsing/board.js';
import { parsePage, parseWhole } from '../../engine/parsing/numbers.js';
import { boardOptions } from '../../ui/board.js';
import { PAGE_ROWS } from '../../ui/podium.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { type ListingPage, leaderboardCard, overviewCard, usualPeriod } from './cards.js';
import {
  countAboveOptimal,
  countPlayers,
  type Listing,
  type Place,
  placeOf,
  pluralsOf,
  rankedRows,
  rowJson,
  rowOf,
} from './queries.js';
import { statsCommand } from './stats.js';
import { leaderboardTitles } from './titles.js';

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
  const { board: name = table.name, period = 'all', sort, season } = args;
  if (
    ![table.name, 'classic'].includes(name) ||
    sort ||
    season ||
    (period !== 'all' && (board || !period.endsWith('week')))
  ) {
    throw new Refusal(t('standings.one-table'), {
      name: 'leaderboard',
      ...(board ? { options: boardOptions(board) } : { subject: ['board', table.name] }),
    });
  }
  return table.show(context, board ?? (period === 'lastweek' ? period : 'week'), parsePage(args.page));
}

/** Nothing for the present one. */
function pastSeason({ settings, today }: Place, { season, period = 'season' }: Arguments): number | undefined {
  if (!season) return undefined;
  const now = seasonAt(settings, today.now);
  if (period !== 'season') throw new Refusal(t('standings.season-or-period'));
  const number = parseWhole(season === 'last' ? `${now - 1}` : season, 1, now, t('standings.no-such-season', { now }));
  return number < now ? number : undefined;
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
  const season = pastSeason(place, args);
  const period = PERIODS.find((name) => name === args.period) ?? (args.season ? 'season' : usualPeriod(place));
  const named = all.find(({ name }) => name === args.board) ?? (sort === 'actual' || args.page ? all[0] : undefined);
  if (sort === 'actual' && !named?.hasActual) {
    const example = { name: 'leaderboard', subject: ['board', 'classic'] as const, options: { sort } };
    throw new Refusal(t('standings.no-actual'), example);
  }
  await endOverdueOf(context, playerKey(context));
  await endOverdueOf(context, { scope: context.request.scope });
  const view = { ...place, period, season, sort } as const;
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
      synonyms: { day: 'today', weekly: 'week', monthly: 'month', 'all-time': 'all' },
      description: t('standings.leaderboard.option.period'),
    },
    {
      name: 'sort',
      type: 'text',
      choices: ['adjusted', 'actual'],
      description: t('standings.leaderboard.option.sort'),
    },
    { name: 'season', type: 'integer', description: t('standings.option.season') },
    { name: 'page', type: 'integer', description: t('standings.option.page', { rows: PAGE_ROWS }) },
    ...PLAIN_BOARD_OPTIONS,
  ],
  audience: 'public',
  isSafeToRepeat: true,
  help: [t('standings.leaderboard.help.1'), t('standings.leaderboard.help.2')],
  aliases: ['top', 'leaderboards'],
  rephrase: (line) =>
    /^(?:leaderboards?|top) /.test(line)
      ? line
          .replace(/\blast[ -]week\b/, 'lastweek')
          .replace(/\bseason (?=\d)/, 'season=')
          .replace('last season', 'season=last')
      : line,
  example: { name: 'leaderboard', subject: ['board', 'ranked'], options: { period: 'week' } },
  run: (context, args) => showStandings(context, all, table, args),
  clicks: {
    standings: {
      isSafeToRepeat: true,
      run: (context, [board, period, sort, page, season]) =>
        showStandings(context, all, table, { board, period, sort, page, season }),
    },
    boardtable: {
      isSafeToRepeat: true,
      run: (context, [page, board = '']) =>
        showBoardTable(context, table, { ...parseArguments({ options: BOARD_OPTIONS }, board), page }),
    },
  },
});

/** The first leaderboard is the one meant where none is named. */
export function standings(all: readonly Leaderboard[], table: BoardTable): Feature {
  return { commands: [leaderboardCommand(all, table), statsCommand(all)], titles: leaderboardTitles(all) };
}
