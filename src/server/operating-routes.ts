import { setTimeout as sleep } from 'node:timers/promises';
import { Hono } from 'hono';
import { timingSafeEqual } from 'hono/utils/buffer';
import type { Platform } from '../platforms/platform.js';
import type { Database } from '../store/database.js';
import type { Router } from './listener.js';
import type { Metrics } from './metrics.js';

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

interface Operating {
  readonly metrics: Metrics;
  readonly metricsToken?: string;
  /** The listener serves pages to anyone. Behind a proxy every caller looks local, so only a token can tell them apart. */
  readonly isPublic: boolean;
  checkParts(): Promise<Record<string, boolean>>;
  isServing(): boolean;
  onError(error: unknown): void;
}

export function operatingRoutes({
  metrics,
  metricsToken,
  isPublic,
  checkParts,
  isServing,
  onError,
}: Operating): Router {
  const router: Router = new Hono();
  router.onError((error, call) => {
    onError(error);
    return call.text('Something went wrong.\n', 500);
  });
  router.on('ALL', ['/healthz', '/metrics'], async (call, next) => {
    call.header('cache-control', 'no-store');
    if (call.req.path === '/metrics' && !metricsToken && isPublic) return call.text('Not found.\n', 404);
    const given = /^Bearer +(.+)$/i.exec(call.req.header('authorization') ?? '')?.[1] ?? '';
    if (call.req.path === '/metrics' && metricsToken && !(await timingSafeEqual(given, metricsToken)))
      return call.text('Send METRICS_TOKEN as a bearer token.\n', 401, { 'www-authenticate': 'Bearer' });
    return ['GET', 'HEAD'].includes(call.req.method) ? next() : call.text('Use GET.\n', 405, { allow: 'GET, HEAD' });
  });
  router.get('/healthz', async (call) => {
    const parts = await checkParts();
    const ok = isServing() && Object.values(parts).every(Boolean);
    return call.json({ ok, ...parts }, ok ? 200 : 503);
  });
  return router.get('/metrics', async (call) => {
    const { type, body } = await metrics.render(await checkParts());
    return call.body(body, 200, { 'content-type': type });
  });
}
