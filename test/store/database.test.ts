import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { type Database, openDatabase } from '../../src/store/database.js';
import { isOutage, isUniqueViolation } from '../../src/store/errors.js';
import { freshDatabaseUrl, onEachDatabase, slowTest } from '../support/database/fresh.js';

const receipt = (id: string) => ({ data: { id, receivedAt: new Date(1_700_000_000_123) } });
const player = (userId: string, name: string) => ({ data: { scope: 's', realm: 'r', userId, name } });

onEachDatabase((kind) => {
  let url: string;
  let database: Database;
  beforeEach(async () => {
    url = await freshDatabaseUrl(kind);
    database = await openDatabase(url);
  });
  afterEach(() => database.close());

  test('a write is there after reopening, to the millisecond', async () => {
    await database.client.receipt.create(receipt('a'));
    await database.close();
    database = await openDatabase(url);
    expect(await database.client.receipt.findMany()).toEqual([receipt('a').data]);
  });

  test('a plain write made during a transaction outlives its rollback', async () => {
    let plain: Promise<unknown> | undefined;
    const undone = database.transaction(async (client) => {
      await client.receipt.create(receipt('undone'));
      plain = database.client.receipt.create(receipt('kept')).then();
      await sleep(100);
      throw new Error('changed my mind');
    });
    await expect(undone).rejects.toThrow('changed my mind');
    await plain;
    expect(await database.client.receipt.findMany()).toEqual([receipt('kept').data]);
  });

  test('many transactions at once queue, and each sees the last', async () => {
    await database.client.player.create(player('ada', '0'));
    const increment = () =>
      database.transaction(async (client) => {
        await client.player.updateMany({ data: { realm: 'locked' } });
        const { name } = await client.player.findFirstOrThrow();
        await client.player.updateMany({ data: { name: String(Number(name) + 1) } });
      });
    await Promise.all(Array.from({ length: kind === 'sqlite' ? 500 : 100 }, increment));
    expect((await database.client.player.findFirstOrThrow()).name).toBe(kind === 'sqlite' ? '500' : '100');
  });

  test('a duplicate is told from an outage, and the same statement works afterwards', async () => {
    await database.client.receipt.create(receipt('a'));
    const errors = [
      await database.client.receipt.create(receipt('a')).catch((error) => error),
      await database.client.receipt.createMany({ data: [receipt('a').data] }).catch((error) => error),
      await database.transaction((client) => client.receipt.create(receipt('a'))).catch((error) => error),
    ];
    expect(errors.map(isUniqueViolation)).toEqual([true, true, true]);
    expect(errors.map(isOutage)).toEqual([false, false, false]);
    await database.transaction((client) => client.receipt.create(receipt('b')));
    await database.client.receipt.createMany({ data: [receipt('c').data] });
    const other = await openDatabase(url);
    expect(await other.client.receipt.count()).toBe(3);
    await other.close();
  });

  test('foreign keys are enforced and cascade', async () => {
    const hideout = { data: { id: 'h', scope: 's', userId: 'ada', status: 'placing', state: '{}', version: 0 } };
    await expect(database.client.hideout.create(hideout)).rejects.toMatchObject({ code: 'P2003' });
    await database.client.player.create(player('ada', 'Ada'));
    await database.client.hideout.create(hideout);
    await database.client.player.deleteMany();
    expect(await database.client.hideout.count()).toBe(0);
  });

  slowTest('transactions that lock rows in opposite orders both commit', async () => {
    await database.client.player.create(player('ada', ''));
    await database.client.player.create(player('bob', ''));
    const rename = (order: string[]) =>
      database.transaction(async (client) => {
        for (const userId of order) {
          await client.player.updateMany({ where: { userId }, data: { name: order[0] } });
          await sleep(200);
        }
      });
    await Promise.all([rename(['ada', 'bob']), rename(['bob', 'ada'])]);
    const [first, second] = await database.client.player.findMany();
    expect(first.name).not.toBe('');
    expect(second.name).toBe(first.name);
  });
});
