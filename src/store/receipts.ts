import type { Database } from './database.js';
import { isUniqueViolation } from './errors.js';

export interface Receipts {
  /** True for exactly one delivery of an event. */
  claim(id: string, now: number): Promise<boolean>;
  prune(now: number): Promise<void>;
}

/** Far longer than either platform goes on redelivering. */
const KEPT_MS = 3_600_000;

export function createReceipts({ client }: Database): Receipts {
  return {
    async claim(id, now) {
      try {
        await client.receipt.createMany({ data: { id, receivedAt: new Date(now) } });
        return true;
      } catch (error) {
        if (isUniqueViolation(error)) return false;
        throw error;
      }
    },
    async prune(now) {
      await client.receipt.deleteMany({ where: { receivedAt: { lt: new Date(now - KEPT_MS) } } });
    },
  };
}
