import { sqltag as sql } from '@prisma/client/runtime/client';
import type { Database } from './database.js';
import { deleteAll } from './slices.js';

/** Far longer than either platform goes on redelivering. */
const KEPT_MS = 3_600_000;

/** True for exactly one delivery of an event, and again once `forMs` have passed. */
export async function claimReceipt(
  { client, dialect }: Database,
  id: string,
  now: number,
  forMs = KEPT_MS,
): Promise<boolean> {
  const added = await client.$executeRaw`
    INSERT INTO ${dialect.table('Receipt')} AS held (id, "receivedAt") VALUES (${id}, ${new Date(now)})
    ON CONFLICT (id) DO UPDATE SET "receivedAt" = excluded."receivedAt" WHERE held."receivedAt" < ${new Date(now - forMs)}`;
  return added === 1;
}

export function pruneReceipts(database: Database, now: number): Promise<void> {
  return deleteAll(database, 'Receipt', sql`"receivedAt" < ${new Date(now - KEPT_MS)}`);
}
