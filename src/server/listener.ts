import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { Hono } from 'hono';
import { BadInput } from '../common/bad-input.js';
import type { Platform } from '../platforms/platform.js';

export interface Listener {
  readonly port: number;
  /** Lets answers that are on their way go out first. */
  close(): Promise<void>;
}

export type Router = Hono<{ Bindings: HttpBindings }>;

/** Longer than a load balancer's usual 60 s, so that it never sends on a connection that we are closing. */
const KEEP_ALIVE_MS = 75_000;
const REQUEST_LIMIT_MS = 10_000;
const CLOSE_LIMIT_MS = 2000;

function listenProblem(host: string, port: number, { code }: NodeJS.ErrnoException): string {
  if (code === 'EADDRINUSE') return `PORT ${port} is in use. Stop what uses it, or set another PORT.`;
  if (code === 'EACCES') return `PORT ${port} is not open to this user. Set a PORT above 1023.`;
  return `HOST ${host} is not an address of this machine (${code}). Use 127.0.0.1 or 0.0.0.0.`;
}

/** The chat platforms' routes come first, since they have 3 s. They answer on Node's own response, as their libraries do. */
export function routerFor(platforms: readonly Platform[], operating: Router = new Hono()): Router {
  const router: Router = new Hono();
  for (const [path, route] of platforms.flatMap(({ routes }) => Object.entries(routes))) {
    router.all(path, ({ env }) => {
      route(env.incoming, env.outgoing);
      return RESPONSE_ALREADY_SENT;
    });
  }
  return router
    .route('/', operating)
    .all('*', platforms.find(({ pages }) => pages)?.pages ?? ((call) => call.text('Not found.\n', 404)));
}

export async function listen(host: string, port: number, router = routerFor([])): Promise<Listener> {
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_LIMIT_MS, connectionsCheckingInterval: 2000 },
    // The bots' libraries need Node's own Request and Response. A load balancer's check may name no host.
    getRequestListener(router.fetch, { overrideGlobalObjects: false, hostname: 'localhost' }),
  );
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw Object.assign(new BadInput(listenProblem(host, port, error as NodeJS.ErrnoException)), { cause: error });
  }
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      const cutOff = setTimeout(() => server.closeAllConnections(), CLOSE_LIMIT_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(cutOff);
    },
  };
}
