// Rounds, settings, posts and the Home tab, through the built bot on two replicas.
import { describe, expect, test } from 'vitest';
import { openDatabase } from '../../src/store/database.js';
import { playOut } from '../support/chat/bot.js';
import { hosted, PLATFORMS } from '../support/chat/hosted.js';
import { run } from '../support/command.js';
import { freshDatabaseUrl } from '../support/database/fresh.js';

const bot = hosted({ overHttp: true, replicas: 2 });
const isPrivate = ({ onlyFor }) => onlyFor !== undefined;

/** Brings a server's deadlines and jobs forward, as the clock would. */
async function runOutOfTime(channel) {
  const { client, close } = await openDatabase(bot.databaseUrl());
  const past = new Date();
  await client.round.updateMany({ where: { channel }, data: { deadline: past } });
  await client.job.updateMany({ where: { channel }, data: { dueAt: past } });
  await close();
}

describe.each(PLATFORMS)('on %s', (platform) => {
  test('a round is one card whose count stays current, and a podium', async () => {
    const { chat, space, history, player, ada, bo } = bot.room(platform);
    const card = await ada.say('round');
    const crowd = ['Cy', '@everyone', '=1+1'].map((name) => player(name));
    const boards = await Promise.all(crowd.map((each) => each.click(card, 'Join').answer(isPrivate)));
    await playOut(bo, await bo.type('round join').answer(isPrivate));
    await playOut(crowd[1], boards[1]);
    await chat.until(() => chat.current(card).text.includes('4 joined · 2 finished'));
    expect((await bo.click(card, 'Close').answer(isPrivate)).text).toContain('Only its host or an admin');
    const admin = player('Admin', { adminOf: space });
    const question = await admin.click(card, 'Close').answer(/2 players have not finished/);
    const podium = await admin.click(question, 'Close').answer(/The podium/);
    await chat.until(() => chat.current(card).text.includes('is over'));
    expect(podium.pinged).toEqual([]);
    expect([
      ...new Set(
        history()
          .filter((shown) => !isPrivate(shown))
          .map(({ id }) => id),
      ),
    ]).toEqual([card.id, podium.id]);
    const csv = await run(['results', /Round \W?([\da-f]{8})/.exec(podium.text)[1]], {
      env: { DATABASE_URL: bot.databaseUrl() },
    });
    expect(String(csv.bytes)).toMatch(/^\ufeffplayer,finished,.*\r\n'=1\+1,no,/s);
  });

  test('the weekly contest is posted once, is played by its buttons, and gives an admin its CSV', async () => {
    const { chat, space, player, bo } = bot.room(platform);
    if (platform === 'slack') chat.scopes += ',chat:write';
    const [admin, now] = [player('Admin', { adminOf: space }), new Date()];
    const day = now.toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
    await admin.say(`settings contest=${day} ${now.getUTCHours()}:00`);
    await runOutOfTime(chat.channelId(space));
    const card = await chat.until(() => chat.posts.find((each) => each.space === space));
    const result = await playOut(bo, await bo.click(card, 'Join').answer(/Puzzle 1\/5/));
    await bo.click(result, 'Next puzzle').answer(/Puzzle 2\/5/);
    await chat.until(() => chat.current(card).text.includes('1 joined') && chat.current(card).text.includes('Solved'));
    await admin.say('round close');
    const csv = await admin.say('round csv');
    expect([isPrivate(csv), (csv.file ?? csv.text).match(/^Bo,1,\d,/gm).length]).toEqual([true, 5]);
    expect(chat.posts.filter((each) => each.space === space)).toHaveLength(1);
  });

  test('a class that runs out of time is reported by the bot, once, with its chart', async () => {
    const { chat, space, ada, bo } = bot.room(platform);
    if (platform === 'slack') chat.scopes += ',chat:write';
    const card = await ada.say('round kind=class');
    for (const student of [ada, bo]) {
      await student.click(card, 'Join').answer(/Hide from/);
      await student.say('place 1,1,0,0');
    }
    const dealt = await ada.type('round next').answer(/time to search/);
    await playOut(bo, await bo.click(dealt, 'Search').answer(isPrivate));
    await runOutOfTime(chat.channelId(space));
    const post = await chat.until(() => chat.posts.find((each) => each.space === space));
    expect(post).toMatchObject({ text: expect.stringMatching(/^Time’s up!.*100% +29% +29% +● +● +· +·/s) });
    await bot.restart();
    expect((await ada.say('round results')).text).toMatch(/paid\W+29/);
    expect(chat.posts.filter((each) => each.space === space)).toHaveLength(1);
  });

  test('where the bot may not post, replies work, and the admin learns what to grant', async () => {
    const { chat, space, player } = bot.room(platform);
    const admin = player('Admin', { adminOf: space });
    chat.scopes = 'commands,users:read';
    chat.closedChannels.add(chat.channelId(space));
    const grant = platform === 'slack' ? /chat:write/ : /View Channel and Send Messages/;
    expect((await admin.say('settings digest=here')).text).toMatch(grant);
    const opening = admin.type('round');
    const card = await opening.answer(/Join|first to join/);
    expect(await opening.answer(grant)).toMatchObject({ onlyFor: admin.id });
    await runOutOfTime(chat.channelId(space));
    expect((await admin.click(card, 'Join').answer(/podium/)).text).toContain('Time’s up!');
    await chat.until(() => chat.current(card).text.includes('is over'));
  });

  test('admins choose channels by mention, and remove someone who has left', async () => {
    const { chat, space, player, ada } = bot.room(platform);
    const admin = player('Admin', { adminOf: space });
    await playOut(ada, await ada.say('start private'));
    const games = `<#${chat.channelId(space, 2)}${platform === 'slack' ? '|games' : ''}>`;
    expect((await player('Guest', { adminOf: space + 1000 }).say(`settings channels=${games}`)).text).toContain(
      'Only an admin',
    );
    expect((await admin.say(`settings channels=${games}`)).text).toContain('Saved');
    expect(JSON.stringify((await ada.say('start')).raw)).toContain(chat.channelId(space, 2));
    expect((await player('Ada', { channel: 2, inThread: true }).say('start')).text).toContain('find 2 balls');
    chat.people.delete(ada.id);
    expect((await admin.say(`settings remove ${ada.mention}`)).text).toMatch(/Ada\W+is off the leaderboards/);
  });
});

test('on Discord, the digest cannot be sent to another server', async () => {
  const { chat, space, player } = bot.room('discord');
  const answer = await player('Admin', { adminOf: space }).say(`settings digest:<#${chat.channelId(space + 1000)}>`);
  expect(answer.text).toContain('can’t see that channel');
});

test('a backup keeps rounds, hidings, settings and jobs', async () => {
  const { space, player, ada } = bot.room('discord');
  await player('Admin', { adminOf: space }).say('settings digest=here timezone=Tokyo');
  await ada.click(await ada.say('round kind=class'), 'Join').answer(isPrivate);
  await ada.say('place 1,1,0,0');
  const copy = await freshDatabaseUrl('sqlite');
  const { bytes } = await run(['backup', '-'], { env: { DATABASE_URL: bot.databaseUrl() } });
  expect((await run(['restore', '-'], { input: bytes, env: { DATABASE_URL: copy } })).status).toBe(0);
  const [before, after] = await Promise.all(
    [bot.databaseUrl(), copy].map(async (url) => {
      const { client, close } = await openDatabase(url);
      const newest = ['round', 'seat', 'settings'].map((table) =>
        client[table].findFirstOrThrow({ orderBy: { id: 'desc' } }),
      );
      return Promise.all([
        ...newest,
        client.job.findFirstOrThrow({ where: { kind: 'digest', platform: 'discord' }, orderBy: { id: 'desc' } }),
      ]).finally(close);
    }),
  );
  expect(after).toEqual(before);
});

test('Slack’s Home tab lists open games and standings, and a game can be finished there', async () => {
  const { chat, space, ada } = bot.room('slack');
  await ada.say('start k=1 costs=1');
  const home = (pattern) => chat.until(() => pattern.test(chat.homes.get(ada.id)?.text) && chat.homes.get(ada.id));
  await chat.sendEvent(space, { type: 'app_home_opened', user: ada.id, tab: 'home' });
  ada.click(await home(/Your open games.*1 ball in 1 box.*Leaderboards/s), 'Resume');
  ada.click(await home(/find 1 ball/i), 'Box 1');
  ada.click(await home(/paid 1/), /Home/);
  expect((await home(/Your open games/)).text).toContain('None right now');
});

describe('through a Discord user install', () => {
  test.each(['group', 'shown'])(
    'a duel and a round are played with buttons alone (%s), and the bot posts nothing',
    async (ownApp) => {
      const { chat, space, player, ada, bo } = bot.room('discord', { ownApp });
      const challenge = await ada.say('duel k=1 costs=1,2');
      await bo.click(challenge, 'Accept').answer(isPrivate);
      const opening = ada.type('round puzzles=1');
      const card = await opening.answer(/Ada’s contest/);
      await opening.answer(/can’t announce the end.*only in a server that has added it/s);
      await playOut(bo, await bo.click(card, 'Join').answer(isPrivate));
      expect((await bo.click(card, 'Close').answer(isPrivate)).text).toContain('Only its host');
      await ada.click(card, 'Close').answer(/Loss is/);
      for (const setting of ['digest=here', 'contest=friday 18'])
        expect((await player('Admin', { adminOf: space }).say(`settings ${setting}`)).text).toContain(
          'only in a server that has added it',
        );
      const { client, close } = await openDatabase(bot.databaseUrl());
      expect(await client.job.count({ where: { channel: chat.channelId(space) } })).toBe(0);
      await close();
    },
  );

  test('nobody in a group DM can remove another', async () => {
    const { ada, bo } = bot.room('discord', { ownApp: 'group' });
    await bo.say('start');
    expect((await ada.say('settings remove Bo')).text).toContain('Only a server’s admin');
  });

  test('a server that hides such answers says so', async () => {
    const { ada } = bot.room('discord', { ownApp: 'hidden' });
    for (const line of ['duel', 'round'])
      expect(isPrivate(await ada.type(line).answer(/Only you can see this.*Use External Apps/s))).toBe(true);
  });

  test('each place keeps its own games, a server’s settings hold, and forget reaches all', async () => {
    const { ada, space, player } = bot.room('discord');
    const goTo = (options) => Object.assign(ada.options, options);
    await player('Admin', { adminOf: space, channel: 1 }).say('settings channels=here');
    goTo({ ownApp: 'shown' });
    expect((await ada.say('start')).text).toContain('didn’t work');
    const places = [{ ownApp: 'group' }, { ownApp: 'shown', space: bot.room('discord').space }];
    for (const place of places) {
      goTo(place);
      expect((await ada.say('stats')).text).toContain('No rated games');
      await playOut(ada, await ada.say('play puzzle'));
    }
    await ada.say('forget confirm');
    goTo({ ownApp: 'group', space });
    expect((await ada.say('stats show=history')).buttons).toEqual([]);
  });
});
