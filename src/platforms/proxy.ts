import { BlockList, isIP } from 'node:net';
import type { ProxyServer, ProxySettings } from '../config/proxy-settings.js';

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
