import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equalsForm } from '../../src/common/command-line.js';
import { commandsOf } from '../../src/engine/feature.js';
import { FEATURES } from '../../src/features/index.js';
import { english } from '../../src/words/language.js';
import typedInput from '../fixtures/typed-input.json' with { type: 'json' };
import { slowTest } from '../support/database/fresh.js';
import { startGame } from '../support/play/core.js';

const CAUSES = {
  '3 boxes but 4 costs': /3 boxes but 4 costs/,
  'a comma may separate costs or group thousands': /a comma may separate costs or group thousands/,
  'a cost must be at least 0.01': /cost must be at least 0\.01/,
  'nine is not a number': /“nine” is not a number/,
  'a cost is missing': /number is missing/,
  'at least one ball': /at least one ball/,
  'balls are whole': /balls must be whole/,
  'more balls than boxes': /more balls than boxes/,
  'k is given twice': /k is given twice/,
  'unknown name; suggests costs': /Unknown name “cotss”\. Did you mean costs\?/,
  'the limit on boxes': /limit is 20 boxes/,
};

async function expectRefusal({ client }, player, text, cause) {
  const games = await client.game.count();
  const reply = await player.type(text);
  expect(reply, text).toMatchObject({ outcome: 'refused', to: ['private'], text: expect.stringMatching(cause) });
  expect(await client.game.count()).toBe(games);
  return reply;
}

describe('a board as people type it', () => {
  test('is read as in the reference table', async () => {
    const game = await startGame();
    const ada = game.player('ada');
    for (const { text, board, refusal } of typedInput) {
      if (board) expect((await ada.type(`start ${text}`)).game.board, text).toEqual(board);
      else await expectRefusal(game, ada, `start ${text}`, CAUSES[refusal]);
    }
  });

  test('is read in other forms of the same kinds', async () => {
    const ada = (await startGame()).player('ada');
    const forms = [
      '10,9,1,1',
      'costs=10,9,1,1.',
      'costs=(10 9 1 1); k=2',
      'costs=10€, 9€, 1€, 1€',
      'costs=‘10,9,1,1’\u200b',
      '—n 4 —costs=10,9,1,1',
      'n=4,k=2,costs=10,9,1,1',
      'n=4\tk=2\ncosts=1e1,9.0,1,1 multi',
      'COSTS : 10、9、1、1',
      '**costs=10,9,1,1**',
      '4 boxes, 2 balls costs=10,9,1,1',
      '2 balls in 4 boxes 10 9 1 1',
      'boxes 4 balls 2 costs 10,9,1,1',
    ];
    for (const text of forms) {
      expect((await ada.type(`START ${text}`)).game?.board, text).toEqual({
        costs: [10, 9, 1, 1],
        k: 2,
        look: 'multi',
        payoff: 'cost',
      });
    }
  });

  test('may come partly as a platform’s typed options', async () => {
    const ada = (await startGame()).player('ada');
    const { game } = await ada.type('start regret', { options: { k: '1', costs: '3, 2', hider: 'equalizing' } });
    expect(game).toMatchObject({ hider: 'equalizing', board: { costs: [3, 2], k: 1, payoff: 'regret' } });
    expect((await ada.type('start k=2', { options: { k: '1' } })).text).toMatch('k is given twice');
  });

  test('has defaults', async () => {
    const ada = (await startGame()).player('ada');
    const boardOf = async (text) => (await ada.type(text)).game.board;
    expect(await boardOf('start')).toMatchObject({ costs: { length: 4 }, k: 2, look: 'multi', payoff: 'cost' });
    expect((await boardOf('start n=7')).costs.filter((cost) => Number.isInteger(cost) && cost < 10)).toHaveLength(7);
    expect((await boardOf('start costs=3,2 look=single')).k).toBe(1);
    expect((await ada.type('value n=3')).board.costs).toEqual([1, 1, 1]);
  });
});

slowTest('a refusal names its cause and shows a command that works', async () => {
  const game = await startGame();
  const refused = [
    ['start k=11 regret', /limit is 10 balls/],
    ['start costs=1,2000000', /at most 1000000/],
    ['start costs=1,NaN', /not a number/],
    ['start hider=sneaky', /Unknown hider “sneaky”/],
    ['start n=20 k=10 walk=1', /With walk, this board is too large to solve. n=\d+ k=1 would work/],
    ['value n=1000 k=1000 budget=5', /With budget, this board is too large/],
    ['start detect=0.0001', /miss too often/],
    ['start detect=0', /detect must be above 0 and at most 1/],
    ['start detect=80', /detect must be above 0 and at most 1/],
    ['start n=3 detect=0.5,0.5', /one for each box: that is 3, not 2/],
    ['start walk=-1', /walk must be from 0/],
    ['start walk', /walk needs a value/],
    ['start budget=9 regret', /budget does not go with payoff=regret/],
    ['duel budget=9 detect=0.5', /detect does not go with budget=9/],
    ['start costs=5,6 budget=5 walk=1', /pays for no box: the cheapest costs 6/],
    ['start walk=1 adaptive', /adaptive Hider does not go with walk/],
    ['strategy single walk=1 order=fixed', /order=fixed does not go with walk/],
    ['start n=20 k=10 regret adaptive', /too large for the adaptive Hider/],
    ['start 5', /Say what 5 is/],
    ['forget yes', /“yes” does not fit/],
    ['strat', /Did you mean start/],
    ['n=4 k=2', /Put a command before the board/],
    ['leaderboard ranked actual', /Only the classic/],
    ['leaderboard page=0', /start at 1/],
    ['leaderboard period=year', /Unknown period/],
    ['duel @bob', /Pick one player/],
    ['help nothing', /Unknown command/],
    ['resume', /no unfinished game/],
    ['review', /no finished game/],
    ['share', /Finish a daily puzzle/],
    ['place 1,1', /no balls waiting/],
    [`start costs=${'1,'.repeat(20_000)}`, /too long/],
  ];
  for (const [index, [text, cause]] of refused.entries()) {
    const player = game.player(`player ${index}`);
    const example = /^Try: (.*)$/m.exec((await expectRefusal(game, player, text, cause)).text);
    expect((await player.type(example[1])).outcome, example[1]).toBe('done');
  }
});

test('a command may be said in other words', async () => {
  const ada = (await startGame()).player('ada');
  for (const line of ['2', '2.', '#2', 'box 2', 'Box2', 'open box 2']) {
    await ada.type('start');
    expect((await ada.type(line)).game?.moves, line).toEqual([2]);
  }
  expect(await ada.type('1 3')).toMatchObject({ outcome: 'refused', text: expect.stringMatching('“3” does not fit') });
  expect((await ada.type('give up')).game).toMatchObject({ status: 'resigned', moves: [2] });
  expect((await ada.type('start daily')).game.mode).toBe('daily');
  expect((await ada.type('stats me')).stats.classic.games).toBe(1);
  expect((await ada.type('help luck')).text).toMatch('averages zero');
});

test('every command has help, and an example that parses', async () => {
  const ada = (await startGame()).player('ada');
  expect((await ada.type('')).button('Play')).toBe('run|play');
  for (const { name, description, example } of commandsOf(FEATURES)) {
    expect((await ada.type(`help ${name}`)).text).toContain(english.text(description));
    expect((await ada.type(equalsForm(example))).text).not.toMatch(/Unknown|given twice/);
  }
});

slowTest('no text or button id is a fault', async () => {
  const ada = (await startGame()).player('ada', { shownName: 'ada\0\u202e' });
  const ids = [
    (await ada.type('start')).game.id,
    (await ada.type('hide')).hideout.id,
    (await ada.type('duel')).duel.id,
  ];
  const odd = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 8 }),
    fc.constantFrom('__proto__', 'constructor', '', '-1', '0', '1', '1e999', '\0'),
  );
  const names = commandsOf(FEATURES)
    .map(({ name }) => name)
    .filter((name) => name !== 'forget');
  const word = fc.oneof(
    odd,
    fc.constantFrom('n=', 'k=', 'costs=', 'page=', '2', '3,1', ',', ';', '=', 'single', 'regret', 'lineup'),
  );
  const action = fc.constantFrom(
    'run',
    'toString',
    ...commandsOf(FEATURES)
      .flatMap(({ clicks = {} }) => Object.keys(clicks))
      .filter((name) => name !== 'forget'),
  );
  const property = fc.asyncProperty(
    fc.tuple(fc.constantFrom(...names), fc.array(word, { maxLength: 5 })),
    fc.tuple(action, fc.oneof(fc.constantFrom(...ids), odd), fc.array(odd, { maxLength: 3 })),
    async (typed, click) => {
      for (const reply of [await ada.type(typed.flat().join(' ')), await ada.click(click.flat().join('|'))]) {
        expect(['done', 'refused']).toContain(reply.outcome);
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 500 });
});

test('a flood is slowed down with a clear message, for that player alone', async () => {
  const game = await startGame({ rateLimit: 3 });
  const replies = await Promise.all([1, 2, 3, 4].map(() => game.player('ada').type('help')));
  expect(replies.map(({ outcome }) => outcome)).toEqual(['done', 'done', 'done', 'refused']);
  expect(replies[3].text).toMatch(/too fast\. Try again in \d+ seconds/);
  expect((await game.player('bob').type('help')).outcome).toBe('done');
});

test('a page is refused a command that needs a chat, and can still play', async () => {
  const game = await startGame();
  const guest = game.player('ada', { isFromPage: true });
  await expectRefusal(game, guest, 'value k=2 costs=10,9,1,1', /There is no value here\./);
  expect((await guest.type('start k=2 costs=10,9,1,1')).outcome).toBe('done');
  expect((await game.player('bo').type('value k=2 costs=10,9,1,1')).outcome).toBe('done');
});
