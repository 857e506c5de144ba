import { describe, expect, test } from 'vitest';
import { checkDiscord } from '../../src/platforms/discord/checks.js';
import { APPLICATION_ID, guildId } from '../support/chat/discord-payloads.js';
import { COMMANDS, discordSettings, done, scripted, scriptedOn, strictChat } from '../support/chat/scripted.js';

describe.concurrent('Discord', () => {
  test('commands are registered only when they differ', async (context) => {
    const { chat } = await scripted(context, 'discord http');
    const writes = () => chat.calls.filter(({ method }) => method === 'POST').length;
    expect(writes()).toBe(1);
    await (await scriptedOn(context, chat)).platform.start();
    expect(writes()).toBe(1);

    const changed = await scriptedOn(context, chat);
    changed.core.commands = [{ ...COMMANDS[0], options: COMMANDS[0].options.slice(0, 2) }];
    await changed.platform.start();
    expect(writes()).toBe(2);
    expect(chat.commands).toMatchObject([{ name: 'search', options: [{ options: [{ type: 3 }, { type: 4 }] }] }]);
  });

  test('the command is offered to user installs only while they are switched on, which doctor reports', async (context) => {
    const { chat } = await scripted(context, 'discord http');
    for (const [isOn, types, contexts, report] of [
      [true, [0, 1], [0, 1, 2], /^On.*integration_type=1/],
      [false, [0], [0, 1], /^Off.*User Install/],
    ]) {
      chat.hasUserInstall = isOn;
      await (await scriptedOn(context, chat)).platform.start();
      expect(chat.commands).toMatchObject([{ integration_types: types, contexts }]);
      expect((await checkDiscord(discordSettings(chat))).at(-2)).toMatchObject({
        ok: true,
        detail: expect.stringMatching(report),
      });
    }
  });

  test('typed options, free text and mentions reach the core apart', async (context) => {
    const { chat, core, ada } = await scripted(context, 'discord gateway');
    const robot = chat.player('Robot', { isBot: true });
    await ada.say(`start n=4 k:2 look:single ${robot.mention}`);
    await ada.say(`start game:${robot.mention}`);
    const mentions = [{ id: robot.id, name: 'Robot', isBot: true }];
    expect(core.requests.map(({ input }) => input)).toEqual([
      { kind: 'typed', text: 'start n=4', options: { k: '2', look: 'single' }, mentions },
      { kind: 'typed', text: 'start', options: {}, mentions },
    ]);
  });

  test('each server and each direct conversation is its own scope', async (context) => {
    const { chat, core } = await scripted(context, 'discord gateway');
    for (const [name, where] of [
      ['Ada', {}],
      ['Ada', { space: 2 }],
      ['Ada', { direct: true }],
      ['Bo', { direct: true }],
    ]) {
      await chat.player(name, where).say('start');
    }
    const scopes = core.requests.map(({ scope }) => scope);
    expect(scopes.slice(0, 2)).toEqual([`discord:${guildId(1)}`, `discord:${guildId(2)}`]);
    expect(new Set(scopes).size).toBe(4);
  });

  test('it runs as many shards as Discord recommends', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    chat.gateway.recommendedShards = 2;
    const { platform } = await scriptedOn(context, chat);
    await platform.start();
    await chat.until(() => chat.gateway.sessions.length === 2 && chat.commands.length > 0);
    expect(chat.gateway.sessions.map(({ shard }) => shard)).toEqual([
      [0, 2],
      [1, 2],
    ]);
    for (const space of [1, 2]) await chat.player('Ada', { space }).say('start');
  });

  test('two processes share the shards, and each answers its own servers', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    const bots = await Promise.all(
      ['0/2', '1/2'].map((DISCORD_SHARDS) => scriptedOn(context, chat, { env: { DISCORD_SHARDS } })),
    );
    await Promise.all(bots.map(({ platform }) => platform.start()));
    for (const space of [1, 2, 3]) await chat.player('Ada', { space }).say('start');
    expect(bots.map(({ core }) => core.requests.length)).toEqual([1, 2]);
  });

  test('a dropped connection resumes, and what it missed is answered', async (context) => {
    const { chat, platform, ada } = await scripted(context, 'discord gateway');
    chat.dropSockets();
    await ada.say('start');
    await ada.say('start');
    expect(chat.gateway.sessions).toHaveLength(1);
    expect(platform.isHealthy()).toBe(true);
  });

  test.for(['discord gateway', 'discord http'])('%s: an outage at the start heals', async (transport, context) => {
    const chat = await strictChat(context, transport);
    chat.intercept = () => 500;
    const { platform, ada } = await scriptedOn(context, chat);
    await platform.start();
    expect(platform.isHealthy()).toBe(chat.overHttp);
    chat.intercept = undefined;
    await chat.until(() => chat.commands.length > 0 && (chat.overHttp || chat.gateway.sessions.length > 0));
    await ada.say('start');
  });

  test.for(['discord gateway', 'discord http'])('%s: a wrong token stops the start', async (transport, context) => {
    const { platform } = await scriptedOn(context, await strictChat(context, transport), {
      env: { DISCORD_TOKEN: 'wrong' },
    });
    await expect(platform.start()).rejects.toThrow(/DISCORD_TOKEN.*Reset Token/);
  });

  test('a refusal while running is logged with its cure, and spends few logins', async (context) => {
    const { chat, core, platform } = await scripted(context, 'discord gateway');
    chat.gateway.sessions[0].socket.close(4011);
    const warning = await core.until(() => core.logs.find((line) => line.includes('connect to the gateway')));
    expect(JSON.parse(warning)).toMatchObject({
      level: 50,
      reason: expect.stringContaining('DISCORD_SHARDS'),
      retryInMs: 600_000,
    });
    expect(platform.isHealthy()).toBe(false);
  });

  test('too few shards stop the start', async (context) => {
    const chat = await strictChat(context, 'discord gateway');
    chat.gateway.requiredShards = 2;
    const { platform } = await scriptedOn(context, chat, { env: { DISCORD_SHARDS: '0/1' } });
    await expect(platform.start()).rejects.toThrow(/DISCORD_SHARDS/);
  });

  test.for(['discord gateway', 'discord http'])(
    '%s: a removal deletes data; an outage, or a server that still has the bot, does not',
    async (transport, context) => {
      const { chat, core } = await scripted(context, transport, { env: { DISCORD_SHARDS: '0/1' } });
      chat.dispatch('GUILD_DELETE', { id: guildId(1), unavailable: true });
      chat.dispatch('GUILD_DELETE', { id: guildId(3) });
      await core.until(() => core.logs.some((line) => line.includes('Kept the data')));
      chat.removeBot(2);
      await core.until(() => core.forgotten.length > 0);
      expect(core.forgotten).toEqual([`discord:${guildId(2)}`]);
    },
  );

  test('a first response that was taken but never confirmed is not sent twice', async (context) => {
    const { chat, core, platform, ada } = await scripted(context, 'discord gateway');
    const board = await ada.say('start');
    core.answer = () => done(['public', 'Once']);
    chat.intercept = async (call) => {
      chat.intercept = undefined;
      await chat.answer(call);
      return 'silence';
    };
    const click = ada.click(board, 'Go');
    await click.answer();
    await platform.stop();
    expect(click.answers).toHaveLength(1);
  });

  test('a signed ping gets a pong', async (context) => {
    const { chat } = await scripted(context, 'discord http');
    expect(await (await chat.post('{"type":1}')).json()).toEqual({ type: 1 });
  });

  test('the checks name what is wrong, and the invite link asks only to post', async (context) => {
    const chat = await strictChat(context, 'discord http');
    const problems = async (more) =>
      (await checkDiscord(discordSettings(chat, more))).filter(({ ok }) => !ok).map(({ detail }) => detail);
    const { publicKey } = chat;
    expect(await problems({})).toEqual([]);
    expect(await problems({ token: 'wrong' })).toEqual([expect.stringContaining('DISCORD_TOKEN')]);
    expect(await problems({ publicKey })).toEqual([expect.stringContaining('Interactions Endpoint URL')]);
    chat.endpointUrl = 'https://bot.example/discord/interactions';
    expect(await problems({ publicKey })).toEqual([]);
    expect(await problems({ publicKey: '0'.repeat(64) })).toEqual([
      expect.stringContaining('DISCORD_PUBLIC_KEY is not'),
    ]);
    expect(await problems({})).toEqual([expect.stringContaining('Clear that URL')]);

    const { searchParams } = new URL((await checkDiscord(discordSettings(chat))).at(-1).detail.split(' ').at(-1));
    expect(Object.fromEntries(searchParams)).toEqual({
      client_id: APPLICATION_ID,
      scope: 'bot applications.commands',
      permissions: `${2 ** 10 + 2 ** 11 + 2 ** 38}`,
    });
    chat.intercept = () => 500;
    expect(await problems({})).toEqual([expect.stringContaining('Discord did not answer')]);
  });
});
