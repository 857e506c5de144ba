import type { IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';

/** One household has a whole /64. */
function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head, tail] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = tail ? [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail] : head;
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}

/** Some proxies add the port, and a listener on :: sees IPv4 addresses inside IPv6 ones. */
function bare(address: string): string {
  return /^(?:::ffff:)?(\d+(?:\.\d+){3})(?::\d+)?$/i.exec(address)?.[1] ?? /^\[(.*)\]/.exec(address)?.[1] ?? address;
}

/** Each proxy adds its own caller to X-Forwarded-For, so what stands further left may be made up. */
export function callerOf(
  { headers, socket }: Pick<IncomingMessage, 'headers' | 'socket'>,
  trustedProxies: number,
): string {
  const forwarded = String(headers['x-forwarded-for'] ?? '')
    .split(/[ ,]+/)
    .filter(Boolean);
  const hops = [...forwarded, socket.remoteAddress ?? ''].slice(-1 - trustedProxies);
  return networkOf(bare(hops[0]));
}
