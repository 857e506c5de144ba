import type { Rebuild, Session } from '../drivers/driver.js';
import type { Migration } from './history.js';

/** A migration with this line changes how games add up. */
const REBUILD_MARK = '-- Rebuilds the standings.';
/** The one that brought the records has this, and leaves the standings that there were exactly as they were. */
const RECORDS_MARK = '-- Adds up the records on each board.';

/** A new database has nothing to add up. */
export function needsRebuild(
  pending: readonly Migration[],
  all: readonly Migration[],
  marks = [REBUILD_MARK, RECORDS_MARK],
): boolean {
  return pending.length < all.length && pending.some(({ sql }) => marks.some((mark) => sql.includes(mark)));
}

/** Brings the tables, and the totals in them, to the last of `migrations`. Returns those that it applied. */
export async function upgrade(
  session: Session,
  migrations: readonly Migration[],
  rebuild: Rebuild,
): Promise<Migration[]> {
  const pending = await session.pending(migrations);
  await session.apply(pending);
  if (needsRebuild(pending, migrations)) await rebuild(session, !needsRebuild(pending, migrations, [REBUILD_MARK]));
  return pending;
}
