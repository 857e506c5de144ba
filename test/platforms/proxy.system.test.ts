import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { proxySettings } from '../../src/config/proxy-settings.js';
import { parseSettings } from '../../src/config/settings.js';
import { proxyFor } from '../../src/platforms/network.js';
import { selfSigned } from '../support/certificate.js';
import { playOut } from '../support/chat/bot.js';
import { isResult, rig, START } from '../support/chat/rig.js';
import { run } from '../support/command.js';
import { freshDatabaseUrl, freshFolder } from '../support/database/fresh.js';
import { freePort } from '../support/database/server.js';
import { startProxy } from '../support/proxy.js';

/** The ports that connections to the platform came from. */
function callers(chat) {
  const ports = [];
  chat.server.on('connection', ({ remotePort }) => ports.push(remotePort));
  return ports;
}

test.for(['discord gateway', 'slack socket'])(
  '%s: requests, sockets and answers all go through the proxy',
  async (transport, context) => {
    const { chat, launch, ada } = await rig(context, transport, await freshDatabaseUrl('sqlite'));
    const proxy = await startProxy(context, 'ada:proxy-secret!');
    const ports = callers(chat);
    const bot = await launch({ HTTP_PROXY: `http://ada:proxy-secret%21@${proxy.address}`, NO_PROXY: 'example.com' });
    expect(isResult(await playOut(ada, await ada.say(START)))).toBe(true);
    expect((await ada.say('review')).chart).toBeDefined();
    expect(ports.length).toBeGreaterThan(1);
    expect(ports.filter((port) => !proxy.ports.has(port))).toEqual([]);
    expect(await bot.stop()).toBe(0);
    expect(bot.lines.join()).not.toContain('-secret');
  },
);

test.for(['discord gateway', 'slack socket'])('%s: NO_PROXY is respected', async (transport, context) => {
  const { launch, ada } = await rig(context, transport, await freshDatabaseUrl('sqlite'));
  const proxy = await startProxy(context);
  await launch({ http_proxy: proxy.address, no_proxy: 'example.com, 127.0.0.1' });
  await ada.say(START);
  expect(proxy.ports.size).toBe(0);
});

test('over TLS, Discord’s requests and gateway use HTTPS_PROXY from .env, and an unknown CA is named', async (context) => {
  const { chat, launch, ada } = await rig(context, 'discord gateway', await freshDatabaseUrl('sqlite'));
  const { key, cert } = selfSigned();
  const front = createServer({ key, cert });
  for (const event of ['request', 'upgrade']) front.on(event, (...args) => chat.server.emit(event, ...args));
  const ports = callers({ server: front });
  await once(front.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => front.close().closeAllConnections());
  chat.url = `https://127.0.0.1:${front.address().port}`;
  const proxy = await startProxy(context);
  const cwd = freshFolder();
  writeFileSync(join(cwd, '.env'), `HTTPS_PROXY=http://${proxy.address}\n`);
  writeFileSync(join(cwd, 'ca.pem'), cert);
  const trusting = { NODE_EXTRA_CA_CERTS: join(cwd, 'ca.pem') };

  expect(await run(['doctor'], { cwd, env: { ...chat.env, PORT: '0' } })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('NODE_EXTRA_CA_CERTS'),
  });
  expect((await run(['doctor'], { cwd, env: { ...chat.env, PORT: '0', ...trusting } })).status).toBe(0);
  await launch({ HTTPS_PROXY: `http://${proxy.address}`, ...trusting });
  await ada.say(START);
  expect(ports.filter((port) => !proxy.ports.has(port))).toEqual([]);
});

test('doctor names a proxy that is down, or that wants a password', async (context) => {
  const { chat } = await rig(context, 'slack http', '');
  const doctor = async (address) =>
    (await run(['doctor'], { env: { ...chat.env, PORT: '0', HTTP_PROXY: address } })).stdout;
  expect(await doctor(`127.0.0.1:${await freePort()}`)).toMatch(/FAIL.*ECONNREFUSED. Check the proxy in HTTP_PROXY/);
  expect(await doctor((await startProxy(context, 'ada:x')).address)).toMatch(
    /FAIL.*407. Check the user and password in HTTP_PROXY/,
  );
});

test.each([
  ['https://discord.com/api', '', 'secure'],
  ['wss://gateway.discord.gg', 'discord.com', 'secure'],
  ['http://slack.com', '', 'plain'],
  ['https://hooks.slack.com', 'slack.com', undefined],
  ['https://hooks.slack.com', '.SLACK.com', undefined],
  ['https://hooks.slack.com', 'a.b *.slack.com', undefined],
  ['https://notslack.com', 'slack.com', 'secure'],
  ['https://slack.com', 'slack.com:443', undefined],
  ['https://slack.com', 'slack.com:80', 'secure'],
  ['https://slack.com', '*', undefined],
  ['http://127.0.0.9:8', '127.0.0.0/8', undefined],
  ['http://[::1]:8', '127.0.0.0/8,::1', undefined],
])('%s with NO_PROXY=%s goes by the proxy %s', (url, NO_PROXY, host) => {
  const settings = proxySettings({ HTTPS_PROXY: 'secure', HTTP_PROXY: 'plain', NO_PROXY });
  expect(proxyFor(settings, url)?.url).toBe(host && `http://${host}`);
});

test('a SOCKS proxy is refused by name, but not in the terminal', () => {
  const HTTPS_PROXY = 'socks5://ada:hunter2@localhost:1080';
  expect(() => parseSettings({ HTTPS_PROXY, DISCORD_TOKEN: 'a' })).toThrow(
    /^HTTPS_PROXY must be an http or https proxy/,
  );
  expect(parseSettings({ HTTPS_PROXY }).discord).toBeUndefined();
});
