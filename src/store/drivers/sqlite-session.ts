import { randomUUID } from 'node:crypto';
import type Libsql from 'libsql';
import {
  type AppliedMigration,
  createHistorySql,
  HISTORY_TABLE,
  type Migration,
  pendingMigrations,
  recordMigrationSql,
  SELECT_APPLIED,
} from '../migrations/history.js';
import type { Session } from './driver.js';
import { type Column, columnList, quote, selectAll, storedTime, type Value } from './tables.js';

type Stored = Exclude<Value, boolean>;

export function pendingIn(file: Libsql.Database, migrations: readonly Migration[]): Migration[] {
  const hasHistory = file.prepare('SELECT 1 FROM sqlite_master WHERE name = ?').all([HISTORY_TABLE]).length > 0;
  return pendingMigrations(hasHistory ? (file.prepare(SELECT_APPLIED).all() as AppliedMigration[]) : [], migrations);
}

export function applyIn(file: Libsql.Database, migrations: readonly Migration[]): void {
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

export function sqliteSession(file: Libsql.Database): Session {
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
