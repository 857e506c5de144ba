import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import pg from 'pg';
import { expect, test } from 'vitest';
import { playOut, TRANSPORTS } from '../support/chat/bot.js';
import { rig, START } from '../support/chat/rig.js';
import { run } from '../support/command.js';
import { freshDatabaseUrl, freshFolder, postgresTest } from '../support/database/fresh.js';
import { query } from '../support/database/server.js';
import { storedGames } from '../support/database/totals.js';
import { health, metric } from '../support/probes.js';

test('one listener serves health and metrics, and the log is JSON with no token or hiding', async (context) => {
  const url = await freshDatabaseUrl('sqlite');
  const { launch, ada } = await rig(context, 'slack http', url);
  const bot = await launch({ LOG_LEVEL: 'trace' });
  expect(await health(bot)).toEqual({ status: 200, ok: true, database: true, slack: true });
  await playOut(ada, await ada.say(START));
  await ada.say('my-own-words');
  const [{ moves, setup }] = await storedGames(url);

  expect(await metric(bot, 'boxhunt_requests_total{command="start",outcome="done"}')).toBe(1);
  expect(await metric(bot, 'boxhunt_requests_total{command="open",outcome="done"}')).toBe(moves.length);
  expect(await metric(bot, 'boxhunt_acknowledgement_seconds_count{platform="slack"}')).toBe(moves.length + 2);
  expect(await metric(bot, 'process_resident_memory_bytes')).toBeGreaterThan(0);
  expect(await (await fetch(`${bot.url}/metrics`)).text()).not.toContain('my-own-words');
  expect((await fetch(`${bot.url}/healthz`, { method: 'POST' })).status).toBe(405);
  expect((await fetch(`${bot.url}/constructor`)).status).toBe(404);

  expect(await bot.stop()).toBe(0);
  expect(bot.lines.map((line) => JSON.parse(line).msg).at(-1)).toBe('Stopped');
  for (const secret of ['-secret', 'hiding', setup.reveal.slice(-16)]) expect(bot.lines.join()).not.toContain(secret);
});

postgresTest.for(TRANSPORTS)(
  'SIGTERM lets a %s click that waits on the database finish',
  async (transport, context) => {
    const url = await freshDatabaseUrl('postgresql');
    const { chat, launch, ada } = await rig(context, transport, url);
    const bot = await launch();
    const board = await ada.say(START);
    const blocker = new pg.Client(url);
    await blocker.connect();
    await blocker.query('BEGIN; LOCK TABLE "Game" IN EXCLUSIVE MODE');
    const click = ada.click(board, 'Box 1');
    const waiting = () =>
      query(url, "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'");
    await expect.poll(waiting, { timeout: 60_000 }).toHaveLength(1);

    const exited = bot.stop();
    await bot.logged(/Finishing what is under way/);
    expect(await health(bot)).toMatchObject({ status: 503, ok: false });
    await blocker.end();
    expect((await click.answer()).id).toBe(board.id);
    expect(await exited).toBe(0);
    expect((await storedGames(url))[0].moves).toEqual([0]);
    expect(chat.violations).toEqual([]);
  },
);

test('RATE_LIMIT holds back one player, privately, and no other', async (context) => {
  const { chat, launch, ada } = await rig(context, 'discord http', await freshDatabaseUrl('sqlite'));
  await launch({ RATE_LIMIT: '3' });
  const bob = chat.player('Bob');
  const [bobs, ...adas] = await Promise.all([bob, ada, ada, ada, ada].map((player) => player.say(START)));
  expect(bobs.onlyFor).toBeUndefined();
  expect(adas.filter(({ onlyFor }) => onlyFor)).toMatchObject([{ text: expect.stringMatching(/second/) }]);
});

test('bad settings stop the start with their names, status 2 and no trace', async (context) => {
  const { chat } = await rig(context, 'discord gateway', '');
  const taken = createServer().listen(0, '127.0.0.1');
  await once(taken, 'listening');
  context.onTestFinished(() => void taken.close());
  const cwd = freshFolder();
  writeFileSync(join(cwd, '.env'), 'PORT=eighty\n');
  const cases = [
    [['serve'], {}, /No platform is set up.*boxhunt setup/],
    [[], { cwd }, /PORT must be a whole number/],
    [[], { cwd, env: { ...chat.env, PORT: taken.address().port } }, /PORT \d+ is in use/],
    [[], { env: { ...chat.env, PORT: '0', DISCORD_TOKEN: 'MTIz.wrong.token' } }, /DISCORD_TOKEN/],
  ];
  for (const [args, options, message] of cases) {
    const { status, stderr } = await run(args, options);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});
