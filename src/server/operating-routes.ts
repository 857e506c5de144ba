import { timingSafeEqual } from 'hono/utils/buffer';
import type { Route } from '../platforms/platform.js';
import { pageRoute, plain, send } from './listener.js';
import type { Metrics } from './metrics.js';

interface Operating {
  readonly metrics: Metrics;
  readonly metricsToken?: string;
  /** The listener serves pages to anyone. Behind a proxy every caller looks local, so only a token can tell them apart. */
  readonly isPublic: boolean;
  checkParts(): Promise<Record<string, boolean>>;
  isServing(): boolean;
  onError(error: unknown): void;
}

function guarded({ metricsToken, isPublic }: Operating, route: Route): Route {
  if (!metricsToken) return isPublic ? (_, response) => send(response, plain(404, 'Not found.')) : route;
  return async (request, response) => {
    const given = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
    if (await timingSafeEqual(given, metricsToken)) route(request, response);
    else send(response.setHeader('www-authenticate', 'Bearer'), plain(401, 'Send METRICS_TOKEN as a bearer token.'));
  };
}

export function operatingRoutes(operating: Operating): Record<string, Route> {
  const { metrics, checkParts, isServing, onError } = operating;
  return {
    '/healthz': pageRoute(async () => {
      const parts = await checkParts();
      const ok = isServing() && Object.values(parts).every(Boolean);
      return { status: ok ? 200 : 503, type: 'application/json', body: JSON.stringify({ ok, ...parts }) };
    }, onError),
    '/metrics': guarded(
      operating,
      pageRoute(async () => ({ status: 200, ...(await metrics.render(await checkParts())) }), onError),
    ),
  };
}
