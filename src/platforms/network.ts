import { Agent, type Dispatcher, fetch, Pool, ProxyAgent, type RequestInit as UndiciInit } from 'undici';
import type { ProxySettings } from '../config/proxy-settings.js';
import { networkFailure, statusFailure } from './failure.js';
import { proxyFor } from './proxy.js';

/** Short enough that a request that never connects is known not to have arrived. */
const CONNECT_LIMIT_MS = 3500;

/** The way out to one platform, through the proxy if there is one. */
export class Network {
  readonly dispatcher: Dispatcher;
  /** The platform's time less our steady clock, by its last answer. */
  private clockOffset?: number;

  constructor(readonly proxies?: ProxySettings) {
    const connect = { timeout: CONNECT_LIMIT_MS };
    this.dispatcher = new Agent({
      factory(origin) {
        const proxy = proxyFor(proxies, origin);
        return proxy
          ? new ProxyAgent({ uri: proxy.url, proxyTunnel: true, proxyTls: connect })
          : new Pool(origin, { connect });
      },
    });
  }

  /** The time on the platform's clock, which this machine's may not match. Up to a second slow. */
  now(): number {
    return this.clockOffset === undefined ? Date.now() : performance.now() + this.clockOffset;
  }

  /** Rejects with a `SendFailure` when there is no answer. */
  readonly fetch = async (url: string | URL, init: RequestInit = {}): Promise<Response> => {
    const headers = new Headers(init.headers);
    let { body } = init;
    // This undici does not know Node's own FormData.
    if (body instanceof FormData) {
      const encoded = new Response(body);
      headers.set('content-type', encoded.headers.get('content-type') ?? '');
      body = await encoded.arrayBuffer();
    }
    try {
      const response = await fetch(url, {
        ...init,
        body,
        headers: [...headers],
        dispatcher: this.dispatcher,
      } as UndiciInit);
      const time = Date.parse(response.headers.get('date') ?? '');
      if (time) this.clockOffset = time - performance.now();
      return response as unknown as Response;
    } catch (error) {
      throw networkFailure(error, proxyFor(this.proxies, url)?.setting);
    }
  };

  /** Also rejects on a 429 or 5xx, with the wait that was asked for, which the platforms' libraries drop. */
  readonly fetchOrFail = async (url: string | URL, init?: RequestInit): Promise<Response> => {
    const response = await this.fetch(url, init);
    if (response.status !== 429 && response.status < 500) return response;
    const said = /"retry_after"\s*:\s*([\d.]+)/.exec(await response.text().catch(() => ''))?.[1];
    throw statusFailure(response.status, response.headers.get('retry-after') ?? said ?? null);
  };
}
