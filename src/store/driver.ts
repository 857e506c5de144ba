import { StoreError } from './errors.js';
import type { Prisma, PrismaClient } from './generated/sqlite/client.js';
import { describeDatabase, type Location, parseLocation } from './location.js';
import { type Migration, readMigrations } from './migrations.js';
import type { Row, Table } from './tables.js';

/** Both clients come from one models file, so SQLite's types stand for both. */
export type Client = PrismaClient;
export type Transaction = Prisma.TransactionClient;

/** One transaction on whole tables. It bypasses Prisma, whose client knows only the newest models. */
export interface Session {
  pending(migrations: readonly Migration[]): Promise<Migration[]>;
  apply(migrations: readonly Migration[]): Promise<void>;
  rows(table: Table): AsyncIterable<Row>;
  insert(table: Table, rows: readonly Row[]): Promise<void>;
  /** Keeps others from writing to the table until the session ends. */
  isEmpty(table: Table): Promise<boolean>;
  drop(tableName: string): Promise<void>;
}

/** What differs between the databases. */
export interface Driver {
  /** Changes nothing. */
  pending(migrations: readonly Migration[]): Promise<Migration[]>;
  /** All or nothing, and once however many processes call it together. Returns what this call applied. */
  migrate(migrations: readonly Migration[]): Promise<Migration[]>;
  /** One snapshot, of any length, which holds up no writer. */
  read<T>(work: (session: Session) => Promise<T>): Promise<T>;
  /** All or nothing, under the migration lock. */
  write<T>(work: (session: Session) => Promise<T>): Promise<T>;
  connect(): Client;
}

/** Each driver brings megabytes of code, so only the one in use is loaded. */
export async function loadDriver(location: Location): Promise<Driver> {
  return location.kind === 'sqlite'
    ? (await import('./sqlite.js')).sqliteDriver(location.path)
    : (await import('./postgresql.js')).postgresqlDriver(location.url, location.schema);
}

/** Names the database in any error that does not explain itself. */
export async function withDriver<T>(
  url: string,
  work: (driver: Driver, migrations: readonly Migration[]) => Promise<T>,
): Promise<T> {
  const location = parseLocation(url);
  if (!location) throw new StoreError('DATABASE_URL must be file:PATH or postgresql://USER:PASSWORD@HOST/NAME.');
  const driver = await loadDriver(location);
  try {
    return await work(driver, readMigrations(location.kind));
  } catch (cause) {
    if (cause instanceof StoreError || !(cause instanceof Error)) throw cause;
    const reason = cause.message || (cause as NodeJS.ErrnoException).code;
    throw new StoreError(`Cannot use ${describeDatabase(url)}: ${reason}. Check DATABASE_URL.`, { cause });
  }
}
