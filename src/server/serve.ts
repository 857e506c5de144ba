import { once } from 'node:events';
import type { Logger } from 'pino';
import { BadInput } from '../common/bad-input.js';
import { REAL_CLOCK } from '../common/clock.js';
import { originOf, ownAddress } from '../config/listening.js';
import { describeDatabase } from '../config/location.js';
import { hasPlatform, type Settings } from '../config/settings.js';
import type { Platform } from '../platforms/platform.js';
import { cureFor } from '../store/cures.js';
import { isOutage } from '../store/errors.js';
import { createInstallations } from '../store/secrets.js';
import { exitSoon, keepHeapSmall, pause, survivingStrayErrors, watchSignals } from './lifetime.js';
import { listen, routerFor } from './listener.js';
import { createLogger } from './logger.js';
import { createMetrics, type Metrics } from './metrics.js';
import { healthCheck, operatingRoutes } from './operating-routes.js';
import { platformsIn } from './platforms.js';
import { type Boxhunt, openBoxhunt } from './wiring.js';

const SWEEP_EVERY_MS = 60_000;
const JOBS_EVERY_MS = 5000;
/** A database that starts beside the bot gets about half a minute. */
const DATABASE_WAITS_MS = [500, 1000, 2000, 4000, 8000, 15_000];

interface Run {
  readonly settings: Settings;
  readonly logger: Logger;
  readonly metrics: Metrics;
  readonly stopping: AbortSignal;
  onError(error: unknown): void;
}

/** Runs every configured platform, and resolves once a signal has stopped them. */
export async function serve(settings: Settings): Promise<void> {
  if (!hasPlatform(settings)) {
    throw new BadInput('No platform is set up. Set DISCORD_TOKEN, SLACK_BOT_TOKEN or SERVE_WEB, or run: boxhunt setup');
  }
  keepHeapSmall();
  const logger = createLogger(settings);
  const metrics = createMetrics();
  const onError = (err: unknown): void => {
    const outage = isOutage(err);
    metrics.failed(outage ? 'outage' : 'unexpected');
    logger.error({ err }, cureFor(err) ?? (outage ? 'The database is unavailable' : 'Unexpected error'));
  };
  const run = { settings, logger, metrics, onError, stopping: watchSignals(logger) };
  await survivingStrayErrors(onError, async () => {
    const boxhunt = await openWhenDatabaseIsUp(run);
    if (!boxhunt) return;
    const database = describeDatabase(settings.databaseUrl);
    logger.info({ database }, boxhunt.database.isNew ? 'Set up a new, empty database' : 'Opened the database');
    await runPlatforms(run, boxhunt).finally(() => boxhunt.close());
  }).finally(exitSoon);
  logger.info('Stopped');
}

/** Nothing if the process was stopped first. */
async function openWhenDatabaseIsUp({
  settings,
  logger,
  metrics,
  stopping,
  onError,
}: Run): Promise<Boxhunt | undefined> {
  const { databaseUrl, rateLimit, publicUrl } = settings;
  for (let attempt = 0; ; attempt++) {
    try {
      return await openBoxhunt({ databaseUrl, rateLimit, publicUrl, onError, onHandled: metrics.handled });
    } catch (error) {
      if (!isOutage(error) || cureFor(error) || attempt === DATABASE_WAITS_MS.length) throw error;
      logger.warn({ reason: (error as Error).message }, 'Waiting for the database');
      if (!(await pause(DATABASE_WAITS_MS[attempt], stopping))) return undefined;
    }
  }
}

async function runPlatforms(run: Run, boxhunt: Boxhunt): Promise<void> {
  const { settings, logger, metrics, stopping, onError } = run;
  const installations = createInstallations(boxhunt.database.client);
  const services = { core: boxhunt.core, logger, observer: metrics, clock: REAL_CLOCK, installations };
  // Discord comes last: it allows only so many gateway logins a day, and a start that fails should spend none.
  const platforms = await Promise.all(
    platformsIn(settings)
      .reverse()
      .map(({ create }) => create(services, boxhunt.apart)),
  );
  let started = false;
  const hasPages = platforms.some(({ pages }) => pages);
  const operating = operatingRoutes({
    metrics,
    onError,
    metricsToken: settings.metricsToken,
    isPublic: hasPages,
    checkParts: healthCheck(boxhunt.database, platforms),
    isServing: () => started && !stopping.aborted,
  });
  const routes = ['/healthz', '/metrics', ...platforms.flatMap((platform) => Object.keys(platform.routes))];
  const listener = await listen(settings.host, settings.port, routerFor(platforms, operating));
  try {
    await startInTurn(platforms, stopping);
    if (stopping.aborted) return;
    started = true;
    const names = platforms.map(({ name }) => name);
    logger.info({ platforms: names, host: settings.host, port: listener.port, routes }, 'Boxhunt is running');
    if (hasPages) announcePages(run, listener.port);
    for (const { name } of platforms.filter((platform) => !platform.isHealthy()))
      logger.warn({ platform: name }, 'Not connected yet');
    const posting = platforms.map((platform) => keepPosting(run, boxhunt, platform));
    // Replicas that start together should not go on sweeping together.
    do await boxhunt.sweep(stopping).catch(onError);
    while (await pause(SWEEP_EVERY_MS * (0.75 + Math.random() / 2), stopping));
    await Promise.all(posting);
  } finally {
    await Promise.all(platforms.map((platform) => platform.stop().catch(onError)));
    await listener.close();
  }
}

function announcePages({ settings: { publicUrl, host, metricsToken }, logger }: Run, port: number): void {
  if (!metricsToken) logger.info('/metrics is off beside the web pages until METRICS_TOKEN is set');
  const invitation = `Open ${publicUrl ?? originOf(ownAddress(host), port)}`;
  // A person at a terminal should not have to find it among the JSON.
  if (process.stdout.isTTY) console.log(`\n${invitation}\n`);
  else logger.info(invitation);
}

async function keepPosting(
  { stopping, onError }: Run,
  boxhunt: Boxhunt,
  { name, post, postsPerSecond }: Platform,
): Promise<void> {
  if (!post) return;
  do {
    // The sweep reports an outage, and less often.
    await boxhunt
      .post({ name, post, perSecond: postsPerSecond }, stopping)
      .catch((error: unknown) => isOutage(error) || onError(error));
  } while (await pause(JOBS_EVERY_MS, stopping));
}

async function startInTurn(platforms: readonly Platform[], stopping: AbortSignal): Promise<void> {
  const stopped = once(stopping, 'abort');
  for (const platform of platforms) {
    if (stopping.aborted) return;
    await Promise.race([platform.start(), stopped]).catch((error: Error) => {
      throw new BadInput(error.message);
    });
  }
}
