import { networkInterfaces } from 'node:os';
import { isLoopback, originOf, ownAddress } from '../../config/listening.js';
import type { Visit } from './site.js';

/** A teacher who serves the class from a laptop has it open as localhost, which no phone can reach. */
export function originForOthers({ req, var: { site, caller }, env }: Visit): string {
  if (site.services.publicUrl) return site.services.publicUrl;
  const url = new URL(req.url);
  if (req.header('x-forwarded-proto') === 'https') url.protocol = 'https:';
  const { host } = site.settings;
  const isOnLaptop = isLoopback(url.hostname) && isLoopback(caller) && ownAddress(host) !== host;
  const network =
    isOnLaptop &&
    Object.values(networkInterfaces())
      .flat()
      .find((each) => each?.family === 'IPv4' && !each.internal);
  return network ? originOf(network.address, env.incoming.socket.localPort ?? url.port) : url.origin;
}
