import type { Database } from './database.js';

/** Something that this process keeps for each open database. It is made when it is first asked for. */
export function perDatabase<Kept>(make: () => Kept): (database: Database) => Kept {
  const all = new WeakMap<Database, Kept>();
  return (database) => {
    const kept = all.get(database) ?? make();
    all.set(database, kept);
    return kept;
  };
}
