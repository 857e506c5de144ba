// The built bot as two replicas, on platforms that hold its messages back.
import { describe, expect, test } from 'vitest';
import { openBoxes, playOut } from '../support/chat/bot.js';
import { hosted, PLATFORMS } from '../support/chat/hosted.js';
import { rig } from '../support/chat/rig.js';
import { gate } from '../support/chat/scripted.js';
import { freshDatabaseUrl } from '../support/database/fresh.js';

const bot = hosted({ overHttp: true, replicas: 2 });

describe.each(PLATFORMS)('%s', (platform) => {
  test.each(['start costs=3,2,1 k=6 regret', 'hide costs=3,2,1 k=6 regret'])(
    '%s ends on its newest state, though the first answer lands last',
    async (command) => {
      const { chat, ada } = bot.room(platform);
      const board = await ada.say(command);
      const [held, reached] = [gate(), gate()];
      const hold = () => {
        Object.assign(chat, { intercept: undefined, holdAnswer: undefined });
        reached.open();
        return held.opened;
      };
      Object.assign(chat, {
        holdAnswer: hold,
        intercept: ({ url }) => (/hooks/.test(url.pathname) ? hold() : undefined),
      });
      const first = ada.click(board, 'Box 1');
      await reached.opened;
      // The other replica takes both: a stale click that redraws the board, and a move.
      const [next, slow] = chat.turn % 2 ? chat.endpoints.toReversed() : chat.endpoints;
      chat.endpoints.splice(0, 2, next);
      const moved = await ada.press(await ada.press(board, 'Box 1'), 'Box 2');
      chat.endpoints.push(slow);
      held.open();
      expect((await first.answer()).text).not.toBe(moved.text);
      await chat.until(() => chat.current(board).text === moved.text);
    },
  );

  test('a challenge pings once, and its acceptance once', async () => {
    const { chat, ada, bo } = bot.room(platform);
    const from = chat.history.length;
    const challenge = await ada.say(`duel ${bo.mention}`);
    for (let again = 0; again < 3; again++) expect((await ada.say(`duel ${bo.mention}`)).onlyFor).toBe(ada.id);
    await bo.click(challenge, 'Accept').answer(/has accepted/);
    expect(chat.history.slice(from).flatMap(({ pinged }) => pinged)).toEqual([bo.id, ada.id]);
  });

  test('a review keeps its chart on any page', async () => {
    const { ada } = bot.room(platform);
    expect(openBoxes(await playOut(ada, await ada.say('start')))).toEqual([]);
    expect((await ada.say('review 2')).chart).toBeDefined();
  });
});

test('Discord: a duel in the bot’s own conversation is refused, privately', async () => {
  const { ada } = bot.room('discord', { direct: true });
  expect(await ada.say('duel')).toMatchObject({
    onlyFor: ada.id,
    text: expect.stringContaining('Nobody else can see'),
  });
});

test('Slack: a command pasted in italics is the same command', async () => {
  const { ada } = bot.room('slack');
  expect(openBoxes(await ada.say('_start k=2 & costs=10,9,1,1_'))).toHaveLength(4);
});

test('a bot whose gateway is down says so, and stops cleanly', async (context) => {
  const { chat, launch } = await rig(context, 'discord gateway', await freshDatabaseUrl('sqlite'));
  chat.refusesSockets = true;
  const running = await launch();
  await running.logged(/Not connected yet/);
  await chat.until(() => chat.refusedSockets === 3);
  expect(await running.stop()).toBe(0);
  expect(running.lines.join()).not.toMatch(/"level":"error"/);
});
