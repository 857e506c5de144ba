import { PERIODS } from '../../common/calendar.js';
import { Refusal } from '../../common/refusal.js';
import { inPlace, isOffered, playerKey, say } from '../../engine/context.js';
import type { Answer, Command, Context } from '../../engine/feature.js';
import type { Leaderboard } from '../../engine/leaderboard.js';
import { endOverdueOf } from '../../engine/match/overdue.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { parsePage } from '../../engine/parsing/numbers.js';
import { listed } from '../../ui/format.js';
import { type ListingPage, leaderboardCard, overviewCard, usualPeriod } from './leaderboard-cards.js';
import type { Listing } from './queries.js';
import { countAboveOptimal, countPlayers, placeOf, rankedRows, rowOf } from './queries.js';
import { rowJson } from './row.js';

const PAGE_ROWS = 10;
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

async function showStandings(context: Context, known: readonly Leaderboard[], args: Arguments): Promise<Answer> {
  const { database } = context;
  const all = known.filter(({ command }) => isOffered(context, command));
  const place = await placeOf(context);
  const wantedPage = parsePage(args.page);
  const sort = args.sort === 'actual' ? 'actual' : 'adjusted';
  const period = PERIODS.find((name) => name === args.period) ?? usualPeriod(place);
  const named = all.find(({ name }) => name === args.board) ?? (sort === 'actual' || args.page ? all[0] : undefined);
  if (sort === 'actual' && !named?.hasActual) {
    const example = { name: 'leaderboard', subject: ['board', 'classic'] as const, options: { sort } };
    throw new Refusal('Only the classic leaderboard can be sorted by actual results.', example);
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
    return say('public', overviewCard(tops), { leaderboards });
  }
  const listing = { ...view, leaderboard: named };
  const players = await countPlayers(database.client, listing);
  const pages = Math.max(1, Math.ceil(players / PAGE_ROWS));
  const page = Math.min(wantedPage, pages);
  const content = await readPage(context, listing, (page - 1) * PAGE_ROWS, PAGE_ROWS);
  const data = { rows: rowsJson(content), page, pages, own: content.own && rowJson(listing, content.own) };
  return say(inPlace(context, 'public'), leaderboardCard(content, page, pages, players), data);
}

export const leaderboardCommand = (all: readonly Leaderboard[]): Command => ({
  name: 'leaderboard',
  description: 'The standings in this server or workspace',
  options: [
    {
      name: 'board',
      type: 'text',
      choices: all.map(({ name }) => name),
      description: `${listed(
        all.map(({ name }) => name),
        'or',
      )}; without one, the top of each`,
    },
    { name: 'period', type: 'text', choices: PERIODS, description: 'This week, month or season, or all time' },
    {
      name: 'sort',
      type: 'text',
      choices: ['adjusted', 'actual'],
      description: 'Classic only: actual leaves the luck in',
    },
    { name: 'page', type: 'integer', description: `The page, of ${PAGE_ROWS} rows` },
  ],
  audience: 'public',
  isSafeToRepeat: true,
  help: [
    'Weeks start on Monday, by the server’s time zone. A row that has too little play behind it is provisional, and ranks below the others.',
  ],
  example: { name: 'leaderboard', subject: ['board', 'ranked'], options: { period: 'week' } },
  run: (context, args) => showStandings(context, all, args),
  clicks: {
    standings: {
      isSafeToRepeat: true,
      run: (context, [board, period, sort, page]) => showStandings(context, all, { board, period, sort, page }),
    },
  },
});
