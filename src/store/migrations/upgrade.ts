import type { Added, Rebuild, Session } from '../drivers/driver.js';
import type { Migration } from './history.js';

/** A migration with this line changes how games add up. */
const REBUILD_MARK = '-- Rebuilds the standings.';
/** These brought new kinds of standing, and leave those that there were exactly as they were. */
const ADDING_MARKS: Readonly<Record<Added, string>> = {
  records: '-- Adds up the records on each board.',
  periods: '-- Adds up each day, and the first season.',
};

function isMarked(pending: readonly Migration[], mark: string): boolean {
  return pending.some(({ sql }) => sql.includes(mark));
}

/** A new database has nothing to add up. */
export function needsRebuild(pending: readonly Migration[], all: readonly Migration[]): boolean {
  const marks = [REBUILD_MARK, ...Object.values(ADDING_MARKS)];
  return pending.length < all.length && marks.some((mark) => isMarked(pending, mark));
}

/** Brings the tables, and the totals in them, to the last of `migrations`. Returns those that it applied. */
export async function upgrade(
  session: Session,
  migrations: readonly Migration[],
  rebuild: Rebuild,
): Promise<Migration[]> {
  const pending = await session.pending(migrations);
  await session.apply(pending);
  const added = (['records', 'periods'] as const).filter((kind) => isMarked(pending, ADDING_MARKS[kind]));
  if (needsRebuild(pending, migrations)) await rebuild(session, isMarked(pending, REBUILD_MARK) ? undefined : added);
  return pending;
}
