import { randomBytes } from 'node:crypto';
import { log } from '@clack/prompts';
import type { Variables } from '../../config/env-file.js';
import { fields, type SettingName } from '../../config/setting-fields.js';
import { DEFAULT_SLACK_COMMAND } from '../../config/settings.js';
import { INSTALL_PATH, slackCreateAppLink, slackManifest } from '../../platforms/slack/manifest.js';
import { askPublicUrl, askSetting, choose, showWhole } from './prompts.js';

/** An empty value turns a setting off. */
export type Changes = Partial<Record<SettingName, string>>;

async function askAll(saved: Variables, questions: Changes): Promise<Changes> {
  const answers: Changes = {};
  for (const [name, question] of Object.entries(questions) as [SettingName, string][]) {
    answers[name] = await askSetting(name, question, saved[name]);
  }
  return answers;
}

export async function askDiscord(saved: Variables): Promise<Changes> {
  log.step('Choose New Application on this page. Then open Bot, and choose Reset Token.');
  log.info('To let people play in DMs and in servers without the bot, tick User Install under Installation.');
  showWhole('https://discord.com/developers/applications');
  const token = await askAll(saved, { DISCORD_TOKEN: 'Paste the token' });
  const delivery = await choose('How should Discord reach the bot?', {
    gateway: 'Over the gateway: simplest, needs no public address',
    http: 'Over HTTP: for replicas behind a load balancer',
  });
  if (delivery === 'gateway') return { ...token, DISCORD_PUBLIC_KEY: '' };
  return {
    ...token,
    ...(await askAll(saved, { DISCORD_PUBLIC_KEY: 'Paste the Public Key, from General Information' })),
  };
}

const BOT_TOKEN = 'Choose Install App, then paste the Bot User OAuth Token (xoxb-)';
const SIGNING_SECRET = 'Paste the Signing Secret, from Basic Information';
const SLACK_QUESTIONS = {
  socket: {
    SLACK_BOT_TOKEN: BOT_TOKEN,
    SLACK_APP_TOKEN: 'Under Basic Information, make an App-Level Token with connections:write, and paste it (xapp-)',
  },
  http: { SLACK_BOT_TOKEN: BOT_TOKEN, SLACK_SIGNING_SECRET: SIGNING_SECRET },
  oauth: {
    SLACK_SIGNING_SECRET: SIGNING_SECRET,
    SLACK_CLIENT_ID: 'Paste the Client ID, from the same page',
    SLACK_CLIENT_SECRET: 'Paste the Client Secret, from the same page',
  },
} satisfies Record<string, Changes>;

export async function askSlack(saved: Variables): Promise<Changes> {
  const mode = await choose('How should Slack reach the bot?', {
    socket: 'Socket Mode, one workspace: simplest, needs no public address',
    http: 'HTTP, one workspace: for replicas behind a load balancer',
    oauth: 'HTTP, many workspaces: each installs it by a link',
  });
  const publicUrl = mode === 'socket' ? undefined : await askPublicUrl('At which address will Slack find the bot?');
  const command = fields.shape.SLACK_COMMAND.safeParse(saved.SLACK_COMMAND).data ?? DEFAULT_SLACK_COMMAND;
  const manifest = slackManifest({ command, publicUrl, oauth: mode === 'oauth' });
  log.step('This link makes a new Slack app with everything filled in.');
  showWhole(slackCreateAppLink(manifest));
  log.step('For an app that you already have, paste this under App Manifest instead.');
  showWhole(JSON.stringify(manifest));
  const others = Object.values(SLACK_QUESTIONS).flatMap(Object.keys);
  const changes = {
    ...Object.fromEntries(others.map((name) => [name, ''])),
    ...(await askAll(saved, SLACK_QUESTIONS[mode])),
  };
  if (mode !== 'oauth') return changes;
  log.info(`Once the bot runs, a workspace installs it at ${publicUrl}${INSTALL_PATH}`);
  // A new key could not open the tokens already stored.
  return { ...changes, SLACK_ENCRYPTION_KEY: saved.SLACK_ENCRYPTION_KEY ?? randomBytes(32).toString('hex') };
}

export function askDatabase(saved: Variables): Promise<Changes> {
  log.step('To take your games along, run `boxhunt backup` before this step and `boxhunt restore` after it.');
  return askAll(saved, { DATABASE_URL: 'Paste postgresql://USER:PASSWORD@HOST:5432/NAME, or file:PATH for SQLite' });
}
