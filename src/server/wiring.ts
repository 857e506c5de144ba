import { secureRandom } from '../common/random.js';
import { type CoreOptions, createCore } from '../engine/core.js';
import type { Services } from '../engine/feature.js';
import { endOverdue } from '../engine/match/overdue.js';
import type { Core } from '../engine/request.js';
import { FEATURES, rebuildStandings } from '../features/index.js';
import { type Database, openDatabase } from '../store/database.js';
import { pruneReceipts } from '../store/receipts.js';
import { createAnalyst } from '../workers/analyst.js';
import { createSolver } from '../workers/solver.js';

export interface WiringOptions
  extends CoreOptions,
    Pick<Services, 'onError'>,
    Partial<Pick<Services, 'random' | 'solver'>> {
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
  solver = createSolver(),
  ...options
}: WiringOptions): Promise<Boxhunt> {
  const database = await openDatabase(databaseUrl, rebuildStandings);
  const services = { features: FEATURES, database, solver, analyst: createAnalyst(), random, onError };
  return {
    core: createCore(services, options),
    database,
    async sweep() {
      const now = (options.clock ?? Date.now)();
      await endOverdue({ ...services, now });
      await pruneReceipts(database.client, now);
    },
    async close() {
      await Promise.all([services.solver.close(), services.analyst.close()]);
      await database.close();
    },
  };
}
