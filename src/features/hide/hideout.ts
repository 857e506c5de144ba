import { z } from 'zod';
import type { Services } from '../../engine/feature.js';
import type { MatchStore } from '../../engine/match/kind.js';
import { EMPTY_DRAFT } from '../../rules/hidings.js';
import { boardSchema, countsSchema, draftSchema, worthShape } from '../../rules/schemas.js';
import type { Database } from '../../store/database.js';
import type { Hideout as HideoutRow, Prisma } from '../../store/generated/sqlite/client.js';
import { readJson } from '../../store/json.js';
import { insertRow, type Match, updateRow } from '../../store/matches.js';
import type { PlayerKey } from '../../store/players.js';
import { movesJson, type SearchView, searchPayoff, searchView } from '../../ui/search.js';

export const hideoutStatus = z.enum(['placing', 'finished', 'resigned']);

export const hideoutState = z.object({
  board: boardSchema,
  ...worthShape,
  draft: draftSchema,
  /** How the optimal Searcher fared. `expected` is her exact average against that hiding. */
  hunt: z
    .object({
      hiding: countsSchema,
      moves: countsSchema,
      expected: z.number(),
      /** What decided the looks that can miss. */
      seed: z.string().optional(),
      isNearBest: z.literal(true).optional(),
    })
    .optional(),
});

/** A match in which the player hides. */
export interface Hideout extends Match, PlayerKey, z.output<typeof hideoutState> {
  readonly status: z.output<typeof hideoutStatus>;
  readonly lastAction: string;
}

function toRow({ id, scope, userId, status, version, lastAction, ...state }: Hideout): Omit<HideoutRow, 'press'> {
  return { id, scope, userId, status, version, order: lastAction, state: JSON.stringify(state) };
}

async function newest({ database }: Services, where: Prisma.HideoutWhereInput): Promise<Hideout[]> {
  const rows = await database.client.hideout.findMany({ where, orderBy: { order: 'desc' }, take: 1 });
  return rows.map(({ state, order, status, press: _, ...columns }) => ({
    ...columns,
    lastAction: order,
    status: hideoutStatus.parse(status),
    ...readJson(hideoutState, state),
  }));
}

export async function createHideout(database: Database, hideout: Hideout, press?: string): Promise<void> {
  await insertRow(database, 'Hideout', { ...toRow(hideout), press });
}

export const hideoutStore: MatchStore<Hideout> = {
  table: 'Hideout',
  find: async (services, scope, id) => (await newest(services, { scope, id }))[0],
  async write({ database }, hideout) {
    const { status, state, version, order } = toRow(hideout);
    await updateRow(database, 'Hideout', hideout, { status, state, version, order, press: null });
    return hideout;
  },
  pressed: async (services, press) => (await newest(services, { press }))[0],
  unfinished: (services, player) => newest(services, { ...player, status: 'placing' }),
};

export interface HideoutView extends Pick<Hideout, 'id' | 'status' | 'board' | 'value' | 'upper' | 'draft'> {
  readonly hunt?: NonNullable<Hideout['hunt']> & { readonly search: SearchView };
}

/** Only its player sees the balls, until the Searcher has found them. */
export function hideoutView(
  { id, status, board, value, upper, draft, hunt, userId }: Hideout,
  readerId?: string,
): HideoutView {
  return {
    id,
    status,
    board,
    value,
    upper,
    draft: readerId === userId ? draft : EMPTY_DRAFT,
    hunt: hunt && { ...hunt, search: searchView(board, hunt.hiding, hunt.moves, hunt.seed) },
  };
}

export function hideoutJson({ id, status, board, value, upper, hunt }: HideoutView): object {
  if (!hunt) return { id, status, board };
  const { hiding, expected, search } = hunt;
  return {
    id,
    status,
    board,
    result: { payoff: searchPayoff(search), value, upper, expected, hiding, moves: movesJson(search) },
  };
}
