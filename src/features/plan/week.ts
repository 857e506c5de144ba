// The week's winning plan. It is read from copies, which change only while their week lasts.

import { join } from '@prisma/client/runtime/client';
import type { Services } from '../../engine/feature.js';
import type { Champions, Titles } from '../../engine/titles.js';
import type { Prisma } from '../../store/generated/sqlite/client.js';
import type { ScopeSettings } from '../../store/settings.js';
import { amount } from '../../words/figures.js';
import { present, t } from '../../words/words.js';
import { routesTable } from './cards.js';
import { mixOf, planFromRow } from './plan.js';

export const BEST_FIRST: Prisma.PlanOrderByWithRelationInput[] = [
  { guarantee: 'asc' },
  { routeCount: 'asc' },
  { reached: 'asc' },
];

/** The best plan of that week, with its board and the odds of each route. */
export async function weekWinner(
  { database }: Services,
  { id: scope, removed }: ScopeSettings,
  week: string,
): Promise<Required<Champions> | undefined> {
  const where = { scope, board: week, userId: { notIn: removed } };
  const row = await database.client.plan.findFirst({ where, orderBy: BEST_FIRST, include: { player: true } });
  if (!row) return undefined;
  const { board, value, best } = planFromRow(row);
  const plan = { board, value, routes: best?.routes ?? [] };
  const mix = mixOf(plan);
  if (!mix) return undefined;
  const table = {
    ...routesTable(plan, mix),
    title: t('plan.winning', { costs: board.costs.join() }),
    legend: t('plan.guarantee', { guarantee: amount(mix.guarantee), value: amount(value) }),
  };
  return { name: 'plan', title: t('plan.name'), names: [row.player.name], count: 1, blocks: [table] };
}

export const planTitles: Titles = {
  wonIn: async (services, settings, period) => present([await weekWinner(services, settings, period)]),
  async heldBy({ database: { client, dialect } }, { id: scope, removed }, userId) {
    const table = dialect.table('Plan');
    const rows = await client.$queryRaw<{ board: string }[]>`
      SELECT board FROM ${table} own
      WHERE scope = ${scope} AND "userId" = ${userId} AND board LIKE 'week:%' AND NOT EXISTS (
        SELECT 1 FROM ${table} other
        WHERE other.scope = own.scope AND other.board = own.board AND other."userId" NOT IN (${join(['', ...removed])})
          AND (other.guarantee, other."routeCount", other.reached) < (own.guarantee, own."routeCount", own.reached))`;
    return rows.map(({ board }) => ({ name: 'plan', title: t('plan.name'), period: board }));
  },
};
