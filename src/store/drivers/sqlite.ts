import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { join, raw, sqltag as sql } from '@prisma/client/runtime/client';
import type Libsql from 'libsql';
import { isLocked, StoreError } from '../errors.js';
import { PrismaClient } from '../generated/sqlite/client.js';
import {
  type AppliedMigration,
  createHistorySql,
  HISTORY_TABLE,
  type Migration,
  pendingMigrations,
  recordMigrationSql,
  SELECT_APPLIED,
} from '../migrations/history.js';
import { needsRebuild, upgrade } from '../migrations/upgrade.js';
import {
  type Column,
  columnList,
  type Dialect,
  type Driver,
  quote,
  type Rebuild,
  type Session,
  selectAll,
  storedTime,
  type Value,
} from './driver.js';
import { openSqlite, rollBack, SqliteAdapter } from './sqlite-connection.js';
import { checkFile, checkPages } from './sqlite-file.js';

const QUEUE_LIMIT_MS = 60_000;
const TRANSACTION_LIMIT_MS = 15_000;
const MIGRATION_WAIT_MS = 60_000;
/** Reading every page of a larger file would hold up each start. */
const MOST_BYTES_CHECKED = 100 * 2 ** 20;

const dialect: Dialect = {
  table: (name) => raw(quote(name)),
  json: (column) => column,
  rowsIn: (_, columns, json) =>
    sql`SELECT ${join(columns.map((name) => raw(`value ->> '${name}'`)))} FROM json_each(${json})`,
  // Every transaction has the whole file to itself.
  opening: () => undefined,
};

export function sqliteDriver(path: string): Driver {
  // Opening a missing file would create it; an empty database in memory reads the same.
  const read: Driver['read'] = (work) =>
    withFile(existsSync(path) ? path : ':memory:', (file) => {
      file.exec('BEGIN DEFERRED');
      return work(sqliteSession(file));
    });
  return {
    async check(_, thorough) {
      checkFile(path);
      if (thorough || (existsSync(path) && statSync(path).size <= MOST_BYTES_CHECKED))
        await whenFree(async () => checkPages(path));
    },
    read,
    dialect,
    write: (work) =>
      withFile(createPrivately(path), async (file) => {
        begin(file);
        const result = await work(sqliteSession(file));
        commit(file);
        return result;
      }),
    pending: (migrations) => read((session) => session.pending(migrations)),
    migrate: (migrations, rebuild) =>
      whenFree(() => withFile(createPrivately(path), (file) => migrate(file, migrations, rebuild))),
    connect: () =>
      new PrismaClient({
        adapter: new SqliteAdapter({ url: path }),
        errorFormat: 'minimal',
        transactionOptions: { maxWait: QUEUE_LIMIT_MS, timeout: TRANSACTION_LIMIT_MS },
      }),
  };
}

/** The file holds the hidings of open games. SQLite gives its side files the same mode. */
function createPrivately(path: string): string {
  if (existsSync(path)) return path;
  mkdirSync(dirname(path), { recursive: true });
  closeSync(openSync(path, 'a', 0o600));
  return path;
}

async function withFile<T>(path: string, work: (file: Libsql.Database) => T | Promise<T>): Promise<T> {
  const file = openSqlite(path);
  try {
    const result = work(file);
    // A lock is let go in the same turn if it can be: waiting for one blocks this thread, and so its holder.
    return result instanceof Promise ? await result : result;
  } finally {
    // Closing ends no transaction while a statement awaits garbage collection.
    rollBack(file);
    file.close();
  }
}

/** Another process may be migrating, and the switch to WAL does not wait for a lock. */
async function whenFree<T>(work: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + MIGRATION_WAIT_MS;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isLocked(error) || Date.now() > deadline) throw error;
      await sleep(20 + 80 * Math.random());
    }
  }
}

/** With foreign keys on, rebuilding a table deletes its children. The pragma does nothing inside a transaction. */
function begin(file: Libsql.Database): void {
  file.exec('PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE');
}

function commit(file: Libsql.Database): void {
  if (file.prepare('PRAGMA foreign_key_check').all().length > 0) {
    throw new StoreError('That would leave rows that refer to missing ones. The database was left untouched.');
  }
  file.exec('COMMIT');
}

function migrate(
  file: Libsql.Database,
  migrations: readonly Migration[],
  rebuild: Rebuild,
): Migration[] | Promise<Migration[]> {
  // Checked before the switch to WAL, which writes to the file.
  const upToDate = pendingIn(file, migrations).length === 0;
  file.exec('PRAGMA journal_mode = WAL');
  if (upToDate) return [];
  begin(file);
  const pending = pendingIn(file, migrations);
  if (needsRebuild(pending, migrations)) {
    return upgrade(sqliteSession(file), migrations, rebuild).then(() => {
      commit(file);
      return pending;
    });
  }
  applyIn(file, pending);
  commit(file);
  return pending;
}

type Stored = Exclude<Value, boolean>;

function pendingIn(file: Libsql.Database, migrations: readonly Migration[]): Migration[] {
  const hasHistory = file.prepare('SELECT 1 FROM sqlite_master WHERE name = ?').all([HISTORY_TABLE]).length > 0;
  return pendingMigrations(hasHistory ? (file.prepare(SELECT_APPLIED).all() as AppliedMigration[]) : [], migrations);
}

function applyIn(file: Libsql.Database, migrations: readonly Migration[]): void {
  file.exec(createHistorySql('DATETIME'));
  for (const { name, sql, checksum } of migrations) {
    file.exec(sql);
    file.prepare(recordMigrationSql('?, ?, ?')).run([randomUUID(), checksum, name]);
  }
}

function fromStored({ type }: Column, value: Stored): Value {
  if (value === null) return null;
  if (type === 'boolean') return value !== 0;
  if (type === 'time') return new Date(value).toISOString();
  return type === 'number' && !Number.isFinite(value) ? String(value) : value;
}

function toStored({ type }: Column, value: Value): Stored {
  if (value === null) return null;
  if (typeof value === 'boolean' || type === 'number') return Number(value);
  return type === 'time' ? storedTime(String(value)) : value;
}

function sqliteSession(file: Libsql.Database): Session {
  return {
    pending: async (migrations) => pendingIn(file, migrations),
    apply: async (migrations) => applyIn(file, migrations),
    async *rows(table, orderBy) {
      const select = file.prepare(selectAll(table, orderBy)).raw(true);
      for (const values of select.iterate() as Iterable<Stored[]>) {
        yield Object.fromEntries(table.columns.map((column, at) => [column.name, fromStored(column, values[at])]));
      }
    },
    async insert(table, rows) {
      const places = table.columns.map(() => '?');
      const insert = file.prepare(`INSERT INTO ${quote(table.name)} (${columnList(table)}) VALUES (${places})`);
      for (const row of rows) insert.run(table.columns.map((column) => toStored(column, row[column.name])));
    },
    isEmpty: async ({ name }) => file.prepare(`SELECT 1 FROM ${quote(name)} LIMIT 1`).all().length === 0,
    empty: async ({ name }) => void file.exec(`DELETE FROM ${quote(name)}`),
    drop: async (tableName) => void file.exec(`DROP TABLE ${quote(tableName)}`),
  };
}
