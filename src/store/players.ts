import type { Database } from './database.js';
import type { Transaction } from './drivers/driver.js';

export interface PlayerKey {
  readonly scope: string;
  readonly userId: string;
}

export interface Players {
  /** Must come before anything else is stored about the player. */
  remember(player: PlayerKey & { realm: string; name: string; isGuess?: boolean }): Promise<void>;
  /** Stores nothing about someone who has never played. */
  rename(player: PlayerKey & { name: string }): Promise<void>;
  scopesOf(realm: string, userId: string): Promise<string[]>;
  /** With their games, hideouts and standings. */
  remove(player: PlayerKey): Promise<void>;
  removeScope(scope: string): Promise<void>;
}

/** Small enough that deleting a large server never holds up other servers' moves. */
const ROWS_PER_DELETE = 500;

/** Until the transaction ends, no other one changes this player's standings. False if they have been forgotten. */
export async function lockPlayer(transaction: Transaction, { scope, userId }: PlayerKey): Promise<boolean> {
  const { count } = await transaction.player.updateMany({
    where: { scope, userId },
    data: { version: { increment: 1 } },
  });
  return count === 1;
}

interface Table {
  findMany(query: { where: { scope: string }; select: { id: true }; take: number }): Promise<{ id: string }[]>;
  deleteMany(query: { where: { id: { in: string[] } } }): Promise<unknown>;
}

async function deleteInBatches(table: Table, scope: string): Promise<void> {
  for (;;) {
    const rows = await table.findMany({ where: { scope }, select: { id: true }, take: ROWS_PER_DELETE });
    if (rows.length === 0) return;
    await table.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } });
  }
}

export function createPlayers({ client }: Database): Players {
  async function nameOf({ scope, userId }: PlayerKey): Promise<string | undefined> {
    return (await client.player.findUnique({ where: { scope_userId: { scope, userId } }, select: { name: true } }))
      ?.name;
  }

  return {
    async remember({ scope, userId, realm, name, isGuess }) {
      const known = await nameOf({ scope, userId });
      if (known === name || (known !== undefined && isGuess)) return;
      const where = { scope_userId: { scope, userId } };
      await client.player.upsert({ where, create: { scope, userId, realm, name }, update: { name } });
    },
    async rename({ scope, userId, name }) {
      const known = await nameOf({ scope, userId });
      if (known !== undefined && known !== name)
        await client.player.updateMany({ where: { scope, userId }, data: { name } });
    },
    async scopesOf(realm, userId) {
      const rows = await client.player.findMany({ where: { realm, userId }, select: { scope: true } });
      return rows.map(({ scope }) => scope);
    },
    async remove({ scope, userId }) {
      await client.player.deleteMany({ where: { scope, userId } });
    },
    async removeScope(scope) {
      for (const table of [client.duel, client.game, client.hideout]) await deleteInBatches(table, scope);
      await client.player.deleteMany({ where: { scope } });
    },
  };
}
