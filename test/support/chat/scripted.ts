import { pino } from 'pino';
import { expect, type TestContext } from 'vitest';
import { parseSettings } from '../../../src/config/settings.js';
import type { CommandSpec, Message, Reply, Request } from '../../../src/engine/request.js';
import { SEND_TIMEOUT_MS } from '../../../src/platforms/delivery/retry.js';
import { createDiscord } from '../../../src/platforms/discord/index.js';
import { createSlack } from '../../../src/platforms/slack/index.js';
import { listen, routerFor } from '../../../src/server/listener.js';
import { openDatabase } from '../../../src/store/database.js';
import { createInstallations } from '../../../src/store/secrets.js';
import { buttons, card, text } from '../../../src/ui/card.js';
import type { Chart } from '../../../src/ui/chart.js';
import { TestClock } from '../clock.js';
import { freshDatabaseUrl } from '../database/fresh.js';
import { startChat, type Transport } from './bot.js';
import { Watched } from './bot-action.js';

export const COMMANDS: CommandSpec[] = [
  {
    name: 'start',
    description: 'Start a game',
    audience: 'public',
    options: [
      { name: 'game', description: 'The whole board', type: 'text' },
      { name: 'k', description: 'Balls', type: 'integer' },
      { name: 'look', description: 'Balls in a box', type: 'text', choices: ['multi', 'single'] },
      { name: 'opponent', description: 'A player', type: 'player' },
    ],
  },
  { name: 'hide', description: 'Hide the balls', audience: 'private', options: [] },
];

export const CHART: Chart = {
  kind: 'bar',
  title: 'Outcomes',
  alt: 'Most games cost 20.',
  series: 'Optimal play',
  axis: 'Paid',
  points: [
    { label: '20 (you)', value: 60, marked: true },
    { label: '30', value: 40 },
  ],
};

export const titled = (title: string, ...blocks) =>
  card(title, [...blocks, buttons({ id: 'go', label: 'Go', typed: { name: 'start' } })]);

export const done = (...messages: [Message['to'], string][]): Reply => ({
  outcome: 'done',
  messages: messages.map(([to, title]) => ({ to, card: titled(title, text('Some text')) })),
});

export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** A core whose answers the test writes, and all that the platform tells its services. */
class Script extends Watched {
  commands = COMMANDS;
  readonly requests: Request[] = [];
  readonly forgotten: string[] = [];
  readonly logs: string[] = [];
  acknowledgements = 0;
  failedDeliveries = 0;
  answer = (request: Request): Reply | Promise<Reply> =>
    done(request.input.kind === 'click' ? ['clicked', 'Clicked'] : ['public', 'Board']);

  async handle(request: Request) {
    this.requests.push(request);
    this.changed();
    return this.answer(request);
  }

  knowsButton(id: string) {
    return id.startsWith('run|');
  }

  async forgetScope(scope: string) {
    this.forgotten.push(scope);
    this.changed();
  }

  acknowledged() {
    this.acknowledgements++;
  }

  deliveryFailed() {
    this.failedDeliveries++;
    this.changed();
  }

  write(line: string) {
    this.logs.push(line);
    this.changed();
  }
}

/** A loopback platform that ends the test with a failure if it had to refuse anything. */
export async function strictChat({ onTestFinished }: TestContext, transport: Transport) {
  const chat = await startChat(transport);
  chat.bePatient();
  onTestFinished(async () => {
    await chat.close();
    expect(chat.violations).toEqual([]);
  });
  return chat;
}

/** The real platform code in this process, not yet started. Its logger scrubs nothing. */
export async function scriptedOn({ onTestFinished }: TestContext, chat, { env = {} } = {}) {
  const core = new Script();
  const clock = new TestClock();
  chat.onSilence = () => clock.skip(SEND_TIMEOUT_MS);
  const services = { core, clock, observer: core, logger: pino({ level: 'trace' }, core) };
  const { discord, slack } = parseSettings({ ...chat.env, ...env });
  const database = slack && (await openDatabase(await freshDatabaseUrl('sqlite')));
  const installations = database && createInstallations(database.client);
  const platform = slack ? createSlack(slack, { ...services, installations }) : createDiscord(discord, services);
  const listener = await listen('127.0.0.1', 0, routerFor([platform]));
  const url = `http://127.0.0.1:${listener.port}`;
  chat.endpoints.push(url);
  onTestFinished(async () => {
    await platform.stop();
    await listener.close();
    await database?.close();
    expect(core.logs.join('')).not.toMatch(/-secret/);
  });
  return { chat, core, clock, platform, installations, url, ada: chat.player('Ada') };
}

export async function scripted(context: TestContext, transport: Transport, options = {}) {
  const rig = await scriptedOn(context, await strictChat(context, transport), options);
  await rig.platform.start();
  return rig;
}

export const discordSettings = (chat, more = {}) => ({ token: chat.token, apiUrl: `${chat.url}/api`, ...more });
