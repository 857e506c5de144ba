import type { Driver, Rebuild, Row, Session, Table } from '../drivers/driver.js';
import { BackupRefused } from '../errors.js';
import { tablesAfter } from '../migrations/catalog.js';
import { HISTORY_TABLE, type Migration } from '../migrations/history.js';
import { upgrade } from '../migrations/upgrade.js';
import { type Entry, makeBackupLines, parseBackupLines } from './file.js';

const BATCH_ROWS = 500;

/** Rows by table. */
export type RowCounts = Record<string, number>;

export interface Target {
  readonly driver: Driver;
  readonly migrations: readonly Migration[];
  /** The same migrations for SQLite, which tell the tables of any version. */
  readonly catalog: readonly Migration[];
  readonly rebuild: Rebuild;
}

async function* counted(entries: AsyncIterable<Entry>, counts: RowCounts): AsyncGenerator<Entry> {
  for await (const entry of entries) {
    const [{ name }] = entry;
    counts[name] = (counts[name] ?? 0) + 1;
    yield entry;
  }
}

async function* entriesOf(session: Session, tables: readonly Table[]): AsyncGenerator<Entry> {
  for (const table of tables) for await (const row of session.rows(table)) yield [table, row];
}

/** One moment of the database, at whatever version it has. It is not migrated or changed. */
export function writeBackup(
  { driver, migrations, catalog }: Target,
  save: (lines: AsyncIterable<string>) => Promise<void>,
): Promise<RowCounts> {
  return driver.read(async (session) => {
    const applied = migrations.length - (await session.pending(migrations)).length;
    if (applied === 0) throw new BackupRefused('Boxhunt has never used this database. Check DATABASE_URL.');
    const counts: RowCounts = {};
    const entries = entriesOf(session, tablesAfter(catalog.slice(0, applied)));
    await save(makeBackupLines(migrations[applied - 1].name, counted(entries, counts)));
    return counts;
  });
}

/** All or nothing. The rows go into the tables of the backup's own version, and later migrations then run on them. */
export async function restoreBackup(
  target: Target,
  lines: AsyncIterable<string>,
  replace: boolean,
): Promise<RowCounts> {
  const { driver, migrations, catalog } = target;
  const backup = await parseBackupLines(lines);
  const version = migrations.findIndex(({ name }) => name === backup.migration) + 1;
  if (version === 0) throw new BackupRefused('A newer Boxhunt wrote this backup. Upgrade, then restore it.');
  return driver.write(async (session) => {
    await clear(session, target, replace);
    await session.apply(migrations.slice(0, version));
    const counts: RowCounts = {};
    await load(session, counted(backup.entries(tablesAfter(catalog.slice(0, version))), counts));
    await upgrade(session, migrations, target.rebuild);
    return counts;
  });
}

async function clear(session: Session, { migrations, catalog }: Target, replace: boolean): Promise<void> {
  const applied = migrations.length - (await session.pending(migrations)).length;
  if (applied === 0) return;
  for (const table of tablesAfter(catalog.slice(0, applied)).reverse()) {
    if (!replace && !(await session.isEmpty(table))) {
      throw new BackupRefused(
        'The database already holds data, and was left untouched. ' +
          'Point DATABASE_URL at an empty one, or add --force to replace all that it holds.',
      );
    }
    await session.drop(table.name);
  }
  await session.drop(HISTORY_TABLE);
}

async function* inBatches(entries: AsyncIterable<Entry>): AsyncGenerator<{ table: Table; rows: Row[] }> {
  let batch: { table: Table; rows: Row[] } | undefined;
  for await (const [table, row] of entries) {
    if (batch?.table !== table || batch.rows.length === BATCH_ROWS) {
      if (batch) yield batch;
      batch = { table, rows: [] };
    }
    batch.rows.push(row);
  }
  if (batch) yield batch;
}

/** Reads on past a refused row: if the backup proves damaged, that is the cause to name. */
async function load(session: Session, entries: AsyncIterable<Entry>): Promise<void> {
  let failure: unknown;
  for await (const { table, rows } of inBatches(entries)) {
    failure ??= await session.insert(table, rows).catch((error: unknown) => error);
  }
  if (failure) throw failure;
}
