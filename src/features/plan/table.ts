// One board's leaderboard: those with a plan by its guarantee, and then those who have only played on it, by their games.

import { ALL_TIME, weekKey } from '../../common/calendar.js';
import { equalsForm } from '../../common/command-line.js';
import { tieKey } from '../../common/vectors.js';
import { inPlace, say, settingsOf, solveForPlay, todayOf } from '../../engine/context.js';
import type { BoardTable, Context } from '../../engine/feature.js';
import { recordScoring } from '../../game/record.js';
import { type Board, boardLine } from '../../rules/board.js';
import { canPlan } from '../../solver/routes.js';
import type { Worth } from '../../solver/solution.js';
import { readTally, type Score, scoreOf } from '../../store/tallies.js';
import { boardOptions, boardWords, briefRules, valueAmount } from '../../ui/board.js';
import {
  type Button,
  buttons,
  card,
  commandButton,
  ifIdFits,
  makeButtonId,
  note,
  pageButtons,
  type TableBlock,
  text,
} from '../../ui/card.js';
import { PAGE_ROWS, playerName } from '../../ui/podium.js';
import { amount } from '../../words/figures.js';
import { present, sentences, t } from '../../words/words.js';
import { WEEK_TABLE } from './cards.js';
import { isWeekBoard, type Plan, planFromRow, weekBoard } from './plan.js';
import { BEST_FIRST, weekWinner } from './week.js';

const NOTHING = '–';

interface TableRow {
  readonly userId: string;
  readonly name: string;
  readonly rank: number;
  readonly best?: Plan['best'];
  /** Of what their games there have cost. */
  readonly played?: Score;
}

async function listedOn(context: Context): Promise<{ scope: string; userId?: { notIn: string[] } }> {
  const { id: scope, removed } = await settingsOf(context);
  return { scope, ...(removed.length > 0 && { userId: { notIn: removed } }) };
}

/** `key` is a board's line, or a week. Nothing for a player whom the admins have removed. */
export async function rankOf(
  context: Context,
  key: string,
  best: NonNullable<Plan['best']>,
): Promise<number | undefined> {
  const [guarantee, routeCount] = [tieKey(best.guarantee), best.routes.length];
  const ahead = [
    { guarantee: { lt: guarantee } },
    { guarantee, routeCount: { lt: routeCount } },
    { guarantee, routeCount, reached: { lt: best.reached } },
  ];
  const where = { ...(await listedOn(context)), board: key, OR: ahead };
  return where.userId?.notIn.includes(context.request.player.id)
    ? undefined
    : 1 + (await context.database.client.plan.count({ where }));
}

interface TablePage {
  readonly rows: readonly TableRow[];
  readonly own?: TableRow;
  readonly page: number;
  readonly pages: number;
  readonly players: number;
}

async function readPage(context: Context, board: Board, key: string, wantedPage: number): Promise<TablePage> {
  const [{ client }, ownId, scoring] = [context.database, context.request.player.id, recordScoring(board)];
  const listed = await listedOn(context);
  const hasPlan = { board: key, guarantee: { not: null } };
  const record = { leaderboard: scoring.name, period: ALL_TIME };
  const withPlan = { ...listed, ...hasPlan };
  const withoutPlan = {
    ...listed,
    ...record,
    provisional: false,
    player: { plans: { none: { scope: listed.scope, ...hasPlan } } },
  };
  const planners = await client.plan.count({ where: withPlan });
  const players = planners + (await client.standing.count({ where: withoutPlan }));
  const pages = Math.max(1, Math.ceil(players / PAGE_ROWS));
  const page = Math.min(wantedPage, pages);

  const [skip, select] = [(page - 1) * PAGE_ROWS, { userId: true }];
  const first = await client.plan.findMany({
    where: withPlan,
    orderBy: BEST_FIRST,
    skip,
    take: PAGE_ROWS,
    select,
  });
  const rest =
    first.length === PAGE_ROWS
      ? []
      : await client.standing.findMany({
          where: withoutPlan,
          orderBy: [{ scoreKey: 'asc' }, { tieKey: 'asc' }, { userId: 'asc' }],
          skip: Math.max(0, skip - planners),
          take: PAGE_ROWS - first.length,
          select,
        });
  const ids = [...first, ...rest].map(({ userId }) => userId);
  const where = { scope: listed.scope, userId: { in: [...ids, ownId], ...listed.userId } };
  const people = await client.player.findMany({
    where,
    include: { plans: { where: hasPlan }, standings: { where: record } },
  });

  async function rowOf(userId: string): Promise<TableRow | undefined> {
    const { name = '', plans = [], standings = [] } = people.find((each) => each.userId === userId) ?? {};
    const [best, played] = [plans.map(planFromRow)[0]?.best, scoreOf(scoring, readTally(scoring, standings[0]?.tally))];
    // An average is mostly luck, so it earns no rank of its own.
    if (!best) return played && { userId, name, rank: planners + 1, played };
    const rank = ids.includes(userId) ? skip + ids.indexOf(userId) + 1 : await rankOf(context, key, best);
    return rank ? { userId, name, rank, best, played } : undefined;
  }
  return { rows: present(await Promise.all(ids.map(rowOf))), own: await rowOf(ownId), page, pages, players };
}

function tableOf({ rows, own }: TablePage, worth: Worth): TableBlock {
  const optimal = valueAmount(worth);
  const shown = present([...rows, !rows.some(({ userId }) => userId === own?.userId) && own]);
  return {
    kind: 'table',
    head: ['#', t('common.player'), t('plan.name'), t('plan.average-column'), t('common.games')],
    wordsAt: 1,
    rows: [
      { cells: ['', t('standings.optimal'), optimal, optimal, ''] },
      ...shown.map(({ userId, name, rank, best, played }) => ({
        cells: [
          best ? rank : NOTHING,
          playerName(name, userId === own?.userId),
          best ? amount(best.guarantee) : NOTHING,
          played ? amount(played.score) : NOTHING,
          played?.games ?? 0,
        ],
        isMarked: userId === own?.userId,
      })),
    ],
    legend: t('plan.legend'),
  };
}

/** `score` is a share of the game's value, as on the other leaderboards. */
function rowJson({ rank, name, best, played }: TableRow, value: number): object {
  const share = (payoff: number): number => (value > 0 ? payoff / value : 1);
  return {
    rank,
    player: name,
    games: played?.games ?? 0,
    score: share(best?.guarantee ?? played?.score ?? value),
    margin: best ? 0 : played?.margin && share(played.margin),
    provisional: !best,
    guarantee: best?.guarantee ?? null,
    mean: played?.score ?? null,
  };
}

export const boardTable: BoardTable = {
  name: 'plan',
  title: t('plan.table'),
  async show(context, named, wantedPage) {
    const { day } = await todayOf(context);
    const lastWeek = named === 'lastweek' ? weekKey(day - 7) : undefined;
    const board = typeof named === 'object' ? named : weekBoard({ day: lastWeek ? day - 7 : day });
    const isWeek = await isWeekBoard(context, board);
    const worth = await solveForPlay(context, 'leaderboard', board);
    const content = await readPage(context, board, lastWeek ?? boardLine(board), wantedPage);
    const { rows, own, page, pages, players } = content;
    const options = boardOptions(board);
    const link = (to: number): Pick<Button, 'id' | 'typed'> =>
      lastWeek
        ? commandButton('', { ...WEEK_TABLE, options: { period: 'lastweek', page: to } })
        : {
            id: makeButtonId('boardtable', to, equalsForm({ name: '', options })),
            typed: { name: 'leaderboard', options: { ...options, page: to } },
          };
    const winner = lastWeek && (await weekWinner(context, await settingsOf(context), lastWeek));
    const offers = [
      ...pageButtons(page, pages, link),
      !lastWeek && commandButton(t('common.play'), { name: 'start', options }),
      !lastWeek && canPlan(board) && commandButton(t('plan.name'), { name: 'plan', options }, 'primary'),
      isWeek && commandButton(t('standings.period.lastweek'), { ...WEEK_TABLE, options: { period: 'lastweek' } }),
      lastWeek !== undefined && commandButton(t('standings.period.week'), WEEK_TABLE),
    ];
    const title = lastWeek ? t('plan.last-week-table') : isWeek ? t('plan.week-table') : t('plan.board-table');
    const shown = card(title, [
      text(boardWords(board, { isBesideRules: true }), sentences(...briefRules(board))),
      tableOf(content, worth),
      ...(winner ? winner.blocks : []),
      note(players === 0 && !lastWeek && t('standings.nobody'), pages > 1 && t('standings.extent', content)),
      buttons(...present(offers).map(ifIdFits)),
    ]);
    const json = (row: TableRow): object => rowJson(row, worth.value);
    return say(inPlace(context, 'public'), shown, {
      board,
      value: worth.value,
      rows: rows.map(json),
      page,
      pages,
      own: own && json(own),
    });
  },
};
