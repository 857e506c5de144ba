// What the tables of games, hideouts and duels have in common.

import { join, raw, sqltag as sql } from '@prisma/client/runtime/client';
import DataLoader from 'dataloader';
import type { Database } from './database.js';
import { quote, type Transaction } from './drivers/driver.js';
import { errorCodes, isUniqueViolation } from './errors.js';
import type { Prisma } from './generated/sqlite/client.js';
import { perDatabase } from './per-database.js';
import { SLICE_ROWS } from './slices.js';

export interface Match {
  readonly id: string;
  readonly scope: string;
  /** Raised by every change, each of which is conditional on it. */
  readonly version: number;
  /** When it counts as left. Without one, it waits for ever. */
  readonly deadline?: number;
}

type Version = Pick<Match, 'id' | 'version'>;

type Columns<Table extends Prisma.ModelName> = Prisma.TypeMap['model'][Table]['payload']['scalars'];

/** Another request got there first, and nothing was changed. Read again and decide afresh. */
export class Conflict extends Error {
  override readonly name = 'Conflict';
}

/** Every click is followed by a look for a later version, so the looks of this long share one query. */
const VERSION_BATCH_MS = 100;

const versionLoaders = perDatabase(() => new Map<string, DataLoader<string, number>>());

export function isOverdue({ deadline }: Match, now: number): boolean {
  return deadline !== undefined && deadline <= now;
}

export function dateOf(time: number | undefined): Date | null {
  return time === undefined ? null : new Date(time);
}

// Every click makes one of these two writes, and Prisma takes half the time over SQL that it takes over a model's query.

/** Throws a `Conflict` if its slot was taken, or its player forgotten, a moment ago. */
export async function insertRow<Table extends Prisma.ModelName>(
  database: Database,
  table: Table,
  row: Partial<Columns<Table>>,
  client: Transaction = database.client,
): Promise<void> {
  const [names, values] = [Object.keys(row).map(quote).join(), Object.values(row).map((value) => value ?? null)];
  await client.$executeRaw`INSERT INTO ${database.dialect.table(table)} (${raw(names)}) VALUES (${join(values)})`.catch(
    asConflict,
  );
}

/** Throws a `Conflict` unless the row is at the version before this one. */
export async function updateRow<Table extends Prisma.ModelName>(
  database: Database,
  table: Table,
  { id, version }: Version,
  data: Partial<Columns<Table>>,
  client: Transaction = database.client,
): Promise<void> {
  const changes = Object.entries(data).flatMap(([name, value]) =>
    value === undefined ? [] : sql`${raw(quote(name))} = ${value}`,
  );
  const count = await client.$executeRaw`
    UPDATE ${database.dialect.table(table)} SET ${join(changes)} WHERE id = ${id} AND version = ${version - 1}`;
  if (count !== 1) throw new Conflict();
}

/** For an insert: its slot was taken, or its player forgotten, a moment ago. */
export function asConflict(error: unknown): never {
  throw isUniqueViolation(error) ||
    errorCodes(error).some((code) => code === 'P2003' || code === 'ForeignKeyConstraintViolation')
    ? new Conflict()
    : error;
}

/** Which overdue matches to read, oldest first. */
export interface Overdue {
  readonly take: number;
  readonly scope?: string;
  /** One player's, in the scope. */
  readonly userId?: string;
  readonly except: readonly string[];
}

/** `whose` is the table's way to name one player's. */
export function overdueQuery<Whose>(
  now: number,
  { take, scope, except }: Overdue,
  whose: Whose,
): {
  where: Whose & { deadline: { lte: Date }; scope?: string; id: { notIn: string[] } };
  select: { id: true; scope: true };
  orderBy: { deadline: 'asc' };
  take: number;
} {
  const where = { ...whose, deadline: { lte: new Date(now) }, scope, id: { notIn: [...except] } };
  return { where, select: { id: true, scope: true }, orderBy: { deadline: 'asc' }, take };
}

export async function hasMovedOn(
  database: Database,
  table: Prisma.ModelName,
  { id, version }: Version,
): Promise<boolean> {
  async function versionsOf(ids: readonly string[]): Promise<number[]> {
    const stored = await database.client.$queryRaw<
      Version[]
    >`SELECT id, version FROM ${database.dialect.table(table)} WHERE id IN (${join(ids)})`;
    const byId = new Map(stored.map((row) => [row.id, row.version]));
    return ids.map((each) => byId.get(each) ?? 0);
  }
  const loaders = versionLoaders(database);
  const loader =
    loaders.get(table) ??
    new DataLoader(versionsOf, {
      cache: false,
      maxBatchSize: SLICE_ROWS,
      batchScheduleFn: (load) => setTimeout(load, VERSION_BATCH_MS),
    });
  loaders.set(table, loader);
  return (await loader.load(id)) > version;
}
