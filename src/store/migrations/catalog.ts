import type Libsql from 'libsql';
import type { Column, Table } from '../drivers/driver.js';
import { openSqlite } from '../drivers/sqlite-connection.js';
import type { Migration } from './history.js';

const TYPES: Readonly<Record<string, Column['type']>> = {
  TEXT: 'text',
  INTEGER: 'number',
  REAL: 'number',
  BOOLEAN: 'boolean',
  DATETIME: 'time',
};

function columnsOf(file: Libsql.Database, table: string): Column[] {
  const found = file.prepare('SELECT name, type, "notnull" FROM pragma_table_info(?)').raw(true).all([table]);
  return (found as [string, string, number][]).map(([name, type, notNull]) => {
    if (!(type in TYPES)) throw new Error(`A backup cannot hold ${table}.${name}, of type ${type}.`);
    return { name, type: TYPES[type], required: notNull === 1 };
  });
}

/** The tables that these SQLite migrations make, each after those that it refers to. */
export function tablesAfter(migrations: readonly Migration[]): Table[] {
  const file = openSqlite(':memory:');
  const names = (sql: string, ...values: string[]): string[] =>
    file.prepare(sql).raw(true).all(values).flat() as string[];
  try {
    for (const { sql } of migrations) file.exec(sql);
    const tables: Table[] = [];
    const seen = new Set<string>();
    const add = (name: string): void => {
      if (seen.has(name)) return;
      seen.add(name);
      names('SELECT "table" FROM pragma_foreign_key_list(?)', name).forEach(add);
      tables.push({ name, columns: columnsOf(file, name) });
    };
    names("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY name").forEach(add);
    return tables;
  } finally {
    file.close();
  }
}
