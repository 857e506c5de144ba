import type { Prisma, PrismaClient } from './generated/sqlite/client.js';
import type { Location } from './location.js';
import type { Migration } from './migrations.js';

/** Both clients come from one models file, so SQLite's types stand for both. */
export type Client = PrismaClient;
export type Transaction = Prisma.TransactionClient;

/**
 * - `play`: short transactions that may write, and give up soon.
 * - `read`: a snapshot of any length, which holds up no writer.
 * - `load`: a writing transaction of any length.
 */
export type Purpose = 'play' | 'read' | 'load';

/** What differs between the databases. */
export interface Driver {
  /** Changes nothing. */
  pending(migrations: readonly Migration[]): Promise<Migration[]>;
  /** All or nothing, and once however many processes call it together. Returns what this call applied. */
  migrate(migrations: readonly Migration[]): Promise<Migration[]>;
  connect(purpose: Purpose): Client;
}

/** Each driver brings megabytes of code, so only the one in use is loaded. */
export async function loadDriver(location: Location): Promise<Driver> {
  return location.kind === 'sqlite'
    ? (await import('./sqlite.js')).sqliteDriver(location.path)
    : (await import('./postgresql.js')).postgresqlDriver(location.url, location.schema);
}

/** The longest delay that a timer takes, about 24 days. */
export const UNLIMITED_MS = 2 ** 31 - 1;
