import { describe, expect, test } from 'vitest';
import { checkDiscord } from '../../src/platforms/discord/checks.js';
import { Action } from '../support/chat/bot-action.js';
import { discordSettings, done, scripted, scriptedOn, strictChat } from '../support/chat/scripted.js';

const entries = (core, words: string) =>
  core.logs.filter((line) => line.includes(words)).map((line) => JSON.parse(line));
const liveSessions = ({ gateway }) => gateway.sessions.filter(({ socket }) => socket.readyState === socket.OPEN);
const MUSIC = { id: '5', type: 1, name: 'music', description: 'Play a song' };

describe.concurrent('Discord', () => {
  test('a resume address that stays down is backed off from, then given up for a new login', async (context) => {
    const { chat, core, platform, ada } = await scripted(context, 'discord gateway');
    chat.refusesSockets = '/resume';
    chat.dropSockets();
    await chat.until(() => chat.gateway.sessions.length === 2);
    await ada.say('start');
    expect(chat.refusedSockets).toBe(4);
    const pauses = entries(core, 'stay on the gateway').map(({ retryInMs }) => retryInMs);
    for (const [index, pause] of pauses.slice(1).entries()) expect(pause).toBeGreaterThan(1.5 * pauses[index]);
    expect(pauses.reduce((total, pause) => total + pause)).toBeLessThan(25_000);
    expect(platform.isHealthy()).toBe(true);
  });

  test('a handshake that fails at the start ends in one session, and none after a stop', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    chat.refusesSockets = true;
    const { platform, ada } = await scriptedOn(context, chat);
    await platform.start();
    await chat.until(() => chat.refusedSockets === 4);
    chat.refusesSockets = false;
    await chat.until(() => chat.gateway.sessions.length > 0);
    await ada.say('start');
    expect([chat.gateway.sessions.length, chat.sockets.clients.size, chat.refusedSockets]).toEqual([1, 1, 4]);
    await platform.stop();
    await chat.until(() => chat.sockets.clients.size === 0);
  });

  test.for([
    ['asks for a reconnect', (socket) => socket.send('{"op":7}'), 1],
    ['calls the session invalid', (socket) => socket.send('{"op":9,"d":false}'), 2],
    ['closes with a bad sequence', (socket) => socket.close(4007), 2],
  ])('a gateway that %s has one live session afterwards', async ([, act, logins], context) => {
    const { chat, ada } = await scripted(context, 'discord gateway');
    const { socket } = chat.gateway.sessions[0];
    act(socket);
    await chat.until(() => liveSessions(chat).some((session) => session.socket !== socket));
    await ada.say('start');
    expect([chat.gateway.sessions.length, liveSessions(chat).length]).toEqual([logins, 1]);
  });

  test('with no logins left it waits for the next day, and the log and doctor say so', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    chat.gateway.loginsLeft = 0;
    const { core, platform } = await scriptedOn(context, chat);
    await platform.start();
    expect(entries(core, 'logins are used up')).toMatchObject([{ level: 50, retryInMs: 14_400_000 }]);
    expect(chat.gateway.sessions).toEqual([]);
    const checks = await checkDiscord(discordSettings(chat));
    expect(checks.filter(({ ok }) => !ok)).toMatchObject([{ detail: expect.stringContaining('logins are used up') }]);
  });

  test('doctor fails a gateway that takes no socket, and logs in to none', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    const failed = async () => (await checkDiscord(discordSettings(chat))).filter(({ ok }) => !ok);
    expect(await failed()).toEqual([]);
    chat.refusesSockets = true;
    expect(await failed()).toMatchObject([{ name: 'Discord gateway' }]);
    expect(chat.gateway.sessions).toEqual([]);
  });

  test('a late click is played only if Discord still takes its deferral', async (context) => {
    const { chat, core, ada } = await scripted(context, 'discord gateway');
    const board = await ada.say('start');
    expect(await ada.clickLate(board, 'awaited', 5000).answer()).toMatchObject({ id: board.id });
    chat.ackLimitMs = 3000;
    ada.clickLate(board, 'given up', 5000).expire();
    await core.until(() => entries(core, 'came too late').length === 1);
    expect(core.requests.map(({ input }) => input.buttonId)).toEqual([undefined, 'awaited']);
  });

  test('a click’s age goes by Discord’s clock, and doctor fails a clock that breaks HTTP', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    const behindMs = 20 * 60_000;
    chat.intercept = async (call) => ({
      ...(await chat.answer(call)),
      headers: { date: new Date(Date.now() - behindMs).toUTCString() },
    });
    const { platform, ada } = await scriptedOn(context, chat);
    await platform.start();
    const command = new Action(chat, ada, { text: 'start' });
    Object.assign(command, { id: chat.nextId(Date.now() - behindMs) });
    expect((await command.deliver().answer()).text).toContain('Board');
    const checks = await checkDiscord(discordSettings(chat, { publicKey: chat.publicKey }));
    expect(checks).toContainEqual({
      name: 'Discord clock',
      ok: false,
      detail: expect.stringContaining('20 minutes off'),
    });
  });

  test('a first response that Discord takes but never confirms is not posted again another way', async (context) => {
    const { chat, core, platform, ada } = await scripted(context, 'discord gateway');
    const board = await ada.say('start');
    core.answer = () => done(['private', 'Once']);
    chat.intercept = async (call) =>
      call.url.pathname.includes('/callback') ? (await chat.answer(call)) && 'silence' : undefined;
    const click = ada.click(board, 'Go');
    await click.answer();
    await platform.stop();
    expect(click.answers).toHaveLength(1);
  });

  test('another program’s commands stay registered, and its events unanswered', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    chat.commands = [MUSIC, { id: '6', type: 2, name: 'search', description: '' }];
    const { core, platform, ada } = await scriptedOn(context, chat);
    await platform.start();
    expect(chat.commands.map(({ name, type }) => `${name} ${type}`)).toEqual(['search 1', 'music 1', 'search 2']);
    const board = await ada.say('start');
    new Action(chat, ada, { text: 'start' }, (payload) => ({ ...payload, data: MUSIC })).deliver();
    ada.clickId(board, 'skip_song');
    await ada.clickId(board, 'run|start').answer();
    expect(core.requests.map(({ input }) => input.text ?? input.buttonId)).toEqual(['start', 'run|start']);
  });

  test('another program’s /search is not taken over', async (context) => {
    const chat = await strictChat(context, 'discord http');
    const theirs = { ...MUSIC, name: 'search', options: [{ type: 3, name: 'song', description: 'Its title' }] };
    chat.commands = [theirs];
    await expect((await scriptedOn(context, chat)).platform.start()).rejects.toThrow('Another program has /search');
    expect(chat.commands).toEqual([theirs]);
  });

  test('the log says when Discord sends its interactions elsewhere', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    chat.endpointUrl = 'https://bot.example/discord/interactions';
    const { core, platform } = await scriptedOn(context, chat);
    await platform.start();
    expect(entries(core, 'cannot reach')).toMatchObject([{ reason: expect.stringContaining('Clear that URL') }]);
  });
});

test.concurrent.for([
  ['discord http', '/commands', 429],
  ['discord http', '/commands', 503],
  ['discord gateway', '/gateway/bot', 429],
  ['slack socket', '/apps.connections.open', 429],
  ['slack socket', '/apps.connections.open', 503],
  ['slack http', '/auth.test', 429],
])('%s: %s answering %i waits as Retry-After says', async ([transport, path, status], context) => {
  const chat = await strictChat(context, transport);
  chat.intercept = ({ url }) => (url.pathname.endsWith(path) ? { status, headers: { 'retry-after': '8' } } : undefined);
  const { core, platform } = await scriptedOn(context, chat);
  await platform.start();
  expect((await core.until(() => entries(core, `HTTP ${status}`)[0])).retryInMs).toBe(8000);
});

describe.concurrent('Socket Mode', () => {
  test.for(['missing_scope', 'token_revoked', 'not_allowed_token_type'])(
    '%s stops the start, and is logged later',
    async (code, context) => {
      const { chat, core, platform } = await scripted(context, 'slack socket');
      chat.socketError = code;
      const cure = new RegExp(`SLACK_APP_TOKEN \\(${code}\\).*connections:write`);
      await expect((await scriptedOn(context, chat)).platform.start()).rejects.toThrow(cure);
      chat.dropSockets();
      expect(await core.until(() => entries(core, code)[0])).toMatchObject({
        level: 50,
        reason: expect.stringMatching(cure),
      });
      expect(platform.isHealthy()).toBe(false);
    },
  );

  test('refused sockets are backed off from, and end in one connection', async (context) => {
    const chat = await strictChat(context, 'slack socket');
    chat.refusesSockets = true;
    const { core, platform, ada } = await scriptedOn(context, chat);
    await platform.start();
    await chat.until(() => chat.refusedSockets === 3);
    chat.refusesSockets = false;
    await ada.say('start');
    const pauses = entries(core, 'connect to Socket Mode').map(({ retryInMs }) => retryInMs);
    expect(pauses).toHaveLength(3);
    expect(pauses[2]).toBeGreaterThan(3 * pauses[0]);
    expect(chat.connections).toBe(1);
  });
});
