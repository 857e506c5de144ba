// The address by which other people reach the pages.

import { existsSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { isLoopback, originOf, ownAddress } from '../config/listening.js';
import type { Visit } from './site.js';

/** Adapters of virtual machines, containers and VPNs, which no phone in the room can reach. */
const VIRTUAL_NAME =
  /^(vboxnet|vmnet|vnic|virbr|docker|br-|bridge|veth|lx[cd]br|cni|podman|u?tun|tap|wg|zt|tailscale)|virtual|vmware|vpn|wsl/i;
const VIRTUAL_MAC = /^(0a:00:27|00:50:56:c0|02:42)/i;
/** VirtualBox's own network, and what an adapter takes when no router answers. */
const UNROUTED = /^(192\.168\.56|169\.254)\./;

/** The teacher's last choice of address. */
let picked: string | undefined;

export function isInContainer(): boolean {
  return ['/.dockerenv', '/run/.containerenv'].some(existsSync) || 'KUBERNETES_SERVICE_HOST' in process.env;
}

/** This machine's addresses, the likeliest to be the room's first. */
function roomAddresses(): string[] {
  return Object.entries(networkInterfaces())
    .flatMap(([name, own = []]) => own.map((each) => ({ name, ...each })))
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ name, mac, address }) => ({
      address,
      isVirtual: VIRTUAL_NAME.test(name) || VIRTUAL_MAC.test(mac) || UNROUTED.test(address),
    }))
    .sort((one, other) => Number(one.isVirtual) - Number(other.isVirtual))
    .map(({ address }) => address);
}

/** A teacher who serves the class from a laptop has it open as localhost, which no phone can reach. She may pick one of these. */
export function addressesInstead({ req, var: { site, caller } }: Visit): string[] {
  const { host } = site.settings;
  const isOnLaptop = isLoopback(new URL(req.url).hostname) && isLoopback(caller) && ownAddress(host) !== host;
  return isOnLaptop && !site.services.publicUrl ? roomAddresses() : [];
}

export function originForOthers(visit: Visit): string {
  const { req, env } = visit;
  const url = new URL(req.url);
  if (req.header('x-forwarded-proto') === 'https') url.protocol = 'https:';
  const addresses = addressesInstead(visit);
  picked = addresses.find((each) => each === req.query('address')) ?? picked;
  const address = addresses.find((each) => each === picked) ?? addresses[0];
  if (address) return originOf(address, env.incoming.socket.localPort ?? url.port);
  return visit.var.site.services.publicUrl ?? url.origin;
}
