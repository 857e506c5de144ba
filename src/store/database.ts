import type { Client, Rebuild, Transaction } from './drivers/driver.js';
import { withDriver } from './drivers/index.js';
import { isDeadlock } from './errors.js';

export interface Database {
  readonly client: Client;
  /** It was set up by this opening. */
  readonly isNew: boolean;
  /**
   * Durable once it resolves. `work` must use only the client that it is given, and runs again if the database undoes
   * it to break a deadlock. It must not go on after a failed statement: PostgreSQL has then given up the transaction.
   */
  transaction<T>(work: (client: Transaction) => Promise<T>): Promise<T>;
  ping(): Promise<void>;
  close(): Promise<void>;
}

const DEADLOCK_ATTEMPTS = 3;

/** Creates and migrates the database as needed. */
export async function openDatabase(url: string, rebuild: Rebuild): Promise<Database> {
  const { client, isNew } = await withDriver(url, async (driver, migrations) => {
    await driver.check(migrations);
    const applied = await driver.migrate(migrations, rebuild);
    return { client: driver.connect(), isNew: applied.length === migrations.length };
  });
  return {
    client,
    isNew,
    async transaction(work) {
      for (let attempt = 1; ; attempt++) {
        try {
          return await client.$transaction(work);
        } catch (error) {
          if (attempt === DEADLOCK_ATTEMPTS || !isDeadlock(error)) throw error;
        }
      }
    },
    async ping() {
      await client.$queryRaw`SELECT 1`;
    },
    close: () => client.$disconnect(),
  };
}

/** How far the database has been migrated; rejects if a start or a game would fail. Creates and changes nothing. */
export function inspectDatabase(url: string): Promise<{ applied: number; pending: number }> {
  return withDriver(url, async (driver, migrations) => {
    await driver.check(migrations, true);
    const pending = (await driver.pending(migrations)).length;
    return { applied: migrations.length - pending, pending };
  });
}
