import { BlockList, isIP } from 'node:net';
import { Agent, type Dispatcher, Pool, ProxyAgent } from 'undici';
import type { ProxyServer, ProxySettings } from '../config/proxy-settings.js';
import { networkFailure, statusFailure } from './failure.js';

function isInRange(host: string, range: string): boolean {
  const [address, bits] = range.split('/');
  const version = isIP(host);
  if (!version || version !== isIP(address) || !(Number(bits) <= (version === 4 ? 32 : 128))) return false;
  const [list, family] = [new BlockList(), version === 4 ? 'ipv4' : 'ipv6'] as const;
  list.addSubnet(address, Number(bits), family);
  return list.check(host, family);
}

function excepts(entry: string, host: string, port: string): boolean {
  if (entry === '*' || entry === host) return true;
  if (/\/\d+$/.test(entry)) return isInRange(host, entry);
  const [, name, onlyPort = port] = /^(?:\*?\.)?\[?(.*?)\]?(?::(\d+))?$/.exec(entry) ?? [];
  return onlyPort === port && (host === name || host.endsWith(`.${name}`));
}

/** One rule for requests and sockets alike. HTTP_PROXY also serves encrypted ones, if it is the only proxy. */
export function proxyFor(settings: ProxySettings | undefined, address: string | URL): ProxyServer | undefined {
  if (!settings) return undefined;
  const { protocol, hostname, port } = new URL(address);
  const isEncrypted = protocol === 'https:' || protocol === 'wss:';
  const host = hostname.replace(/^\[|\]$/g, '');
  if (settings.exceptions.some((entry) => excepts(entry, host, port || (isEncrypted ? '443' : '80')))) return undefined;
  return (isEncrypted && settings.https) || settings.http;
}

/** Short enough that a request that never connects is known not to have arrived. */
const CONNECT_LIMIT_MS = 3500;

export interface Outgoing {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  readonly body?: string | FormData | null;
  readonly signal?: AbortSignal;
}

/** The part of fetch's `Response` that the platforms' libraries read. */
export interface Incoming
  extends Pick<Response, 'ok' | 'status' | 'statusText' | 'url' | 'text' | 'json' | 'arrayBuffer'> {
  readonly headers: { get(name: string): string | null; entries(): [string, string][] };
}

/** undici's plainest call. Its `request` and `fetch` make streams, which these small answers do not need. */
function send(
  dispatcher: Dispatcher,
  url: URL,
  { signal, method = 'GET', headers, body }: Omit<Outgoing, 'body'> & { body?: string | Buffer | null },
): Promise<Incoming> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    let controller: Dispatcher.DispatchController | undefined;
    signal?.addEventListener('abort', () => {
      reject(signal.reason);
      controller?.abort(signal.reason);
    });
    const chunks: Buffer[] = [];
    let head: Pick<Incoming, 'ok' | 'status' | 'statusText' | 'headers'>;
    const text = async (): Promise<string> => Buffer.concat(chunks).toString();
    dispatcher.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method, headers, body },
      {
        onRequestStart(started) {
          controller = started;
          if (signal?.aborted) started.abort(signal.reason);
        },
        onResponseStart(_, status, given, statusText = '') {
          const get = (name: string): string | null => given[name.toLowerCase()]?.toString() ?? null;
          const entries = (): [string, string][] => Object.entries(given).map(([name, value]) => [name, `${value}`]);
          head = { ok: status < 300, status, statusText, headers: { get, entries } };
        },
        onResponseData: (_, chunk) => void chunks.push(chunk),
        onResponseEnd: () =>
          resolve({
            ...head,
            url: url.href,
            text,
            json: () => text().then(JSON.parse),
            arrayBuffer: async () => new Uint8Array(Buffer.concat(chunks)).buffer,
          }),
        onResponseError: (_, error) => reject(error),
      },
    );
  });
}

/** This undici does not know Node's own FormData. */
async function encoded(
  form: FormData,
  headers?: Record<string, string>,
): Promise<{ body: Buffer; headers: Record<string, string> }> {
  const parts = new Response(form);
  const type = parts.headers.get('content-type') ?? '';
  return { body: Buffer.from(await parts.arrayBuffer()), headers: { ...headers, 'content-type': type } };
}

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

  /** Like fetch, but it follows no redirect. Rejects with a `SendFailure` when there is no answer. */
  readonly fetch = async (url: string | URL, { method, headers, body, signal }: Outgoing = {}): Promise<Incoming> => {
    const content = typeof body === 'object' && body ? await encoded(body, headers) : { body, headers };
    try {
      const response = await send(this.dispatcher, new URL(url), { method, signal, ...content });
      const time = Date.parse(response.headers.get('date') ?? '');
      if (time) this.clockOffset = time - performance.now();
      return response;
    } catch (error) {
      throw networkFailure(error, proxyFor(this.proxies, url)?.setting);
    }
  };

  /** Also rejects on a 429 or 5xx, with the wait that was asked for, which the platforms' libraries drop. */
  readonly fetchOrFail = async (url: string | URL, init?: Outgoing): Promise<Incoming> => {
    const response = await this.fetch(url, init);
    if (response.status !== 429 && response.status < 500) return response;
    const said = /"retry_after"\s*:\s*([\d.]+)/.exec(await response.text().catch(() => ''))?.[1];
    throw statusFailure(response.status, response.headers.get('retry-after') ?? said ?? null);
  };
}
