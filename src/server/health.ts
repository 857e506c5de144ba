import { setTimeout as sleep } from 'node:timers/promises';
import type { Platform } from '../platforms/platform.js';
import type { Database } from '../store/database.js';

const PING_LIMIT_MS = 2000;

/** Which parts are up. However many ask at once, the database has one ping to answer. */
export function healthCheck(
  database: Pick<Database, 'ping'>,
  platforms: readonly Platform[],
): () => Promise<Record<string, boolean>> {
  let ping: Promise<boolean> | undefined;
  return async () => {
    ping ??= database
      .ping()
      .then(
        () => true,
        () => false,
      )
      .finally(() => {
        ping = undefined;
      });
    return {
      database: await Promise.race([ping, sleep(PING_LIMIT_MS, false, { ref: false })]),
      ...Object.fromEntries(platforms.map((platform) => [platform.name, platform.isHealthy()])),
    };
  };
}
