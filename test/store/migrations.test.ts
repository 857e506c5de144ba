import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { diff } from '../../prisma/tools/diff.js';
import { readSchema } from '../../prisma/tools/schema.js';
import { DATABASE_KINDS } from '../../src/config/location.js';
import { inspectDatabase, openDatabase } from '../../src/store/database.js';
import { withDriver } from '../../src/store/drivers/index.js';
import { isOutage } from '../../src/store/errors.js';
import { makeMigration, readMigrations } from '../../src/store/migrations/history.js';
import { freshDatabaseUrl, onEachDatabase, postgresTest, slowTest } from '../support/database/fresh.js';
import { inProcesses } from '../support/database/processes.js';
import { freePort, query } from '../support/database/server.js';

const migrateWith = (url: string, ...scripts: string[]) =>
  withDriver(url, (driver, ours) =>
    driver.migrate([...ours, ...scripts.map((sql, index) => makeMigration(`9999_later_${index}`, sql))]),
  );

/** SQLite's bytes; PostgreSQL's catalog and history, with the transaction that last wrote each row. */
async function fingerprint(url: string) {
  if (url.startsWith('file:')) return readFileSync(url.slice('file:'.length)).toString('base64');
  return [
    await query(url, "SELECT xmin, relname FROM pg_class WHERE relnamespace = 'public'::regnamespace ORDER BY relname"),
    await query(url, 'SELECT xmin, * FROM _prisma_migrations ORDER BY migration_name'),
  ];
}

test('both databases have migrations of the same names', () => {
  const [sqlite, postgresql] = DATABASE_KINDS.map((kind) => readMigrations(kind).map(({ name }) => name));
  expect(sqlite.length).toBeGreaterThan(0);
  expect(postgresql).toEqual(sqlite);
});

test('line ends do not change a checksum', () => {
  expect(makeMigration('a', 'one;\r\ntwo;\r\n')).toEqual(makeMigration('a', 'one;\ntwo;\n'));
});

onEachDatabase((kind) => {
  const names = readMigrations(kind).map(({ name }) => name);

  test('the migrations make the models', async () => {
    expect(await diff(await freshDatabaseUrl(kind), readMigrations(kind), readSchema(kind))).toBe('');
  });

  test('the drift check sees a field without a migration, and a migration without a model', async () => {
    const schema = readSchema(kind).replace('model Receipt {', 'model Receipt {\n  colour String?');
    expect(await diff(await freshDatabaseUrl(kind), readMigrations(kind), schema)).toMatch(/ADD COLUMN\s+"colour"/);
    const stray = makeMigration('9999_stray', 'CREATE INDEX "stray" ON "Player" ("name");');
    const drift = await diff(await freshDatabaseUrl(kind), [...readMigrations(kind), stray], readSchema(kind));
    expect(drift).toMatch(/DROP INDEX .*"stray"/);
  });

  slowTest('replicas that start together migrate once, and all work', async () => {
    const url = await freshDatabaseUrl(kind);
    const applied = await inProcesses(
      ['a', 'b', 'c', 'd'],
      url,
      `const applied = await withDriver(url, (driver, migrations) => driver.migrate(migrations));
       const database = await openDatabase(url);
       await database.client.receipt.create({ data: { id: name, receivedAt: new Date() } });
       await database.close();
       return applied.map((migration) => migration.name);`,
    );
    expect(applied.flat()).toEqual(names);
    const database = await openDatabase(url);
    expect(await database.client.receipt.count()).toBe(4);
    await database.close();
  });

  test('a database from a newer version is refused, untouched', async () => {
    const url = await freshDatabaseUrl(kind);
    await migrateWith(url, 'CREATE TABLE "Badge" ("id" TEXT);');
    const before = await fingerprint(url);
    await expect(openDatabase(url)).rejects.toThrow(/9999_later_0.*newer Boxhunt.*upgrade/);
    expect(await fingerprint(url)).toEqual(before);
  });

  test('a migration that has been edited since it ran is refused', async () => {
    const url = await freshDatabaseUrl(kind);
    await migrateWith(url, 'CREATE TABLE "Badge" ("id" TEXT);');
    await expect(migrateWith(url, 'CREATE TABLE "Medal" ("id" TEXT);')).rejects.toThrow('9999_later_0 differs');
  });

  test('a migration that fails undoes those before it', async () => {
    const url = await freshDatabaseUrl(kind);
    await migrateWith(url);
    const good = 'CREATE TABLE "Badge" ("id" TEXT);';
    await expect(migrateWith(url, good, 'DROP TABLE "Missing";')).rejects.toThrow('Missing');
    expect(await inspectDatabase(url)).toEqual({ applied: names.length, pending: 0 });
    expect(await migrateWith(url, good)).toHaveLength(1);
  });

  test('inspecting changes nothing', async () => {
    const url = await freshDatabaseUrl(kind);
    expect(await inspectDatabase(url)).toEqual({ applied: 0, pending: names.length });
    if (kind === 'sqlite') expect(existsSync(url.slice('file:'.length))).toBe(false);
    else expect(await query(url, "SELECT 1 FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  });
});

test('rebuilding an SQLite table keeps its children, and orphaning them is refused', async () => {
  const url = await freshDatabaseUrl('sqlite');
  const family = `CREATE TABLE parent (id TEXT PRIMARY KEY);
    CREATE TABLE child (id TEXT REFERENCES parent (id) ON DELETE CASCADE);
    INSERT INTO parent VALUES ('a'); INSERT INTO child VALUES ('a');`;
  const rebuild = `PRAGMA foreign_keys=OFF; CREATE TABLE new_parent (id TEXT PRIMARY KEY);
    INSERT INTO new_parent SELECT * FROM parent; DROP TABLE parent; ALTER TABLE new_parent RENAME TO parent;`;
  await migrateWith(url, family);
  await migrateWith(url, family, rebuild);
  await expect(migrateWith(url, family, rebuild, 'DELETE FROM parent;')).rejects.toThrow('refer to missing ones');
});

test.skipIf(process.platform === 'win32')('only its owner can read a new SQLite file', async () => {
  const url = await freshDatabaseUrl('sqlite');
  await migrateWith(url);
  expect(statSync(url.slice('file:'.length)).mode & 0o777).toBe(0o600);
});

test('a file that is no database is named, and left as it was', async () => {
  const url = await freshDatabaseUrl('sqlite');
  const path = url.slice('file:'.length);
  writeFileSync(path, 'my shopping list\n'.repeat(100));
  await expect(openDatabase(url)).rejects.toThrow(`Cannot use SQLite at ${path}: file is not a database`);
  expect(readFileSync(path, 'utf8')).toBe('my shopping list\n'.repeat(100));
});

postgresTest('?schema= keeps every table in that schema', async () => {
  const url = await freshDatabaseUrl('postgresql');
  const database = await openDatabase(`${url}?schema=Box%20hunt`);
  await database.client.receipt.create({ data: { id: 'a', receivedAt: new Date() } });
  expect(await database.client.$queryRaw`SELECT id FROM "Receipt"`).toEqual([{ id: 'a' }]);
  await database.close();
  const schemas = await query(
    url,
    "SELECT DISTINCT schemaname FROM pg_tables WHERE schemaname !~ '^(pg_|information)'",
  );
  expect(schemas).toEqual([{ schemaname: 'Box hunt' }]);
});

test('a server that is down is an outage, named without its password', async () => {
  const place = `127.0.0.1:${await freePort()}/games`;
  const error = await openDatabase(`postgresql://ada:hunter2@${place}`).catch((error) => error);
  expect(error.message).toContain(`Cannot use PostgreSQL at ${place}`);
  expect(error.message).not.toContain('hunter2');
  expect(isOutage(error)).toBe(true);
});
