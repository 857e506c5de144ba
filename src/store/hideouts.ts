import type { Hideout } from '../game/hideout.js';
import { asConflict, expectOneRow } from './conflict.js';
import type { Database } from './database.js';
import type { Prisma, Hideout as Row } from './generated/sqlite/client.js';
import type { PlayerKey } from './players.js';

export interface Hideouts {
  create(hideout: Hideout): Promise<void>;
  /** Throws a `Conflict` if the stored hideout is no longer at this version. */
  save(hideout: Hideout): Promise<Hideout>;
  find(scope: string, id: string): Promise<Hideout | undefined>;
  newestOpen(player: PlayerKey): Promise<Hideout | undefined>;
}

function toRow({ id, scope, userId, status, version, order, ...state }: Hideout): Row {
  return { id, scope, userId, status, version, order, state: JSON.stringify(state) };
}

export function createHideouts({ client }: Database): Hideouts {
  async function newest(where: Prisma.HideoutWhereInput): Promise<Hideout | undefined> {
    const row = await client.hideout.findFirst({ where, orderBy: { order: 'desc' } });
    if (!row) return undefined;
    const { state, ...columns } = row;
    return { ...columns, ...JSON.parse(state) };
  }

  return {
    async create(hideout) {
      await client.hideout.createMany({ data: toRow(hideout) }).catch(asConflict);
    },
    async save(hideout) {
      const saved = { ...hideout, version: hideout.version + 1 };
      const { id, status, state, version, order } = toRow(saved);
      const where = { id, version: hideout.version };
      expectOneRow(await client.hideout.updateMany({ where, data: { status, state, version, order } }));
      return saved;
    },
    find: (scope, id) => newest({ scope, id }),
    newestOpen: ({ scope, userId }) => newest({ scope, userId, status: 'placing' }),
  };
}
