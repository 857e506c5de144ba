import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type Libsql from 'libsql';
import { type Driver, UNLIMITED_MS } from './driver.js';
import { isOutage, StoreError } from './errors.js';
import { PrismaClient } from './generated/sqlite/client.js';
import {
  type AppliedMigration,
  createHistorySql,
  type Migration,
  pendingMigrations,
  recordMigrationSql,
  SELECT_APPLIED,
} from './migrations.js';
import { openSqlite, rollBack, SqliteAdapter } from './sqlite-connection.js';

const QUEUE_LIMIT_MS = 60_000;
const TRANSACTION_LIMIT_MS = 15_000;
const MIGRATION_WAIT_MS = 60_000;

export function sqliteDriver(path: string): Driver {
  return {
    pending: async (migrations) =>
      existsSync(path) ? withFile(path, (file) => pendingIn(file, migrations)) : [...migrations],
    migrate: (migrations) => {
      createPrivately(path);
      return whenFree(() => withFile(path, (file) => migrate(file, migrations)));
    },
    connect: (purpose) =>
      new PrismaClient({
        adapter: new SqliteAdapter(path, purpose !== 'read'),
        errorFormat: 'minimal',
        transactionOptions: {
          maxWait: QUEUE_LIMIT_MS,
          timeout: purpose === 'play' ? TRANSACTION_LIMIT_MS : UNLIMITED_MS,
        },
      }),
  };
}

/** The file holds the hidings of open games. SQLite gives its side files the same mode. */
function createPrivately(path: string): void {
  if (existsSync(path)) return;
  mkdirSync(dirname(path), { recursive: true });
  closeSync(openSync(path, 'a', 0o600));
}

function withFile<T>(path: string, work: (file: Libsql.Database) => T): T {
  const file = openSqlite(path);
  try {
    return work(file);
  } finally {
    file.close();
  }
}

/** Another process may be migrating, and the switch to WAL does not wait for a lock. */
async function whenFree<T>(work: () => T): Promise<T> {
  const deadline = Date.now() + MIGRATION_WAIT_MS;
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(isOutage(error) && String(error).includes('locked')) || Date.now() > deadline) throw error;
      await sleep(20 + 80 * Math.random());
    }
  }
}

function pendingIn(file: Libsql.Database, migrations: readonly Migration[]): Migration[] {
  const hasHistory = file.prepare("SELECT 1 FROM sqlite_master WHERE name = '_prisma_migrations'").all().length > 0;
  return pendingMigrations(hasHistory ? (file.prepare(SELECT_APPLIED).all() as AppliedMigration[]) : [], migrations);
}

function migrate(file: Libsql.Database, migrations: readonly Migration[]): Migration[] {
  // Checked before the switch to WAL, which writes to the file.
  const upToDate = pendingIn(file, migrations).length === 0;
  file.exec('PRAGMA journal_mode = WAL');
  if (upToDate) return [];
  // With foreign keys on, rebuilding a table deletes its children. The pragma does nothing inside a transaction.
  file.exec('PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE');
  try {
    const pending = pendingIn(file, migrations);
    file.exec(createHistorySql('DATETIME'));
    for (const { name, sql, checksum } of pending) {
      file.exec(sql);
      file.prepare(recordMigrationSql('?, ?, ?')).run([randomUUID(), checksum, name]);
    }
    if (file.prepare('PRAGMA foreign_key_check').all().length > 0) {
      throw new StoreError('Migrating would leave rows that refer to missing ones. The database was left untouched.');
    }
    file.exec('COMMIT');
    return pending;
  } finally {
    rollBack(file);
  }
}
