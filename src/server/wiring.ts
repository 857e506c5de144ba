import type { Services } from '../commands/command.js';
import { type CoreOptions, createCore } from '../commands/core.js';
import { endOverdue } from '../commands/overdue.js';
import type { Core } from '../commands/request.js';
import { secureRandom } from '../common/random.js';
import { type Database, openDatabase } from '../store/database.js';
import { createStore } from '../store/store.js';
import { createAnalyst } from '../workers/analyst.js';
import { createSolver } from '../workers/solver.js';

export interface WiringOptions extends CoreOptions, Pick<Services, 'onError'>, Partial<Pick<Services, 'random'>> {
  readonly databaseUrl: string;
}

export interface Boxhunt {
  readonly core: Core;
  readonly database: Database;
  /** Housekeeping. No result depends on when it runs. */
  sweep(): Promise<void>;
  close(): Promise<void>;
}

export async function openBoxhunt({
  databaseUrl,
  onError,
  random = secureRandom,
  ...options
}: WiringOptions): Promise<Boxhunt> {
  const database = await openDatabase(databaseUrl);
  const services = { store: createStore(database), solver: createSolver(), analyst: createAnalyst(), random, onError };
  return {
    core: createCore(services, options),
    database,
    async sweep() {
      const now = (options.clock ?? Date.now)();
      await endOverdue(services, now);
      await services.store.receipts.prune(now);
    },
    async close() {
      await Promise.all([services.solver.close(), services.analyst.close()]);
      await database.close();
    },
  };
}
