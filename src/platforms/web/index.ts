import { getRequestListener } from '@hono/node-server';
import type { Logger } from 'pino';
import { within } from '../../common/clock.js';
import type { Engine, Platform } from '../platform.js';
import { createApp } from './app.js';
import { createAllowances } from './guards/allowances.js';
import { createGuestCookie } from './guests/cookie.js';
import type { Site } from './site.js';

const FINISH_LIMIT_MS = 5000;

export function createWeb(settings: Site['settings'], engine: Engine, logger: Logger): Platform {
  const cookie = createGuestCookie(engine.services.database.client);
  const app = createApp({ ...engine, settings, cookie, allowances: createAllowances() });
  // The bots' libraries need Node's own Request and Response.
  const answer = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const underWay = new Set<Promise<unknown>>();
  let isStopped = false;
  let mayWarnOfProxy = settings.trustedProxies === 0;

  return {
    name: 'web',
    routes: {},
    pages(request, response) {
      if (isStopped) return void response.writeHead(503, { connection: 'close' }).end('Boxhunt is restarting.\n');
      if (mayWarnOfProxy && request.headers['x-forwarded-for']) {
        mayWarnOfProxy = false;
        logger.warn(
          'A request came through a proxy. Set WEB_TRUSTED_PROXIES, or all visitors share one address’s limits',
        );
      }
      const answering: Promise<unknown> = answer(request, response)
        .catch(engine.services.onError)
        .finally(() => underWay.delete(answering));
      underWay.add(answering);
    },
    async start() {},
    async stop() {
      isStopped = true;
      await within(FINISH_LIMIT_MS, Promise.all(underWay));
    },
    isHealthy: () => !isStopped,
  };
}
