import { secureRandom } from '../common/random.js';
import { type CoreOptions, createCore } from '../engine/core.js';
import type { Services } from '../engine/feature.js';
import { type Poster, runJobs } from '../engine/jobs.js';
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
    Partial<Pick<Services, 'random' | 'solver' | 'clock'>> {
  readonly databaseUrl: string;
}

export interface Boxhunt {
  readonly core: Core;
  readonly database: Database;
  readonly services: Services;
  /** Housekeeping. No result depends on when it runs. */
  sweep(): Promise<void>;
  /** Sends the posts that are due on this platform. */
  post(poster: Poster, stopping?: AbortSignal): Promise<void>;
  close(): Promise<void>;
}

export async function openBoxhunt({
  databaseUrl,
  onError,
  random = secureRandom,
  solver = createSolver(),
  clock = Date.now,
  ...options
}: WiringOptions): Promise<Boxhunt> {
  const database = await openDatabase(databaseUrl, rebuildStandings);
  const services = { features: FEATURES, database, solver, analyst: createAnalyst(), random, clock, onError };
  return {
    core: createCore(services, options),
    database,
    services,
    async sweep() {
      const now = clock();
      await endOverdue({ ...services, now });
      await pruneReceipts(database.client, now);
    },
    post: (poster, stopping) => runJobs(services, poster, stopping),
    async close() {
      await Promise.all([services.solver.close(), services.analyst.close()]);
      await database.close();
    },
  };
}
