import { isIPv6 } from 'node:net';

const LOOPBACK_OF_WILDCARD: Readonly<Record<string, string | undefined>> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** The address by which this machine reaches a listener on HOST. */
export function ownAddress(host: string): string {
  return LOOPBACK_OF_WILDCARD[host] ?? host;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[?::1\]?)$/.test(host);
}

export function originOf(host: string, port: number | string): string {
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
