import http, { type ClientRequest, type RequestOptions } from 'node:http';
import https from 'node:https';
import { checkServerIdentity, type PeerCertificate } from 'node:tls';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { ProxySettings } from '../../config/proxy-settings.js';
import { proxyFor } from '../proxy.js';

/**
 * discord.js opens its sockets with no way to pass an agent, so this gives one to each WebSocket request of the
 * process. Returns the way to undo it.
 */
export function proxySockets(settings: ProxySettings): () => void {
  const undos = Object.entries({ 'ws:': http, 'wss:': https }).map(([scheme, library]) => {
    const { request } = library;
    library.request = ((options: RequestOptions, ...rest: []): ClientRequest => {
      const isSocket = (options.headers as Record<string, unknown> | undefined)?.Upgrade === 'websocket';
      const host = options.host?.includes(':') ? `[${options.host}]` : options.host;
      const proxy = isSocket && !options.agent ? proxyFor(settings, `${scheme}//${host}:${options.port}`) : undefined;
      if (!proxy) return request(options, ...rest);
      // The agent forgets a host that is an IP address, and would check the certificate against another name.
      const checked = {
        checkServerIdentity: (_: string, given: PeerCertificate) => checkServerIdentity(options.host ?? '', given),
      };
      return request({ ...options, ...checked, agent: new HttpsProxyAgent(proxy.url) }, ...rest);
    }) as typeof request;
    return () => Object.assign(library, { request });
  });
  return () => undos.forEach((undo) => void undo());
}
