import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { rig } from '../support/chat/rig.js';
import { boxhunt, run } from '../support/command.js';
import { freshDatabaseUrl } from '../support/database/fresh.js';
import { startGame } from '../support/play/core.js';
import { health } from '../support/probes.js';
import { startWebProcess } from '../support/web/site.js';
import { visitorOf } from '../support/web/visitor.js';

const TOKEN = 'a-token-for-the-metrics';

async function started(databaseUrl, env) {
  const server = await startWebProcess(databaseUrl, env);
  onTestFinished(async () => void (await server.stop('SIGKILL')));
  return server;
}

const statusOf = async ({ url }, path, headers) => (await visitorOf(url, headers).get(path)).status;

test('`serve` has pages only when asked, and then /metrics only with its token', async (context) => {
  const { launch } = await rig(context, 'slack http', await freshDatabaseUrl('sqlite'));
  const bots = [
    await launch(),
    await launch({ SERVE_WEB: 'on' }),
    await launch({ SERVE_WEB: 'true', METRICS_TOKEN: TOKEN }),
  ];
  const asks = [
    ['/'],
    ['/healthz'],
    ['/metrics'],
    ['/metrics/'],
    ['/metrics', { authorization: 'Bearer x' }],
    ['/metrics', { authorization: `Bearer ${TOKEN}` }],
  ];
  expect(await Promise.all(bots.map((bot) => Promise.all(asks.map((each) => statusOf(bot, ...each)))))).toEqual([
    [404, 200, 200, 404, 200, 200],
    [200, 200, 404, 404, 404, 404],
    [200, 200, 401, 404, 401, 200],
  ]);
});

test('`web` starts no bot, warns once of a proxy that it was not told of, and stops cleanly', async () => {
  const server = await started(await freshDatabaseUrl('sqlite'), {
    DISCORD_TOKEN: 'a.b.c',
    DISCORD_API_URL: 'http://127.0.0.1:1',
  });
  expect(await health(server)).toEqual({ status: 200, ok: true, database: true, web: true });
  for (const path of ['/', '/explore']) await statusOf(server, path, { 'x-forwarded-for': '192.0.2.1' });
  expect(await server.stop()).toBe(0);
  expect(server.lines.filter((line) => line.includes('WEB_TRUSTED_PROXIES'))).toHaveLength(1);
  expect(server.lines.join()).toContain(`Open ${server.url}`);
});

test('`web` takes its address from flags too, and checks them', async () => {
  expect(await run(['web', '--port', 'x'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('PORT must be'),
  });
  const { child, printed, ended } = boxhunt(['web', '--host', 'localhost', '--port', '0'], { env: { PORT: 'bad' } });
  await printed('Open http://localhost:').finally(() => child.kill());
  await ended;
});

test('a guest’s cookie and game outlive a backup and restore', async () => {
  const [from, to] = [await freshDatabaseUrl('sqlite'), await freshDatabaseUrl('sqlite')];
  let server = await started(from);
  const ada = visitorOf(() => server.url);
  const game = await (await ada.click('run|ranked')).press('Box 1');
  const { bytes } = await run(['backup', '-'], { env: { DATABASE_URL: from } });
  await run(['restore', '-'], { env: { DATABASE_URL: to }, input: bytes });
  server = await started(to);
  expect((await ada.get(game.path)).text).toBe(game.text);
});

test.for(['discord gateway', 'slack socket'])(
  'with a public address, look-ups over %s link to a page that works',
  async (transport, context) => {
    const { launch, ada } = await rig(context, transport, await freshDatabaseUrl('sqlite'));
    const bot = await launch({ SERVE_WEB: 'on', WEB_PUBLIC_URL: 'https://play.test/' });
    for (const command of ['value', 'strategy']) {
      const { links } = await ada.say(`${command} k=2 costs=10,9,1,1 walk=1`);
      expect(links).toEqual([
        expect.stringMatching(/^https:\/\/play\.test\/explore\?costs=10,9,1,1&k=2&walk=1(>\))?$/),
      ]);
    }
    expect(await statusOf(bot, '/explore?costs=10,9,1,1&k=2&walk=1')).toBe(200);
  },
);

test('without one, they link nowhere', async () => {
  expect((await (await startGame()).player('Ada').type('value')).text).not.toContain('Explore');
});

test('while the web’s queues are full, chat still gets its large solve', async () => {
  const game = await startGame();
  const { solver } = game.apart().services;
  const boardFor = (last) => ({
    costs: [12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, last],
    k: 5,
    look: 'multi',
    payoff: 'cost',
  });
  const flood = Array.from({ length: 12 }, (_, at) =>
    solver.value(boardFor(1 + at / 100), 'adaptive', `guest ${at}`).catch(({ reason }) => reason),
  );
  expect(await flood.at(-1)).toBe('busy');
  expect((await game.player('Ada').type('value k=5 costs=13,11,10,9,8,7,6,5,4,3,2,1')).value).toBeGreaterThan(0);
});

test('the packed tarball has every asset', () => {
  const listing = execFileSync('npm pack --dry-run --json --ignore-scripts', {
    shell: true,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const packed = JSON.parse(listing)[0].files.map(({ path }) => path);
  expect(packed).toEqual(
    expect.arrayContaining([
      'dist/web/index.js',
      'locales/en/web.json',
      ...readdirSync('assets').map((name) => `assets/${name}`),
    ]),
  );
});
