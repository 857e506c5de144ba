import { sqltag as sql } from '@prisma/client/runtime/client';
import type { Database } from './database.js';
import { deleteAll } from './slices.js';

/** Far longer than either platform goes on redelivering. */
const KEPT_MS = 3_600_000;

/** True for exactly one delivery of an event. */
export async function claimReceipt({ client, dialect }: Database, id: string, now: number): Promise<boolean> {
  const added = await client.$executeRaw`
    INSERT INTO ${dialect.table('Receipt')} (id, "receivedAt") VALUES (${id}, ${new Date(now)}) ON CONFLICT DO NOTHING`;
  return added === 1;
}

export function pruneReceipts(database: Database, now: number): Promise<void> {
  return deleteAll(database, 'Receipt', sql`"receivedAt" < ${new Date(now - KEPT_MS)}`);
}
