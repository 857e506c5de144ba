import fc from 'fast-check';
import { expect, test } from 'vitest';
import { discordMessage } from '../../src/platforms/discord/message.js';
import { slackForms } from '../../src/platforms/slack/message.js';
import { onEachDatabase } from '../support/database/fresh.js';
import { startGame } from '../support/play/core.js';
import { playDuel } from '../support/play/gamers.js';
import { leftToRight } from '../support/play/players.js';

const BOARD = { costs: [10, 9, 1, 1], k: 2, look: 'multi', payoff: 'cost' };

test('Arabic digits and commas start a game and open a box', async () => {
  const ada = (await startGame()).player('ada');
  expect((await ada.type('start k=٢ costs=١٠،٩،١،١')).game.board).toEqual(BOARD);
  expect((await ada.type('open ٣')).game.moves).toEqual([3]);
  expect((await ada.type('२')).game.moves).toEqual([3, 2]);
  expect((await ada.type('value costs=١٬٢٠٠؛٢٫٥')).board.costs).toEqual([1200, 2.5]);
});

test('the digits of every numbering system are read, between any script’s commas', async () => {
  const ada = (await startGame()).player('ada');
  const systems = Intl.supportedValuesOf('numberingSystem').filter((system) => system !== 'hanidec');
  expect(systems.length).toBeGreaterThan(60);
  const commas = [...',،、，﹐՝፣߸၊᠂'];
  for (const [index, numberingSystem] of systems.entries()) {
    const { format } = new Intl.NumberFormat('en', { numberingSystem, useGrouping: false });
    const costs = [10, 23, 45, 67, 89].map(format).join(commas[index % commas.length]);
    expect((await ada.type(`value regret costs=${costs}`)).board?.costs, numberingSystem).toEqual([10, 23, 45, 67, 89]);
  }
});

test.each([
  '_start k=2 costs=10,9,1,1_',
  '*_start_* _k=2_ ~costs=10,9,1,1~',
  '__start k=2 costs=10,9,1,1__',
  '||start k=2 costs=10,9,1,1||',
  '> start k=2\n> costs=10,9,1,1',
  '&gt; start k=2 costs=10,9,1,1',
  '```sh\nstart k=2 costs=10,9,1,1\n```',
  '• `/boxhunt start k=2 costs=10,9,1,1`',
  'start k=2 &amp; costs=10,9,1,1',
  'start k=2 & costs=10,9,1,1',
  'start with k=2 and costs=10,9,1,1',
  'start&nbsp;k&#61;2 costs=&quot;10,9,1,1&quot;',
  'start k=2️⃣ costs=\\[10,9,1,1\\] multi_look',
])('%j is the same as plain text', async (line) => {
  expect((await (await startGame()).player('ada').type(line)).game?.board).toEqual(BOARD);
});

test.each(['10²', '1_000', '1½'])('the cost %s is refused, not misread', async (cost) => {
  expect((await (await startGame()).player('ada').type(`value costs=${cost},2`)).text).toContain('is not a number');
});

test('marks around any words of a line change nothing', async () => {
  const ada = (await startGame()).player('ada');
  const words = ['value', 'k=2', 'costs=10,9,1,1', 'multi'];
  const marks = fc.array(fc.constantFrom('', '_', '*', '**', '~', '~~', '`', '||', '*_'), {
    minLength: 4,
    maxLength: 4,
  });
  const property = fc.asyncProperty(marks, async (chosen) => {
    const line = words.map((word, at) => chosen[at] + word + [...chosen[at]].reverse().join('')).join(' ');
    expect((await ada.type(line)).board).toEqual(BOARD);
  });
  await fc.assert(property, { seed: 2 });
});

test.each(['שרה', 'سارة 7', '\u202eשרה\u2069'])(
  'the name %j is isolated wherever it stands, on every platform',
  async (shownName) => {
    const game = await startGame();
    const sarah = game.player('sarah', { shownName });
    const replies = [await sarah.type('start'), await sarah.play('resume', leftToRight)];
    for (const line of ['leaderboard classic', 'stats', 'duel', shownName]) replies.push(await sarah.type(line));
    for (const {
      messages: [{ card }],
      text,
    } of replies) {
      for (const shown of [text, JSON.stringify(discordMessage(card)), JSON.stringify(slackForms(card, '/boxhunt'))]) {
        expect(shown).toMatch(/\u2068[\p{sc=Hebrew}\p{sc=Arabic} 7]+\u2069/u);
        expect(shown.replace(/\u2068[^\u2068\u2069]+\u2069/g, '')).not.toMatch(
          /[\p{sc=Hebrew}\p{sc=Arabic}\p{Bidi_Control}]/u,
        );
      }
    }
    expect(replies[2].rows[0].player).not.toMatch(/\p{Bidi_Control}/u);
  },
);

onEachDatabase((kind) => {
  test('everyone sees the newest name, whether it came with a click or a command', async () => {
    const game = await startGame({ kind });
    const named = (shownName) => game.player('ada', { shownName });
    const bob = game.player('bob');
    await playDuel(named('Ada'), bob);
    const board = await named('Ada').type('start');
    const seen = async () => (await bob.type('leaderboard duel')).rows[0].player;
    await named('Clicked').click(board.button('Box 1'));
    expect(await seen()).toBe('Clicked');
    await named('Typed').type('help');
    expect(await seen()).toBe('Typed');
    expect((await bob.type('rematch')).duel.players).toEqual(['bob', 'Typed']);
    await named('Later').type('stats');
    expect((await bob.type('resume')).text).toContain('challenges Later');
    await bob.type('duel costs=5,4', { mentions: [{ id: 'ada', name: 'That player', nameIsGuess: true }] });
    expect(await seen()).toBe('Later');
    await game.player('stranger').type('help');
    expect(await game.client.player.count()).toBe(2);
  });
});
