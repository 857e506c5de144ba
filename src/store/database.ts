import { type Client, type Driver, loadDriver, type Purpose, type Transaction } from './driver.js';
import { isConflict, StoreError } from './errors.js';
import { describeLocation, type Location, parseLocation } from './location.js';
import { readMigrations } from './migrations.js';

export type { Client, Transaction } from './driver.js';
export { isOutage, isUniqueViolation } from './errors.js';

export interface Database {
  readonly client: Client;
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
export async function openDatabase(url: string, purpose: Purpose = 'play'): Promise<Database> {
  const client = await withDriver(url, async (driver, { kind }) => {
    await driver.migrate(readMigrations(kind));
    return driver.connect(purpose);
  });
  return {
    client,
    async transaction(work) {
      for (let attempt = 1; ; attempt++) {
        try {
          return await client.$transaction(work);
        } catch (error) {
          if (purpose !== 'play' || attempt === DEADLOCK_ATTEMPTS || !isConflict(error)) throw error;
        }
      }
    },
    async ping() {
      await client.$queryRaw`SELECT 1`;
    },
    close: () => client.$disconnect(),
  };
}

/** How far the database has been migrated. Creates and changes nothing. */
export function inspectDatabase(url: string): Promise<{ applied: number; pending: number }> {
  return withDriver(url, async (driver, { kind }) => {
    const migrations = readMigrations(kind);
    const pending = (await driver.pending(migrations)).length;
    return { applied: migrations.length - pending, pending };
  });
}

async function withDriver<T>(url: string, work: (driver: Driver, location: Location) => Promise<T>): Promise<T> {
  const location = parseLocation(url);
  if (!location) throw new StoreError('DATABASE_URL must be file:PATH or postgresql://USER:PASSWORD@HOST/NAME.');
  const driver = await loadDriver(location);
  try {
    return await work(driver, location);
  } catch (cause) {
    if (cause instanceof StoreError || !(cause instanceof Error)) throw cause;
    const reason = cause.message || (cause as NodeJS.ErrnoException).code;
    throw new StoreError(`Cannot open ${describeLocation(location)}: ${reason}. Check DATABASE_URL.`, { cause });
  }
}
