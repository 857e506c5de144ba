// Failures that other chat games have had, played against two replicas of the built bot on one database.
import { describe, expect, test } from 'vitest';
import { openBoxes, playOut } from '../support/chat/bot.js';
import { EXAMPLE, figure, hosted, marks, PLATFORMS, reveals, verified } from '../support/chat/hosted.js';
import { gate } from '../support/chat/scripted.js';

const bot = hosted({ overHttp: true, replicas: 2 });
const REFUSAL = /^That didn’t work/;

describe.each(PLATFORMS)('%s', (platform) => {
  // First, since its leap in time would expire what an earlier test still had to send.
  test('a click an hour after the start is answered with its own token or URL', async () => {
    const { chat, ada } = bot.room(platform);
    const board = await ada.say(`start ${EXAMPLE}`);
    chat.aheadMs += 60 * 60_000;
    expect(await ada.press(board, 'Box 2')).toMatchObject({ id: board.id, text: expect.stringContaining('Paid 9') });
  });

  test('two clicks on one turn at two replicas, one delivered again, make one move', async () => {
    const { ada } = bot.room(platform);
    const board = await ada.say(`start ${EXAMPLE}`);
    const clicks = [ada.click(board, 'Box 1'), ada.click(board, 'Box 2').deliver()];
    for (const click of clicks) {
      expect(await click.acknowledged()).toBeDefined();
      await click.answer();
    }
    clicks[0].deliver();
    const shown = await ada.say('resume');
    expect([10, 9]).toContain(figure(shown, 'Paid'));
    await playOut(ada, shown);
    expect((await ada.say('stats')).text).toMatch(/1\/1 +1\n/);
  });

  test('a command delivered twice starts one game', async () => {
    const { ada } = bot.room(platform);
    await ada.type(`start ${EXAMPLE}`).deliver().answer();
    await ada.say('resign');
    expect((await ada.say('resume')).text).toMatch(REFUSAL);
  });

  test('both duellists act at once: both hidings are kept, and neither shows early', async () => {
    const { chat, history, ada, bo } = bot.room(platform);
    const challenge = await ada.say(`duel ${bo.mention} ${EXAMPLE}`);
    await bo.press(challenge, 'Accept');
    await Promise.all([ada.say('place 2,0,0,0'), bo.say('place 0,0,1,1')]);
    const boards = await Promise.all([ada.say('resume'), bo.say('resume')]);
    expect(history().flatMap(reveals)).toEqual([]);
    await Promise.all([playOut(ada, boards[0]), playOut(bo, boards[1])]);
    const result = await chat.until(() => history().find(({ onlyFor, text }) => !onlyFor && /Bo wins/.test(text)));
    expect([figure(result, 'Ada paid'), figure(result, 'Bo paid')]).toEqual([22, 20]);
    expect((await bo.say('leaderboard duel')).text).toMatch(/^1 .*\? +1 +0\b/m);
  });

  test('an update of the duel that is delayed past a later one gives way to the newest state', async () => {
    const { chat, ada, bo } = bot.room(platform);
    const challenge = await ada.say(`duel ${bo.mention} ${EXAMPLE}`);
    const held = gate();
    const arrived = gate();
    chat.intercept = ({ body }) => {
      if (!body.includes('The duel is on')) return undefined;
      chat.intercept = undefined;
      arrived.open();
      return held.opened;
    };
    const accept = bo.click(challenge, 'Accept');
    await arrived.opened;
    await ada.say('resign');
    held.open();
    await accept.answer(/The duel is on/);
    await accept.answer(({ id, text }) => id === challenge.id && /Bo wins/.test(text));
    expect(chat.current(challenge)).toMatchObject({ text: expect.stringMatching(/Bo wins/), pinged: [] });
  });

  test('a click in another’s game or challenge is refused privately, and the message stays', async () => {
    const { chat, ada, bo, player } = bot.room(platform);
    const cy = player('Cy');
    const board = await ada.say(`start ${EXAMPLE}`);
    const challenge = await ada.say(`duel ${bo.mention} ${EXAMPLE}`);
    for (const [message, label, own] of [
      [board, 'Box 1', 'start'],
      [board, 'Resign', 'start'],
      [board, 'Hint', 'start'],
      [challenge, 'Accept', 'duel'],
      [challenge, 'Decline', 'duel'],
    ]) {
      const refusal = await cy.press(message, label);
      expect(refusal).toMatchObject({ onlyFor: cy.id, text: expect.stringMatching(new RegExp(`/\\w+ ${own}`)) });
      if (platform === 'slack')
        expect(refusal.raw).toMatchObject({ response_type: 'ephemeral', replace_original: false });
      expect(chat.current(message)).toBe(message);
    }
    expect(figure(await ada.press(board, 'Box 2'), 'Paid')).toBe(9);
    await bo.click(challenge, 'Accept').answer(/The duel is on/);
  });

  test('curled quotes and non-breaking spaces give the same game', async () => {
    const { ada } = bot.room(platform);
    const labels = async (text) => openBoxes(await ada.say(`start ${text}`)).map(({ label }) => label);
    const plain = await labels(EXAMPLE);
    expect(plain).toHaveLength(4);
    expect(await labels('n=4\u00a0k=2\u00a0costs=“10, 9, 1, 1”')).toEqual(plain);
    if (platform === 'slack') expect(await labels('k=2 costs=<tel:10911|10,9,1,1>')).toEqual(plain);
  });

  test.each(['@everyone', '<!channel>', '`a` ```', 'https://a.example', '**_x'])(
    '%s as a name or argument stays text',
    async (name) => {
      const { chat, player } = bot.room(platform);
      const from = chat.history.length;
      const joker = player(name);
      const refusal = await joker.say(`start costs=${name}`);
      expect(refusal).toMatchObject({ onlyFor: joker.id, text: expect.stringMatching(REFUSAL) });
      const board = await joker.say(`start ${EXAMPLE}`);
      const shown = [
        board,
        await playOut(joker, board),
        await joker.say('leaderboard classic'),
        await joker.say('stats'),
      ];
      for (const { text } of shown) expect(text.replaceAll('ˋ', '`')).toContain(name);
      expect(chat.history.slice(from).flatMap(({ pinged, links }) => [...pinged, ...links])).toEqual([]);
    },
  );

  test('a game in a direct conversation plays to its result, with no call that needs membership', async () => {
    const { ada } = bot.room(platform, { direct: true });
    const board = await ada.say(`start ${EXAMPLE}`);
    expect(await verified(ada, await playOut(ada, board))).toEqual(marks(board));
  });

  test('a challenge to oneself or a bot is refused privately', async () => {
    const { ada, player } = bot.room(platform);
    for (const [{ mention }, cause] of [
      [ada, /yourself/],
      [player('Robot', { isBot: true }), /\bbots?\b/i],
    ]) {
      expect(await ada.say(`duel ${mention}`)).toMatchObject({
        onlyFor: ada.id,
        text: expect.stringMatching(cause),
        buttons: [],
      });
    }
  });

  test('a refused chart appears as text, and the game counts once', async () => {
    const { chat, ada } = bot.room(platform);
    chat.refusesCharts = true;
    const result = await playOut(ada, await ada.say(`start ${EXAMPLE}`));
    const [review, stats] = [await ada.press(result, 'Review'), await ada.say('stats')];
    for (const shown of [review, stats])
      expect(shown).toMatchObject({ chart: undefined, text: expect.stringMatching(/[█▒]+ \d+%/) });
    expect(stats.text).toMatch(/1\/1 +1\n/);
  });
});

test('after a restart, the old messages’ buttons go on working', async () => {
  const games = await Promise.all(
    PLATFORMS.map(async (platform) => {
      const { ada } = bot.room(platform);
      return { ada, board: await ada.press(await ada.say(`start ${EXAMPLE}`), 'Box 2') };
    }),
  );
  await bot.restart();
  for (const { ada, board } of games) expect(await verified(ada, await playOut(ada, board))).toEqual(marks(board));
});
