// What the tables of games, hideouts and duels have in common.

import DataLoader from 'dataloader';
import { errorCodes, isUniqueViolation } from './errors.js';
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

export interface MatchRows {
  findMany(query: { where: { id: { in: string[] } }; select: typeof VERSION }): Promise<Version[]>;
}

/** Another request got there first, and nothing was changed. Read again and decide afresh. */
export class Conflict extends Error {
  override readonly name = 'Conflict';
}

const VERSION = { id: true, version: true } as const;
/** Every click is followed by a look for a later version, so the looks of this long share one query. */
const VERSION_BATCH_MS = 100;

const versionLoaders = new WeakMap<MatchRows, DataLoader<string, number>>();

export function isOverdue({ deadline }: Match, now: number): boolean {
  return deadline !== undefined && deadline <= now;
}

export function dateOf(time: number | undefined): Date | null {
  return time === undefined ? null : new Date(time);
}

/** Throws a `Conflict` unless the row is at the version before this one. */
export async function updateRow<Data>(
  rows: { updateMany(query: { where: Version; data: Data }): Promise<{ count: number }> },
  { id, version }: Version,
  data: NoInfer<Data>,
): Promise<void> {
  const { count } = await rows.updateMany({ where: { id, version: version - 1 }, data });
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

export function overdueQuery(
  now: number,
  { take, scope, except }: Overdue,
): {
  where: { deadline: { lte: Date }; scope?: string; id: { notIn: string[] } };
  orderBy: { deadline: 'asc' };
  take: number;
} {
  return {
    where: { deadline: { lte: new Date(now) }, scope, id: { notIn: [...except] } },
    orderBy: { deadline: 'asc' },
    take,
  };
}

export async function hasMovedOn(rows: MatchRows, { id, version }: Version): Promise<boolean> {
  async function versionsOf(ids: readonly string[]): Promise<number[]> {
    const stored = await rows.findMany({ where: { id: { in: [...ids] } }, select: VERSION });
    const byId = new Map(stored.map((row) => [row.id, row.version]));
    return ids.map((each) => byId.get(each) ?? 0);
  }
  const loader =
    versionLoaders.get(rows) ??
    new DataLoader(versionsOf, {
      cache: false,
      maxBatchSize: SLICE_ROWS,
      batchScheduleFn: (load) => setTimeout(load, VERSION_BATCH_MS),
    });
  versionLoaders.set(rows, loader);
  return (await loader.load(id)) > version;
}
