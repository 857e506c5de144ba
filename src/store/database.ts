import type { Client, Dialect, Locks, Rebuild, Transaction } from './drivers/driver.js';
import { withDriver } from './drivers/index.js';
import { isDeadlock } from './errors.js';

export interface Database {
  readonly client: Client;
  readonly dialect: Dialect;
  /** It was set up by this opening. */
  readonly isNew: boolean;
  /**
   * Durable once it resolves. `work` must use only the client that it is given, and runs again if the database undoes
   * it to break a deadlock. It must not go on after a failed statement: PostgreSQL has then given up the transaction.
   */
  transaction<T>(work: (client: Transaction) => Promise<T>, locks?: Locks): Promise<T>;
  ping(): Promise<void>;
  close(): Promise<void>;
}

const DEADLOCK_ATTEMPTS = 3;

/** Creates and migrates the database as needed. */
export async function openDatabase(url: string, rebuild: Rebuild): Promise<Database> {
  const { client, dialect, isNew } = await withDriver(url, async (driver, migrations) => {
    await driver.check(migrations);
    const applied = await driver.migrate(migrations, rebuild);
    return { client: driver.connect(), dialect: driver.dialect, isNew: applied.length === migrations.length };
  });
  return {
    client,
    dialect,
    isNew,
    async transaction(work, locks = {}) {
      const opening = dialect.opening(locks);
      for (let attempt = 1; ; attempt++) {
        try {
          return await client.$transaction(async (transaction) => {
            if (opening) await transaction.$executeRaw(opening);
            return work(transaction);
          });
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
export function inspectDatabase(url: string, thorough = true): Promise<{ applied: number; pending: number }> {
  return withDriver(url, async (driver, migrations) => {
    await driver.check(migrations, thorough);
    const pending = (await driver.pending(migrations)).length;
    return { applied: migrations.length - pending, pending };
  });
}
