import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'dotenv';
import { expect, type TestContext, test } from 'vitest';
import { rig } from '../support/chat/rig.js';
import { boxhunt } from '../support/command.js';
import { freshDatabaseUrl, freshFolder, postgresTest } from '../support/database/fresh.js';

const MENU = 'Nothing more';
const pick = (index: number) => `${'\u001b[B'.repeat(index)}\r`;

/** Answers each prompt as it appears, and then ends the input. */
async function setUp({ onTestFinished }: TestContext, cwd: string, dialogue: string[][]) {
  const { child, printed, ended } = boxhunt(['setup'], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  for (const [prompt, keys = ''] of dialogue) {
    await printed(prompt);
    child.stdin.write(keys);
  }
  child.stdin.end();
  const result = await ended;
  const path = join(cwd, '.env');
  return { ...result, path, saved: existsSync(path) ? parse(readFileSync(path)) : undefined };
}

function folderWith(env: string) {
  const cwd = freshFolder();
  writeFileSync(join(cwd, '.env'), env);
  return cwd;
}

postgresTest(
  'Discord, Slack and PostgreSQL are checked and saved, with the invite link and the manifest',
  async (context) => {
    const { chat: discord } = await rig(context, 'discord gateway', '');
    const { chat: slack } = await rig(context, 'slack socket', '');
    const DATABASE_URL = await freshDatabaseUrl('postgresql');
    const cwd = folderWith(
      `MINE=kept\nDISCORD_API_URL=${discord.env.DISCORD_API_URL}\nSLACK_API_URL=${slack.env.SLACK_API_URL}\n`,
    );
    const { status, stdout, saved, path } = await setUp(context, cwd, [
      [MENU, pick(0)],
      ['Paste the token', ` "${discord.token}"\r`],
      ['Over HTTP', pick(0)],
      ['https://discord.com/oauth2/authorize?client_id='],
      [MENU, pick(1)],
      ['many workspaces', pick(0)],
      ['"socket_mode_enabled":true'],
      ['(xoxb-)', `${slack.env.SLACK_APP_TOKEN}\r`],
      ['SLACK_BOT_TOKEN must be', `${slack.env.SLACK_BOT_TOKEN}\r`],
      ['(xapp-)', `${slack.env.SLACK_APP_TOKEN}\r`],
      ['Saved'],
      [MENU, pick(2)],
      ['Paste postgresql', `${DATABASE_URL}\r`],
      ['Saved'],
      [MENU, pick(3)],
      ['Start the bot'],
    ]);
    expect(status).toBe(0);
    expect(saved).toEqual({ MINE: 'kept', ...discord.env, ...slack.env, DATABASE_URL });
    expect(stdout).not.toContain('-secret');
    if (process.platform !== 'win32') expect(statSync(path).mode & 0o777).toBe(0o600);
  },
);

test('a refused token does not replace the saved one', async (context) => {
  const { chat } = await rig(context, 'discord gateway', '');
  const cwd = folderWith(`DISCORD_TOKEN=${chat.token}\nDISCORD_API_URL=${chat.env.DISCORD_API_URL}\n`);
  const { saved } = await setUp(context, cwd, [
    [MENU, pick(0)],
    ['Paste the token', 'MTIz.wrong.token\r'],
    ['Over HTTP', pick(0)],
    ['all the same?', '\r'],
    [MENU],
  ]);
  expect(saved).toEqual(chat.env);
});

test('for many workspaces it makes an encryption key, once', async (context) => {
  const cwd = freshFolder();
  const oauth = (secrets: string[]) =>
    setUp(context, cwd, [
      [MENU, pick(1)],
      ['many workspaces', pick(2)],
      ['At which address', 'https://boxhunt.example.com/\r'],
      ['"https://boxhunt.example.com/slack/oauth_redirect"'],
      ...['Signing Secret', 'Client ID', 'Client Secret'].map((prompt, index) => [prompt, `${secrets[index]}\r`]),
      ['Saved'],
    ]);
  const first = (await oauth(['one', '1.2', 'two'])).saved;
  expect(first.SLACK_ENCRYPTION_KEY).toMatch(/^[0-9a-f]{64}$/);
  expect((await oauth(['', '', 'three'])).saved).toEqual({ ...first, SLACK_CLIENT_SECRET: 'three' });
});

test('with no one to answer, it stops and writes nothing', async (context) => {
  expect(await setUp(context, freshFolder(), [])).toMatchObject({
    status: 1,
    saved: undefined,
    stdout: expect.stringContaining('Stopped'),
  });
});
