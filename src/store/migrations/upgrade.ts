import type { Rebuild, Session } from '../drivers/driver.js';
import type { Migration } from './history.js';

/** A migration with this line changes how games add up. */
const REBUILD_MARK = '-- Rebuilds the standings.';

/** A new database has nothing to add up. */
export function needsRebuild(pending: readonly Migration[], all: readonly Migration[]): boolean {
  return pending.length < all.length && pending.some(({ sql }) => sql.includes(REBUILD_MARK));
}

/** Brings the tables, and the totals in them, to the last of `migrations`. Returns those that it applied. */
export async function upgrade(
  session: Session,
  migrations: readonly Migration[],
  rebuild: Rebuild,
): Promise<Migration[]> {
  const pending = await session.pending(migrations);
  await session.apply(pending);
  if (needsRebuild(pending, migrations)) await rebuild(session);
  return pending;
}
