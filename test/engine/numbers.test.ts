// Commas, percent signs and units: each is read as it was meant, or refused for the right reason.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseArguments } from '../../src/engine/parsing/arguments.js';
import { BOARD_OPTIONS, parseBoard } from '../../src/engine/parsing/board.js';

const read = (typed, named) => parseBoard(parseArguments({ options: BOARD_OPTIONS }, typed, named));

test.each([
  ['n=4 costs=100, 10, 9,9, 1', { costs: [100, 10, 9.9, 1] }],
  ['n=5 costs=100, 10, 9,9, 1', { costs: [100, 10, 9, 9, 1] }],
  ['costs=100, 10, 1, 0,99', { costs: [100, 10, 1, 0.99] }],
  ['costs=1,2,3, 4', { costs: [1, 2, 3, 4] }],
  ['costs=9,9', { costs: [9, 9] }],
  ['k=1 detect=1,80%,50%,50%', { detect: [1, 0.8, 0.5, 0.5] }],
  ['k=1 detect=0.5, 80 %', { detect: [0.5, 0.8] }],
  ['k=1 detect=0,8', { detect: 0.8 }],
  ['k=1 detect=0,5, 0,8', { detect: [0.5, 0.8] }],
  ['walk=0,5', { walk: 0.5 }],
  ['walk=0,125 budget=12,5', { walk: 0.125, budget: 12.5 }],
  ['k=3 balls n=5 boxes', { k: 3, costs: [1, 1, 1, 1, 1] }],
])('%s', (typed, board) => expect(read(typed)).toMatchObject(board));

test.each([
  ['costs=100, 10, 9,9, 1', '5 numbers, 100,10,9,9,1, or 4 numbers, 100,10,9.9,1'],
  ['detect=80,50,50%', '80 has no percent sign'],
  ['detect=80,5%', '80 has no percent sign'],
  ['budget=1,000', 'may group thousands'],
  ['k=1,5', 'must be whole'],
])('%s is refused', (typed, cause) => expect(() => read(typed)).toThrow(cause));

test('a field’s value is quoted as it was typed, and may have its unit', () => {
  expect(read('', { k: '2 balls', n: '3 Boxes' })).toMatchObject({ k: 2, costs: [1, 1, 1] });
  expect(() => read('', { costs: '10, 9; 1, 1' })).toThrow('“10, 9; 1, 1” mixes commas and semicolons');
  expect(() => read('', { k: '2 boxes' })).toThrow('“2 boxes” is not a number');
});

test('costs with decimal commas are never read as other costs', () => {
  const cents = fc.array(fc.integer({ min: 1, max: 99_999 }), { minLength: 2, maxLength: 6 });
  const property = fc.property(cents, fc.constantFrom(', ', '; ', ' '), (amounts, between) => {
    const costs = amounts.map((amount) => amount / 100);
    const typed = `k=1 costs=${costs.map((cost) => `${cost}`.replace('.', ',')).join(between)}`;
    try {
      expect(read(typed).costs).toEqual(costs);
    } catch (error) {
      expect(error.name, typed).toBe('Refusal');
    }
    if (between !== ' ') expect(read(`n=${costs.length} ${typed}`).costs).toEqual(costs);
  });
  fc.assert(property, { seed: 22, numRuns: 300 });
});

test.each(['--costs 10,9 --payoff regret', 'costs 10,9 regret'])(
  'in “%s”, costs is no plural of the payoff cost',
  (typed) => {
    expect(parseArguments({ options: BOARD_OPTIONS }, typed)).toEqual({ costs: '10,9', payoff: 'regret' });
  },
);
