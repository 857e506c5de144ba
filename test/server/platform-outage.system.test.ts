import { expect, test, vi } from 'vitest';
import { playOut } from '../support/chat/bot.js';
import { isResult, rig, START } from '../support/chat/rig.js';
import { freshDatabaseUrl } from '../support/database/fresh.js';
import { expectTotalsToEqualGames, storedGames } from '../support/database/totals.js';
import { health, metric } from '../support/probes.js';

/** The transports on which a click's answer is a request of the bot's own. */
const TRANSPORTS = ['discord gateway', 'slack http'] as const;

test.concurrent.for(TRANSPORTS)(
  'a 429, a 500 and silence from %s each delay a move, and none doubles it',
  async (transport, context) => {
    const url = await freshDatabaseUrl('sqlite');
    const { chat, launch, ada } = await rig(context, transport, url);
    const bot = await launch();
    let board = await ada.say('start k=4 costs=3,2,1 payoff=regret');
    for (const [index, fault] of [429, 500, 'silence'].entries()) {
      const callsBefore = chat.calls.length;
      chat.failNext(fault);
      board = await ada.click(board, /^Box \d/).answer(({ id }) => id === board.id);
      expect(chat.calls.length - callsBefore).toBeGreaterThanOrEqual(2);
      expect((await storedGames(url))[0].moves).toHaveLength(index + 1);
    }
    expect(isResult(await playOut(ada, board))).toBe(true);
    await expectTotalsToEqualGames(url);
    expect(bot.lines.join()).not.toContain('-secret');
    expect(chat.violations).toEqual([]);
  },
);

test.concurrent.for(TRANSPORTS)(
  'a move that %s never showed is kept, and the old board catches up',
  async (transport, context) => {
    const url = await freshDatabaseUrl('sqlite');
    const { chat, launch, ada } = await rig(context, transport, url);
    const bot = await launch();
    const board = await ada.say(START);
    chat.failNext(500, Number.POSITIVE_INFINITY);
    ada.click(board, 'Box 1');
    await bot.logged(/Could not deliver a message/);
    expect(await metric(bot, `boxhunt_delivery_failures_total{platform="${chat.platform}"}`)).toBe(1);
    chat.intercept = undefined;

    const caughtUp = await ada.click(board, 'Box 2').answer(({ id }) => id === board.id);
    expect((await storedGames(url))[0].moves).toEqual([0]);
    expect(isResult(await playOut(ada, caughtUp))).toBe(true);
    expect(bot.lines.join()).not.toContain('-secret');
  },
);

test.concurrent.for(['discord gateway', 'slack socket'])(
  'a bot that starts while %s is down connects once it is back',
  async (transport, context) => {
    const { chat, launch, ada } = await rig(context, transport, await freshDatabaseUrl('sqlite'));
    chat.intercept = () => 500;
    const bot = await launch();
    expect(await health(bot)).toMatchObject({ status: 503, database: true, [chat.platform]: false });
    chat.intercept = undefined;
    await vi.waitFor(async () => expect(await health(bot)).toMatchObject({ status: 200 }), 60_000);
    if (chat.platform === 'discord') await chat.until(() => chat.commands.length);
    expect(isResult(await playOut(ada, await ada.say(START)))).toBe(true);
  },
);
