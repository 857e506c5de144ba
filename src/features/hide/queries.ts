import type { Services } from '../../engine/feature.js';
import type { MatchStore } from '../../engine/match/kind.js';
import type { Database } from '../../store/database.js';
import type { Hideout as HideoutRow, Prisma } from '../../store/generated/sqlite/client.js';
import { readJson } from '../../store/json.js';
import { insertRow, updateRow } from '../../store/matches.js';
import type { Hideout } from './hideout.js';
import { hideoutState, hideoutStatus } from './hideout.js';

function toRow({ id, scope, userId, status, version, lastAction, ...state }: Hideout): Omit<HideoutRow, 'press'> {
  return { id, scope, userId, status, version, order: lastAction, state: JSON.stringify(state) };
}

async function newest({ database }: Services, where: Prisma.HideoutWhereInput): Promise<Hideout[]> {
  const rows = await database.client.hideout.findMany({ where, orderBy: { order: 'desc' }, take: 1 });
  return rows.map(({ state, order, status, press: _, ...columns }) => ({
    ...{ ...columns, lastAction: order, status: hideoutStatus.parse(status) },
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
