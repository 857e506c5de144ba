import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import type { Duplex } from 'node:stream';
import type { TestContext } from 'vitest';

/** A tunnelling proxy on loopback that reaches loopback only. `ports` are the local ones that its tunnels came from. */
export async function startProxy({ onTestFinished }: TestContext, credentials?: string) {
  const ports = new Set<number>();
  const clients = new Set<Duplex>();
  const server = createServer().on('connect', ({ url = '', headers }, client) => {
    clients.add(client.on('error', () => {}));
    const [host, port] = url.split(':');
    if (credentials && headers['proxy-authorization'] !== `Basic ${btoa(credentials)}`)
      return client.end('HTTP/1.1 407 Who\r\n\r\n');
    if (host !== '127.0.0.1') return client.end('HTTP/1.1 403 Loopback only\r\n\r\n');
    const target = connect(Number(port), host, () => {
      ports.add(target.localPort);
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(target).pipe(client);
    });
    target.on('error', () => {}).on('close', () => client.destroy());
    client.on('close', () => target.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const client of clients) client.destroy();
    server.close();
  });
  return { ports, address: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}
