import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkTimeZones } from '../../src/cli/doctor.js';
import { rig } from '../support/chat/rig.js';
import { run } from '../support/command.js';
import { freshDatabaseUrl, freshFolder, postgresTest } from '../support/database/fresh.js';
import { freePort } from '../support/database/server.js';

async function doctor(env: object) {
  const { status, stdout } = await run(['doctor', '--json'], { env });
  expect(stdout).not.toContain('-secret');
  const { checks } = JSON.parse(stdout);
  const details = (ok: boolean) =>
    Object.fromEntries(checks.filter((check) => check.ok === ok).map(({ name, detail }) => [name, detail]));
  return { status, passed: details(true), failed: details(false) };
}

test('with no settings, it passes, points to setup and creates nothing', async () => {
  const cwd = freshFolder();
  const { status, stdout } = await run(['doctor'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^ok +Database +SQLite at .* will be set up at the next start\nok +Platforms .*boxhunt setup\nok +Time zones +Rules \d{4}[a-z], from .*\n$/,
  );
  expect(readdirSync(cwd)).toEqual([]);
});

postgresTest('it passes a sound bot that is running', async (context) => {
  const DATABASE_URL = await freshDatabaseUrl('postgresql');
  const { chat, launch } = await rig(context, 'discord gateway', DATABASE_URL);
  const { port } = new URL((await launch()).url);
  const { status, passed, failed } = await doctor({ ...chat.env, DATABASE_URL, PORT: port });
  expect({ status, failed }).toEqual({ status: 0, failed: {} });
  expect(passed.Database).toContain('is up to date');
  expect(passed.Listener).toContain('Boxhunt is running');
  expect(passed['Discord commands']).toContain('is registered');
});

test('it names every fault in one run', async (context) => {
  const { chat: discord } = await rig(context, 'discord gateway', '');
  const { chat: slack } = await rig(context, 'slack socket', '');
  slack.scopes = 'commands';
  const { status, failed } = await doctor({
    ...discord.env,
    ...slack.env,
    DISCORD_TOKEN: 'MTIz.wrong-secret',
    DATABASE_URL: `postgresql://ada:my-secret@127.0.0.1:${await freePort()}/games`,
    PORT: new URL(slack.url).port,
  });
  expect(status).toBe(1);
  expect(failed).toEqual({
    Database: expect.stringContaining('Check DATABASE_URL'),
    Listener: expect.stringContaining('is in use'),
    'Discord token': expect.stringContaining('DISCORD_TOKEN'),
    'Slack scopes': expect.stringContaining('users:read'),
  });
});

test('it gives the age of the time zone rules', () => {
  const now = new Date('2026-12-24');
  expect(checkTimeZones('2026b', now).detail).toBe('Rules 2026b, from this year.');
  expect(checkTimeZones('2025c', now).detail).toMatch(/from last year.*docs\/hosting\.md/);
});

test('the package admits the versions of Node that Prisma does', () => {
  const engines = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).engines;
  expect(engines('.')).toEqual(engines('node_modules/@prisma/client'));
});
