import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restoreBackup, writeBackup } from '../../src/store/backup/transfer.js';
import { inspectDatabase, openDatabase } from '../../src/store/database.js';
import { withDriver } from '../../src/store/drivers/index.js';
import { Prisma } from '../../src/store/generated/sqlite/client.js';
import { tablesAfter } from '../../src/store/migrations/catalog.js';
import { makeMigration, readMigrations } from '../../src/store/migrations/history.js';
import { freshDatabaseUrl, onEachDatabase, postgresTest, slowTest } from '../support/database/fresh.js';

const TABLES = tablesAfter(readMigrations('sqlite'));
const AWKWARD = {
  text: ['', 'Zoë 🎲', '\'"; DROP TABLE "Game"; --', 'a\nb\r\u2028\\n', '007', '1e3', 'null'],
  number: [0, -1, 2 ** 31 - 1],
  boolean: [true, false],
  time: [new Date(0), new Date('2026-03-29T01:30:00.001Z'), new Date('2099-12-31T23:59:59.990Z')],
};
const FLOATS = [0.1 + 0.2, 1e-300, -1 / 3, 25.951456310679614];

const delegate = (client, model: string) => client[model[0].toLowerCase() + model.slice(1)];

async function using(url: string, work) {
  const database = await openDatabase(url);
  return work(database.client).finally(database.close);
}

/** Rows in every table. Text columns of one name agree, so that each row has its parent. */
async function filled(kind, count = 14) {
  const url = await freshDatabaseUrl(kind);
  const value = ({ name, type, required }, index: number) => {
    if (!required && index % 2 === 1) return null;
    const values = name.endsWith('Key') ? FLOATS : AWKWARD[type];
    const chosen = values[index % values.length];
    return type === 'text' && index >= AWKWARD.text.length ? `${chosen}${index}` : chosen;
  };
  await using(url, async (client) => {
    for (const { name, columns } of TABLES) {
      const row = (_, index: number) =>
        Object.fromEntries(columns.map((column) => [column.name, value(column, index)]));
      await delegate(client, name).createMany({ data: Array.from({ length: count }, row) });
    }
  });
  return url;
}

/** Through Prisma and its own list of models, so that it does not share the backup's idea of them. */
const contents = (url: string) =>
  using(url, async (client) => {
    const all = {};
    for (const model of Object.values(Prisma.ModelName)) {
      all[model] = (await delegate(client, model).findMany()).map((row) => JSON.stringify(row)).sort();
    }
    return all;
  });

const asVersion = (url: string, later, work) =>
  withDriver(url, (driver, ours) =>
    work({ driver, migrations: [...ours, ...later], catalog: [...readMigrations('sqlite'), ...later] }),
  );

async function backUp(url: string, { later = [], afterLine = async (_count: number) => {} } = {}) {
  const lines: string[] = [];
  await asVersion(url, later, (target) =>
    writeBackup(target, async (source) => {
      for await (const line of source) await afterLine(lines.push(line.slice(0, -1)));
    }),
  );
  return lines;
}

const restore = (url: string, lines: string[], { replace = false, later = [] } = {}) =>
  asVersion(url, later, (target) => restoreBackup(target, Readable.from(lines), replace));

postgresTest('every row of every model goes from SQLite to PostgreSQL and back', async () => {
  const source = await filled('sqlite', 1001);
  const original = await contents(source);
  for (const rows of Object.values(original)) expect(rows).toHaveLength(1001);
  const [there, back] = [await freshDatabaseUrl('postgresql'), await freshDatabaseUrl('sqlite')];
  const counts = await restore(there, await backUp(source));
  expect(counts).toEqual(Object.fromEntries(Object.keys(original).map((model) => [model, 1001])));
  expect(await contents(there)).toEqual(original);
  await restore(back, await backUp(there));
  expect(await contents(back)).toEqual(original);
});

onEachDatabase((kind) => {
  test('restored times and flags are found by queries', async () => {
    const url = await freshDatabaseUrl(kind);
    await restore(url, await backUp(await filled(kind, 6)));
    await using(url, async (client) => {
      expect(await client.receipt.count({ where: { receivedAt: AWKWARD.time[1] } })).toBe(2);
      expect(await client.standing.count({ where: { provisional: true } })).toBe(3);
    });
  });

  test('a backup is one moment, and holds up no writer', async () => {
    const url = await filled(kind);
    const original = await contents(url);
    const afterLine = async (count: number) => {
      if (count === 2) await using(url, (client) => client.player.deleteMany());
    };
    const copy = await freshDatabaseUrl(kind);
    await restore(copy, await backUp(url, { afterLine }));
    expect(await contents(copy)).toEqual(original);
    expect((await contents(url)).Game).toEqual([]);
  });

  test('data is replaced only when asked, whichever table it is in', async () => {
    const source = await filled(kind);
    const lines = await backUp(source);
    const url = await freshDatabaseUrl(kind);
    await using(url, (client) => client.player.create({ data: { scope: 's', userId: 'u', realm: 'r', name: 'Ada' } }));
    const before = await contents(url);
    await expect(restore(url, lines)).rejects.toThrow(/already holds data.*--force/);
    expect(await contents(url)).toEqual(before);
    await restore(url, lines, { replace: true });
    expect(await contents(url)).toEqual(await contents(source));
  });

  test('a database that was started but never played on counts as empty', async () => {
    const url = await freshDatabaseUrl(kind);
    await contents(url);
    expect(await restore(url, await backUp(await filled(kind)))).toMatchObject({ Game: 14 });
  });

  slowTest('any cut, lost, doubled or altered line restores nothing, even with --force', async () => {
    const lines = await backUp(await filled(kind));
    const url = await filled(kind, 3);
    const before = await contents(url);
    const harms = [
      (at: number) => lines.slice(0, at),
      (at: number) => lines.toSpliced(at, 1),
      (at: number) => lines.toSpliced(at, 0, lines[at]),
      (at: number) => lines.with(at, lines[at].slice(0, -3)),
      (at: number) =>
        lines.with(
          at,
          lines[at].replace(/"(}\]?)$|(\d|null)(}\])$/, (end) => ` ${end}`),
        ),
    ];
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...harms), fc.nat(lines.length - 1), async (harm, at) => {
        await expect(restore(url, harm(at), { replace: true })).rejects.toThrow(/damaged|not a Boxhunt backup/);
      }),
      { seed: 6, numRuns: 25 },
    );
    expect(await contents(url)).toEqual(before);
  });

  test('an old backup is migrated as it is restored; taking it migrates nothing; a newer one is refused', async () => {
    const later = [makeMigration('9999_rename', 'ALTER TABLE "Player" RENAME COLUMN "name" TO "nickname";')];
    const old = await filled(kind, 2);
    const lines = await backUp(old, { later });
    expect(await inspectDatabase(old)).toMatchObject({ pending: 0 });
    const upgraded = await freshDatabaseUrl(kind);
    await restore(upgraded, lines, { later });
    const newer = await backUp(upgraded, { later });
    expect(newer.join()).toContain('"nickname":"Zoë 🎲"');
    await expect(restore(old, newer, { replace: true })).rejects.toThrow('A newer Boxhunt wrote this backup');
    await expect(restore(upgraded, lines, { replace: true })).rejects.toThrow('upgrade Boxhunt');
  });

  test('a database that was never used is not backed up as an empty one', async () => {
    await expect(backUp(await freshDatabaseUrl(kind))).rejects.toThrow('never used this database');
  });
});

test('a later format is refused', async () => {
  const [header, ...rest] = await backUp(await filled('sqlite', 1));
  const lines = [header.replace('"version":1', '"version":2'), ...rest];
  await expect(restore(await freshDatabaseUrl('sqlite'), lines)).rejects.toThrow('A newer Boxhunt wrote this backup');
});
