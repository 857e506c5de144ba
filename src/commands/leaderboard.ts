import { dayNumber, PERIODS } from '../common/calendar.js';
import { Refusal } from '../common/refusal.js';
import { LEADERBOARDS } from '../game/tallies.js';
import type { Table } from '../store/standings.js';
import { leaderboardCard, overviewCard, type TablePage } from '../views/leaderboard.js';
import { rowJson } from '../views/standing.js';
import type { Arguments } from './arguments.js';
import { type Answer, type Command, type Context, inPlace, say } from './command.js';
import { parsePage } from './numbers.js';
import { endOverdue } from './overdue.js';

const PAGE_ROWS = 10;
const OVERVIEW_ROWS = 3;

async function readPage({ store, request }: Context, table: Table, skip: number, take: number): Promise<TablePage> {
  const rows = await store.standings.rows(table, skip, take);
  const own =
    rows.find(({ userId }) => userId === request.player.id) ?? (await store.standings.rowOf(table, request.player.id));
  if (table.leaderboard !== 'classic' && table.leaderboard !== 'ranked') return { table, rows, own };
  const above = (await store.standings.aboveOptimal(table)) - skip;
  // Between two pages, it closes the first.
  const isHere = above <= rows.length && (above > 0 || skip === 0);
  return { table, rows, own, optimalAt: isHere ? above : undefined };
}

async function show(context: Context, args: Arguments): Promise<Answer> {
  const { request, store, now } = context;
  const wantedPage = parsePage(args.page);
  const sort = args.sort === 'actual' ? 'actual' : 'adjusted';
  const period = PERIODS.find((name) => name === args.period) ?? 'all';
  const named =
    LEADERBOARDS.find((name) => name === args.board) ?? (sort === 'actual' || args.page ? 'classic' : undefined);
  if (sort === 'actual' && named !== 'classic') {
    const example = { name: 'leaderboard', subject: ['board', 'classic'] as const, options: { sort } };
    throw new Refusal('Only the classic leaderboard can be sorted by actual results.', example);
  }
  await endOverdue(context, now, request.scope);
  const view = { scope: request.scope, period, sort, now } as const;
  const rowsJson = ({ rows }: TablePage): unknown[] => rows.map((row) => rowJson(row, dayNumber(now)));
  if (!named) {
    const tops = await Promise.all(
      LEADERBOARDS.map((leaderboard) => readPage(context, { ...view, leaderboard }, 0, OVERVIEW_ROWS)),
    );
    const leaderboards = Object.fromEntries(tops.map((top) => [top.table.leaderboard, rowsJson(top)]));
    return say('public', overviewCard(tops, period), { leaderboards });
  }
  const table = { ...view, leaderboard: named };
  const players = await store.standings.size(table);
  const pages = Math.max(1, Math.ceil(players / PAGE_ROWS));
  const page = Math.min(wantedPage, pages);
  const content = await readPage(context, table, (page - 1) * PAGE_ROWS, PAGE_ROWS);
  const data = { rows: rowsJson(content), page, pages, own: content.own && rowJson(content.own, dayNumber(now)) };
  return say(inPlace(context, 'public'), leaderboardCard(content, page, pages, players), data);
}

export const leaderboard: Command = {
  name: 'leaderboard',
  description: 'The standings in this server or workspace',
  options: [
    {
      name: 'board',
      type: 'text',
      choices: LEADERBOARDS,
      description: 'classic, ranked, daily or duel; without one, the top of each',
    },
    { name: 'period', type: 'text', choices: PERIODS, description: 'This week, this month, or all time' },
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
    'Weeks start on Monday, in UTC. A row that has too little play behind it is provisional, and ranks below the others.',
  ],
  example: { name: 'leaderboard', subject: ['board', 'ranked'], options: { period: 'week' } },
  run: show,
  clicks: {
    standings: {
      isSafeToRepeat: true,
      run: (context, [board, period, sort, page]) => show(context, { board, period, sort, page }),
    },
  },
};
