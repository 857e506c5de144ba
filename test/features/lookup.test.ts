import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { equalsForm } from '../../src/common/command-line.js';
import { parseArguments } from '../../src/engine/parsing/arguments.js';
import { lookups } from '../../src/features/lookup/index.js';
import { renderCard } from '../../src/platforms/terminal/render.js';
import { provenRange, provenValue } from '../../src/words/figures.js';
import { english } from '../../src/words/language.js';
import { createSolver } from '../../src/workers/solver.js';
import { anyCosts, GAMES, spreadCosts } from '../solver/reference.js';
import { slowTest } from '../support/database/fresh.js';
import { startGame } from '../support/play/core.js';

const [value, strategy] = lookups.commands;
const solver = createSolver();
afterAll(() => solver.close());

async function ask(command, typed) {
  const context = { solver, request: { realm: 'terminal', player: { id: 'ada', name: 'ada' } } };
  const { messages, data } = await command.run(context, parseArguments(command, typed));
  expect(messages).toHaveLength(1);
  const [{ card }] = messages;
  const text = renderCard(card, { colour: false, prefix: '' });
  const buttons = card.blocks.flatMap((block) => block.buttons ?? []);
  expect(card.blocks.length).toBeLessThanOrEqual(8);
  expect(text.length).toBeLessThanOrEqual(3000);
  expect(text).not.toMatch(/undefined|NaN|Infinity|\de[+-]|: \.|\(\)/);
  for (const { id } of buttons) expect(id.length).toBeLessThanOrEqual(100);
  return { text, data, buttons: buttons.map(({ typed }) => equalsForm(typed)) };
}

const argumentsOf = ({ options }) => equalsForm({ name: '', options });

test.each([
  [value, 'costs=10,9,1,1', '2673/103'],
  [strategy, 'costs=10,9,1,1 regret', '1255/156'],
  [value, 'costs=100,100,1 single regret', undefined],
  [value, 'costs=10.123,9.456,1.789,1', undefined],
  [value, 'costs=8,8,8,8,8,8,8,7 k=3', undefined],
])('a fraction is shown only if it is short and quick (%#)', async (command, typed, exact) => {
  const { text, data } = await ask(command, typed);
  expect([data.exact, /exactly (\S+)\./.exec(text)?.[1]]).toEqual([exact, exact]);
});

describe('value', () => {
  slowTest.each([
    'costs=10,9,1,1',
    'costs=19,13,13,4,2 single regret fixed',
    'costs=3,2,1 single regret walk=1',
    `k=10 costs=${spreadCosts(20, 7, 23)}`,
    `k=500 costs=${spreadCosts(1000)}`,
  ])('leads with the number, in at most 40 words (%#)', async (typed) => {
    const { text } = await ask(value, typed);
    expect(text).toMatch(/^Value: (between )?\d/);
    expect(text.match(/\S+/g).length, text).toBeLessThanOrEqual(40);
    expect(text).toContain('why');
  });

  test('explains in private, takes private, and offers the board of an open game to its player', async () => {
    const game = await startGame();
    const ada = game.player('ada');
    expect((await ada.type('value')).buttons.map(({ label }) => label)).toEqual(['Play', 'Explain']);
    await ada.type('start costs=10,9,1,1');
    const bare = await ada.type('value');
    expect(bare).toMatchObject({ to: ['public'], value: 4 });
    expect(await ada.click(bare.button('Explain'))).toMatchObject({
      to: ['private'],
      text: expect.stringContaining('Theorem 2'),
    });
    const offer = bare.button('Your game’s board');
    expect(await ada.click(offer)).toMatchObject({ to: ['private'], value: expect.closeTo(25.9515, 4) });
    expect((await game.player('bob').click(offer)).outcome).toBe('refused');
    for (const line of ['value private 3,2,1', 'strategy private'])
      expect((await ada.type(line)).to).toEqual(['private']);
  });

  test('gives the value, how it is known and what the equalizing Hider gets', async () => {
    const { text, data, buttons } = await ask(value, 'why n=4 k=2 costs=10,9,1,1');
    expect(text).toMatch(/pays 25\.9515 on average.*not optimal here: it gets only 25\.9103.*Computed/s);
    expect(data).toMatchObject({
      board: { costs: [10, 9, 1, 1], k: 2, look: 'multi', payoff: 'cost' },
      value: expect.closeTo(25.951456, 5),
      lower: expect.closeTo(25.951456, 5),
      upper: expect.closeTo(25.951456, 5),
      equalizing: expect.closeTo(25.910256, 5),
      method: 'numeric',
    });
    expect(buttons).toEqual(['start k=2 costs=10,9,1,1', 'strategy private k=2 costs=10,9,1,1']);
  });

  test('takes all ones without costs', async () => {
    expect((await ask(value, 'why n=2')).text).toMatch(/2\.6667.*It is optimal.*Theorem 2/s);
  });

  test('labels bounds as bounds, and offers nothing that would be refused', async () => {
    const { text, data, buttons } = await ask(value, `why k=10 costs=${spreadCosts(20, 7, 23)}`);
    expect(text).toMatch(/^Proven bounds.*between [\d.]+ and [\d.]+ on average/s);
    expect(data.value).toBeNull();
    expect(buttons).toEqual([expect.stringMatching(/^start k=10 /)]);
  });

  test('takes a fixed order, which cannot be played', async () => {
    const { text, buttons } = await ask(value, 'why costs=5,20,5,3 single regret order=fixed');
    expect(text).toMatch(/regret is 7\.5758 .*settles her whole route/s);
    expect(buttons).toEqual(['strategy private k=2 costs=5,20,5,3 look=single payoff=regret order=fixed']);
  });

  test('does not call two equal-looking numbers different', async () => {
    expect((await ask(value, 'why costs=1000000,0.01,0.01 k=2')).text).toMatch(
      /pays 2000000 .*It is optimal here, and gets 2000000\./s,
    );
    expect((await ask(value, 'why costs=100,0.01 k=2')).text).toMatch(
      /pays 200 .*not optimal here: it gets a hair less\./s,
    );
  });
});

describe('strategy', () => {
  test('explains both sides', async () => {
    const { text, data } = await ask(strategy, 'costs=10,9,1,1');
    expect(text).toMatch(/7 of the 10 possible hidings\..*\n +32% +●● +· +· +·\n +29% +● +● +· +·\n/s);
    expect(text).toMatch(/not optimal.*Open first: .*found a ball, next: .*was empty, next: /s);
    expect(data.hider[0]).toEqual({ hiding: [2, 0, 0, 0], probability: expect.closeTo(0.3236, 4) });
    expect(data.searcher[0]).toMatchObject({ found: [0, 0, 0, 0], empty: [false, false, false, false] });
  });

  test.each([
    ['costs=1,10 k=2', /at least 1 ball in box 2.*91% · box 2 up to 2 times\n9% · box 2 once.*Theorem 5/s],
    ['n=2', /equally often.*found a ball, next: box 1 \(67%\), box 2 \(33%\).*Theorem 2/s],
    [
      'costs=100,1,100 k=2 single regret',
      /ball in box 2.*last: boxes 1 and 3 \(50% each\).*first: box 2\..*Theorem 18/s,
    ],
    ['costs=1,3 k=1 regret', /75% +· +●\n.*It is optimal.*Keep for last: box 2 \(75%\), box 1 \(25%\).*Theorem 9/s],
    ['costs=5,20,5,3 single regret order=fixed', /one of these routes.*% · \d,\d,\d,\d\n/s],
    ['costs=10,9,1,1 order=fixed', /one of these routes.*% · (\d,){7}\d\n/s],
    ['costs=20,17,13,11,8,6,5,3 k=4', /64 of the 330.*Expensive boxes.*\d+% +54 others/s],
    [`costs=${Array.from({ length: 30 }, (_, box) => box + 1)} k=1`, /6% · box 30\n.*65% · 24 others/s],
    ['n=3 k=3 single', /only one way to hide/],
  ])('%s', async (typed, expected) => {
    expect((await ask(strategy, typed)).text).toMatch(expected);
  });

  slowTest('fits one message on any small board', async () => {
    const games = fc.constantFrom(...GAMES);
    const property = fc.asyncProperty(anyCosts(1, 5), fc.integer({ min: 1, max: 3 }), games, async (costs, k, game) => {
      const typed = `costs=${costs.join(' ')} k=${Math.min(k, costs.length)} ${game.look} ${game.payoff}`;
      expect((await ask(strategy, typed)).text).toMatch(/How to hide\n.+How to search\n.+/s);
    });
    await fc.assert(property, { seed: 2, numRuns: 80 });
  });

  slowTest.each([
    'n=1000 k=1000',
    'costs=999000,1000000 k=1000',
    'costs=999000,1000000 k=1000 regret',
    `costs=${spreadCosts(1000)} k=1000 regret`,
    `costs=${spreadCosts(1000)} k=999 single regret`,
    `costs=${spreadCosts(1000)} k=1 single regret`,
    `costs=${spreadCosts(1000)} k=500 single`,
    `costs=${spreadCosts(20).map((cost) => cost + 0.123456)} k=2 regret`,
    `costs=${spreadCosts(16)} k=8 single`,
  ])('fits one message on the largest boards (%#)', async (typed) => {
    expect((await ask(strategy, typed)).text).toMatch(/How to hide\n.+How to search\n.+/s);
  });
});

slowTest.each([
  [value, 'costs=3,2,1 walk=1 order=fixed', 'does not go with walk'],
  [strategy, 'n=40 k=9 order=fixed', 'too large to compute'],
  [strategy, `costs=${spreadCosts(30, 7, 23)} k=10`, 'too large to compute'],
  [strategy, `costs=${spreadCosts(14, 7, 23)} single regret order=fixed`, 'too large to compute'],
])('a refusal shows a command that works (%#)', async (command, typed, cause) => {
  const refusal = await ask(command, typed).catch((error) => error);
  expect(refusal).toMatchObject({ name: 'Refusal', message: expect.stringContaining(cause) });
  expect((await ask(command, argumentsOf(refusal.example))).data.value).toBeGreaterThan(0);
});

describe('only proven digits are shown', () => {
  test.each([
    [25.951456, 25.951457, '25.9515'],
    [7.03125, 7.03125, '7.03125'],
    [12_345_678.12, 12_345_678.14, '12345678.1'],
    [12_345_678.4, 12_345_678.6, 'between 12345678.4 and 12345678.6'],
    [0.00000999, 0.00000999, '0.00000999'],
    [0, 0, '0'],
  ])('%d to %d reads %s', (lower, upper, shown) => {
    expect(english.text(provenValue({ lower, upper }))).toBe(shown);
  });

  test('a large formula is not padded with zeros', () => {
    expect(english.text(provenValue({ lower: 493_763_086.3639331, upper: 493_763_086.3639331 }))).toMatch(
      /^493763086\.36/,
    );
  });

  test('a range is rounded outward, and a value is right for both bounds', () => {
    const numbers = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(numbers(-5, 9), numbers(-12, 0), (size, gap) => {
      const bounds = { lower: 10 ** size, upper: 10 ** size * (1 + 10 ** gap) };
      const [low, high] = english
        .text(provenRange(bounds))
        .match(/[\d.]+/g)
        .map(Number);
      expect(low).toBeLessThanOrEqual(bounds.lower);
      expect(high).toBeGreaterThanOrEqual(bounds.upper);
      const shown = english.text(provenValue(bounds));
      if (shown.startsWith('between')) return;
      const decimals = shown.split('.')[1]?.length ?? 0;
      expect([bounds.lower.toFixed(decimals), bounds.upper.toFixed(decimals)]).toEqual([shown, shown]);
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });
});
