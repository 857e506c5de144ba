import { secureRandom } from '../common/random.js';
import { type CoreOptions, createCore } from '../engine/core.js';
import type { Services } from '../engine/feature.js';
import { NO_POSTER, type Poster } from '../engine/jobs.js';
import { sweepOverdue } from '../engine/match/life.js';
import { runJobs } from '../engine/posting.js';
import type { Core } from '../engine/request.js';
import { FEATURES, rebuildStandings } from '../features/index.js';
import type { Engine } from '../platforms/platform.js';
import { type Database, openDatabase } from '../store/database.js';
import { pruneReceipts } from '../store/receipts.js';
import { createAnalyst } from '../workers/analyst.js';
import { createSolver } from '../workers/solver.js';

export interface WiringOptions
  extends CoreOptions,
    Pick<Services, 'onError'>,
    Partial<Pick<Services, 'random' | 'solver' | 'analyst' | 'clock' | 'publicUrl'>> {
  readonly databaseUrl: string;
}

export interface Boxhunt {
  readonly core: Core;
  readonly database: Database;
  readonly services: Services;
  /** The same games on threads of their own, which give way: whatever fills their queues holds up nobody else. */
  apart(): Engine;
  /** Housekeeping. No game's result depends on when it runs. */
  sweep(stopping?: AbortSignal): Promise<void>;
  /** Sends the posts that are due on this platform. */
  post(poster: Poster, stopping?: AbortSignal): Promise<void>;
  close(): Promise<void>;
}

export async function openBoxhunt({
  databaseUrl,
  onError,
  random = secureRandom,
  solver = createSolver(),
  analyst = createAnalyst(),
  clock = Date.now,
  publicUrl,
  ...options
}: WiringOptions): Promise<Boxhunt> {
  const database = await openDatabase(databaseUrl, rebuildStandings);
  const services = {
    features: FEATURES,
    database,
    solver,
    analyst,
    random,
    clock,
    publicUrl,
    onError,
  };
  const workers = [solver, analyst];
  return {
    core: createCore(services, options),
    database,
    services,
    apart() {
      const own = { ...services, solver: createSolver({ givesWay: true }), analyst: createAnalyst({ givesWay: true }) };
      workers.push(own.solver, own.analyst);
      return { core: createCore(own, options), services: own };
    },
    async sweep(stopping) {
      const now = clock();
      await sweepOverdue({ ...services, now }, stopping);
      await runJobs(services, NO_POSTER, stopping);
      await pruneReceipts(database, now);
    },
    post: (poster, stopping) => runJobs(services, poster, stopping),
    async close() {
      await Promise.all(workers.map((worker) => worker.close()));
      await database.close();
    },
  };
}
