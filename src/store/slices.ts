// Work on any number of rows. It goes a slice at a time, so that others' requests get in between.

import { setTimeout as sleep } from 'node:timers/promises';
import { empty, raw, type Sql, sqltag as sql } from '@prisma/client/runtime/client';
import type { Database } from './database.js';
import { quote, storedTime, type Transaction } from './drivers/driver.js';
import type { Prisma } from './generated/sqlite/client.js';

export const SLICE_ROWS = 500;

/** `read` gives the rows that sort after `last`. */
export async function* inSlices<Row>(
  read: (last: Row | undefined, take: number) => Promise<Row[]>,
  take = SLICE_ROWS,
): AsyncGenerator<Row[]> {
  for (let rows = await read(undefined, take); rows.length > 0; rows = await read(rows.at(-1), take)) {
    yield rows;
    if (rows.length < take) return;
  }
}

/** Housekeeping rests for half as long as it has worked, or another process would never get SQLite's lock. */
export async function thenRest<Result>(work: () => Promise<Result>): Promise<Result> {
  const began = performance.now();
  const result = await work();
  await sleep((performance.now() - began) / 2);
  return result;
}

/** A slice is one parameter. Prisma's own `createMany` takes one for each value. */
export async function insertAll<Item>(
  { dialect }: Database,
  transaction: Transaction,
  table: Prisma.ModelName,
  items: readonly Item[],
  rowOf: (item: Item, at: number) => object,
): Promise<void> {
  const stored = (row: object): object =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => [
        name,
        value instanceof Date ? storedTime(value.toISOString()) : value,
      ]),
    );
  for (let from = 0; from < items.length; from += SLICE_ROWS) {
    const rows = items.slice(from, from + SLICE_ROWS).map((item, at) => stored(rowOf(item, from + at)));
    const columns = Object.keys(rows[0]);
    await transaction.$executeRaw`INSERT INTO ${dialect.table(table)} (${raw(columns.map(quote).join())})
      ${dialect.rowsIn(table, columns, JSON.stringify(rows))}`;
  }
}

const KEYS: Partial<Record<Prisma.ModelName, string>> = {
  Player: 'scope, "userId"',
  Standing: 'scope, "userId", leaderboard, period',
};

export async function deleteAll({ client, dialect }: Database, name: Prisma.ModelName, where: Sql): Promise<void> {
  const [table, key] = [dialect.table(name), raw(KEYS[name] ?? 'id')];
  const slice = sql`DELETE FROM ${table} WHERE (${key}) IN (SELECT ${key} FROM ${table} WHERE ${where} LIMIT ${SLICE_ROWS})`;
  for (let deleted = await client.$executeRaw(slice); deleted > 0; )
    deleted = await thenRest(() => client.$executeRaw(slice));
}

/** Children come first, so that no cascade makes one statement of them all. */
const PLAYERS_TABLES = ['Game', 'Hideout', 'Plan', 'Seat', 'Standing', 'Player'] as const;

/** Without a `userId`, all that the scope has. */
export async function erase(database: Database, scope: string, userId?: string): Promise<void> {
  const where = sql`scope = ${scope} ${userId === undefined ? empty : sql`AND "userId" = ${userId}`}`;
  const tables = userId === undefined ? (['Job', 'Duel', ...PLAYERS_TABLES, 'Round'] as const) : PLAYERS_TABLES;
  for (const table of tables) await deleteAll(database, table, where);
  if (userId === undefined) await database.client.settings.deleteMany({ where: { id: scope } });
}
