import { describeDatabase, type Location, parseLocation } from '../../config/location.js';
import { cureFor } from '../cures.js';
import { StoreError } from '../errors.js';
import { type Migration, readMigrations } from '../migrations/history.js';
import type { Driver } from './driver.js';

/** Each driver brings megabytes of code, so only the one in use is loaded. */
export async function loadDriver(location: Location): Promise<Driver> {
  return location.kind === 'sqlite'
    ? (await import('./sqlite.js')).sqliteDriver(location.path)
    : (await import('./postgresql.js')).postgresqlDriver(location.address, location.schema);
}

/** Names the database in any error that does not explain itself. */
export async function withDriver<T>(
  url: string,
  work: (driver: Driver, migrations: readonly Migration[]) => Promise<T>,
): Promise<T> {
  const location = parseLocation(url);
  const driver = await loadDriver(location);
  try {
    return await work(driver, readMigrations(location.kind));
  } catch (cause) {
    if (cause instanceof StoreError || !(cause instanceof Error)) throw cause;
    const reason = cause.message || (cause as NodeJS.ErrnoException).code;
    throw new StoreError(`Cannot use ${describeDatabase(url)}: ${reason}. ${cureFor(cause) ?? 'Check DATABASE_URL.'}`, {
      cause,
    });
  }
}
