// What the stock libsql adapter gets wrong, and an upgrade of it could bring back.

import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openDatabase } from '../../src/store/database.js';
import { openSqlite } from '../../src/store/drivers/sqlite-connection.js';
import { isOutage } from '../../src/store/errors.js';
import { freshDatabaseUrl, slowTest } from '../support/database/fresh.js';
import { inProcesses } from '../support/database/processes.js';

const receipt = (id: string) => ({ data: { id, receivedAt: new Date() } });

test.skipIf(!existsSync('/dev/fd'))('transactions open no more files', async () => {
  const database = await openDatabase(await freshDatabaseUrl('sqlite'));
  await database.transaction((client) => client.receipt.create(receipt('first')));
  const before = readdirSync('/dev/fd').length;
  for (let count = 0; count < 200; count++) await database.transaction((client) => client.receipt.count());
  expect(readdirSync('/dev/fd').length).toBeLessThanOrEqual(before);
  await database.close();
});

slowTest("two processes' transactions that read and then write all commit", async () => {
  const url = await freshDatabaseUrl('sqlite');
  await inProcesses(
    ['a', 'b'],
    url,
    `const database = await openDatabase(url);
     for (let turn = 0; turn < 100; turn++) {
       await database.transaction(async (client) => {
         const id = String(await client.receipt.count());
         await client.receipt.create({ data: { id, receivedAt: new Date() } });
       });
       await new Promise((resolve) => setTimeout(resolve, 1));
     }
     await database.close();`,
  );
  const database = await openDatabase(url);
  expect(await database.client.receipt.count()).toBe(200);
  await database.close();
});

test('the connection logs ahead, waits for the disk, and waits for a lock', async () => {
  const { client, close } = await openDatabase(await freshDatabaseUrl('sqlite'));
  const pragma = async (name: string) => String(Object.values((await client.$queryRawUnsafe(`PRAGMA ${name}`))[0]));
  expect(await pragma('journal_mode')).toBe('wal');
  expect(await pragma('synchronous')).toBe('2');
  expect(await pragma('busy_timeout')).toBe('5000');
  await close();
});

test('a full disk is an outage that loses nothing and heals', async () => {
  const { client, transaction, close } = await openDatabase(await freshDatabaseUrl('sqlite'));
  await client.receipt.create(receipt('kept'));
  await client.$queryRawUnsafe('PRAGMA max_page_count = 1');
  const large = receipt('x'.repeat(100_000));
  const errors = [
    await client.receipt.create(large).catch((error) => error),
    await transaction((inside) => inside.receipt.create(large)).catch((error) => error),
  ];
  expect(errors.map(isOutage)).toEqual([true, true]);
  await client.$queryRawUnsafe('PRAGMA max_page_count = 100000');
  await transaction((inside) => inside.receipt.create(large));
  expect(await client.receipt.count()).toBe(2);
  await close();
});

test.each([
  ['a write that returns rows', ({ client }) => client.receipt.create(receipt('a'))],
  ['a write that returns none', ({ client }) => client.receipt.deleteMany()],
  ['a transaction', ({ transaction }) => transaction((inside) => inside.receipt.count())],
])('%s that meets a lock is an outage, and later writes reach the file', async (_, attempt) => {
  const url = await freshDatabaseUrl('sqlite');
  const [holder, waiter] = [await openDatabase(url), await openDatabase(url)];
  await waiter.client.$queryRawUnsafe('PRAGMA busy_timeout = 10');
  const outsider = openSqlite(url.slice('file:'.length));
  outsider.exec('BEGIN IMMEDIATE');
  expect(isOutage(await attempt(waiter).catch((error) => error))).toBe(true);
  outsider.exec('ROLLBACK');
  outsider.close();
  await waiter.client.receipt.createMany({ data: [receipt('b').data] });
  expect(await holder.client.receipt.count()).toBe(1);
  await waiter.transaction((inside) => inside.receipt.create(receipt('c')));
  await holder.client.receipt.create(receipt('d'));
  expect(await waiter.client.receipt.count()).toBe(3);
  await Promise.all([holder.close(), waiter.close()]);
});
