import type { Client } from './drivers/driver.js';
import { isUniqueViolation } from './errors.js';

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

export async function pruneReceipts(client: Client, now: number): Promise<void> {
  await client.receipt.deleteMany({ where: { receivedAt: { lt: new Date(now - KEPT_MS) } } });
}
