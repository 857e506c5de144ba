import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Refusal } from '../common/refusal.js';
import type { Route } from '../platforms/platform.js';

export interface Listener {
  readonly port: number;
  /** Lets answers that are on their way go out first. */
  close(): Promise<void>;
}

export interface Page {
  readonly status: number;
  readonly type: string;
  readonly body: string;
}

/** Longer than a load balancer's usual 60 s, so that it never sends on a connection that we are closing. */
const KEEP_ALIVE_MS = 75_000;
const REQUEST_LIMIT_MS = 10_000;
const CLOSE_LIMIT_MS = 2000;

export function send(response: ServerResponse, { status, type, body }: Page): void {
  response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
}

export const plain = (status: number, body: string): Page => ({ status, type: 'text/plain', body: `${body}\n` });

export function pageRoute(render: () => Promise<Page>, onError: (error: unknown) => void): Route {
  return async (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return send(response.setHeader('allow', 'GET, HEAD'), plain(405, 'Use GET.'));
    }
    try {
      send(response, await render());
    } catch (error) {
      onError(error);
      send(response, plain(500, 'Something went wrong.'));
    }
  };
}

function listenProblem(host: string, port: number, { code }: NodeJS.ErrnoException): string {
  if (code === 'EADDRINUSE') return `PORT ${port} is in use. Stop what uses it, or set another PORT.`;
  if (code === 'EACCES') return `PORT ${port} is not open to this user. Set a PORT above 1023.`;
  return `HOST ${host} is not an address of this machine (${code}). Use 127.0.0.1 or 0.0.0.0.`;
}

export async function listen(
  host: string,
  port: number,
  routes: Readonly<Record<string, Route>>,
  otherwise?: Route,
): Promise<Listener> {
  const byPath = new Map(Object.entries(routes));
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_LIMIT_MS, connectionsCheckingInterval: 2000 },
    (request, response) => {
      const route = byPath.get((request.url ?? '').split('?')[0]) ?? otherwise;
      if (route) route(request, response);
      else send(response, plain(404, 'Not found.'));
    },
  );
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw Object.assign(new Refusal(listenProblem(host, port, error as NodeJS.ErrnoException)), { cause: error });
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
