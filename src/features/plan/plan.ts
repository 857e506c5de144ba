import { v7 as uuid } from 'uuid';
import { z } from 'zod';
import { dayName, mondayOf, type Today } from '../../common/calendar.js';
import { seededRandom } from '../../common/random.js';
import { tieKey } from '../../common/vectors.js';
import { todayOf } from '../../engine/context.js';
import type { Context, Services } from '../../engine/feature.js';
import type { MatchStore } from '../../engine/match/kind.js';
import { drawDistinctCosts } from '../../hiders/costs.js';
import { type Board, boardLine } from '../../rules/board.js';
import { boardSchema, countsSchema, draftSchema } from '../../rules/schemas.js';
import { type Mix, mixRoutes, type Route } from '../../solver/routes.js';
import type { Transaction } from '../../store/drivers/driver.js';
import type { Plan as PlanRow, Prisma } from '../../store/generated/sqlite/client.js';
import { readJson } from '../../store/json.js';
import { insertRow, type Match, updateRow } from '../../store/matches.js';
import type { PlayerKey } from '../../store/players.js';
// A player's routes on one board, with the best that they have had there.

export const MAX_ROUTES = 4;

const routesSchema = z.array(countsSchema);

const stateSchema = z.object({
  board: boardSchema,
  value: z.number(),
  /** As they were written, so a short one stays short. */
  routes: routesSchema,
  /** The route that is being put together by buttons. */
  draft: draftSchema,
  /** `reached` is an id that sorts by time. */
  best: z.object({ routes: routesSchema, guarantee: z.number(), reached: z.string() }).optional(),
});

export interface Plan extends Match, PlayerKey, z.output<typeof stateSchema> {
  readonly lastAction: string;
  /** The week whose board it is on. A write then also keeps a copy under that week. It is not stored. */
  readonly week?: string;
}

/** It is the same everywhere in a week that begins on that date, and must stay so in every release. */
export function weekBoard({ day }: Pick<Today, 'day'>): Board {
  const random = seededRandom(`plan ${dayName(mondayOf(day))}`);
  // On such boards random, greedy and searching planners end far apart: see docs/benchmarks.md.
  return { costs: drawDistinctCosts(5, 5, 20, random), k: 2, look: 'multi', payoff: 'cost' };
}

export async function isWeekBoard(context: Context, board: Board): Promise<boolean> {
  return boardLine(board) === boardLine(weekBoard(await todayOf(context)));
}

/** Nothing without a route. Rounding never takes the guarantee below the value. */
export function mixOf({ board, value, routes }: Pick<Plan, 'board' | 'value' | 'routes'>): Mix | undefined {
  const mix = routes.length > 0 ? mixRoutes(board, routes) : undefined;
  return mix && { ...mix, guarantee: Math.max(value, mix.guarantee) };
}

export function withDraft(plan: Plan, boxes: Route): Plan {
  return { ...plan, draft: { boxes, edits: plan.draft.edits + 1 } };
}

export function withRoutes(plan: Plan, routes: Route[]): Plan {
  const [changed, { best }] = [{ ...withDraft(plan, []), routes }, plan];
  const guarantee = mixOf(changed)?.guarantee;
  if (guarantee === undefined) return changed;
  const gain = best ? tieKey(best.guarantee) - tieKey(guarantee) || best.routes.length - routes.length : 1;
  return gain > 0 ? { ...changed, best: { routes, guarantee, reached: uuid() } } : changed;
}

function toRow({ id, scope, userId, version, lastAction, week: _, ...state }: Plan): PlanRow {
  const { board, best } = state;
  return {
    id,
    scope,
    userId,
    board: boardLine(board),
    state: JSON.stringify(state),
    guarantee: best ? tieKey(best.guarantee) : null,
    routeCount: best?.routes.length ?? null,
    reached: best?.reached ?? null,
    order: lastAction,
    version,
  };
}

export function planFromRow({ id, scope, userId, version, order, state }: PlanRow): Plan {
  return { id, scope, userId, version, lastAction: order, ...readJson(stateSchema, state) };
}

/** Of several, the one that was opened or changed last. */
export async function findPlan({ database }: Services, where: Prisma.PlanWhereInput): Promise<Plan | undefined> {
  const row = await database.client.plan.findFirst({ where, orderBy: { order: 'desc' } });
  return row ? planFromRow(row) : undefined;
}

export const planStore: MatchStore<Plan> = {
  table: 'Plan',
  find: (services, scope, id) => findPlan(services, { scope, id }),
  async write({ database }, plan) {
    const [row, { week, scope, userId, best }] = [toRow(plan), plan];
    const write = (client?: Transaction): Promise<void> =>
      plan.version === 1 ? insertRow(database, 'Plan', row, client) : updateRow(database, 'Plan', plan, row, client);
    async function writeWithCopy(transaction: Transaction): Promise<void> {
      await write(transaction);
      const where = { scope, userId, board: week };
      const { guarantee, routeCount } = row;
      if (!best || (await transaction.plan.count({ where: { ...where, guarantee, routeCount } })) > 0) return;
      await transaction.plan.deleteMany({ where });
      // It counts from now, so a plan made ahead wins no tie. With no action, it is never the one opened last.
      const copy = toRow({ ...plan, id: uuid(), lastAction: '', best: { ...best, reached: uuid() } });
      await insertRow(database, 'Plan', { ...copy, board: week }, transaction);
    }
    await (week ? database.transaction(writeWithCopy) : write());
    return plan;
  },
  // It has no end, so it must not take the typed moves of a game.
  unfinished: async () => [],
};
