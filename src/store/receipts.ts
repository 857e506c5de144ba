import { sqltag as sql } from '@prisma/client/runtime/client';
import type { Database } from './database.js';
import type { Client } from './drivers/driver.js';
import { isUniqueViolation } from './errors.js';
import { deleteAll } from './slices.js';

/** Far longer than either platform goes on redelivering. */
const KEPT_MS = 3_600_000;

/** True for exactly one delivery of an event. */
export async function claimReceipt(client: Client, id: string, now: number): Promise<boolean> {
  try {
    await client.receipt.createMany({ data: { id, receivedAt: new Date(now) } });
    return true;
  } catch (error) {
    if (isUniqueViolation(error)) return false;
    throw error;
  }
}

export function pruneReceipts(database: Database, now: number): Promise<void> {
  return deleteAll(database, 'Receipt', sql`"receivedAt" < ${new Date(now - KEPT_MS)}`);
}
