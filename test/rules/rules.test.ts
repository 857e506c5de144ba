import { expect, test } from 'vitest';
import { rulesOf } from '../../src/rules/board.js';
import { countHidings, hasRoom } from '../../src/rules/hidings.js';
import { seal } from '../../src/rules/seal.js';
import { openingFault, positionAfter } from '../../src/rules/search.js';
import { ruleWords } from '../../src/ui/board.js';
import { english } from '../../src/words/language.js';

const boardOf = (more = {}) => ({ costs: [5, 3, 2], k: 2, look: 'multi', payoff: 'cost', ...more });

test.each([
  ['multi', 'cost', [0, 0, 1, 2], 15, 15],
  ['multi', 'regret', [0, 0, 1, 2], 15, 8],
  ['single', 'cost', [0, 1, 2], 10, 10],
  ['single', 'regret', [0, 1, 2], 10, 3],
])('%s, %s: the moves %j pay %i, for a payoff of %i', (look, payoff, moves, paid, total) => {
  const board = boardOf({ look, payoff });
  const rules = rulesOf(board);
  const [before, end] = [moves.slice(0, -1), moves].map((made) => positionAfter(board, [1, 0, 1], made));
  expect([rules.isOver(before), rules.isOver(end)]).toEqual([false, true]);
  expect([rules.price(before, 2), rules.paid(end), rules.payoff(end)]).toEqual([2, paid, total]);
});

test.each([
  ['multi', 0, undefined],
  ['single', 0, 'Box 1 has given its one ball already.'],
  ['multi', 1, 'Box 2 is already known to be empty.'],
  ['single', 1, 'Box 2 is already known to be empty.'],
  ['single', 2, undefined],
  ...[-1, 1.5, 3].map((box) => ['multi', box, 'There is no such box: pick one from 1 to 3.']),
])('%s: after a ball and a miss, box index %d gives %s', (look, box, fault) => {
  const board = boardOf({ look });
  const found = openingFault(board, positionAfter(board, [1, 0, 1], [0, 1]), box);
  expect(found && english.text(found)).toBe(fault);
});

test('a board of one box says so', () => {
  expect(english.text(openingFault(boardOf({ costs: [1] }), { found: [0], empty: [false] }, 1))).toBe(
    'This game has only box 1.',
  );
});

test.each([
  ['multi', 4, 15],
  ['single', 2, 3],
  ['single', 3, 1],
  ['single', 4, 0],
])('%s: %i balls go into three boxes in %i ways', (look, k, ways) => {
  expect([countHidings(boardOf({ look, k })), hasRoom(boardOf({ look, k }))]).toEqual([ways, ways > 0]);
});

test.each([
  [{}, /^A box can hold several balls.* Every opening costs/],
  [{ look: 'single', payoff: 'regret' }, /^A box holds at most one ball. Only empty looks cost/],
  [{ k: 1 }, /^Every opening costs/],
])('the rules of %j are told', (options, words) => {
  expect(
    ruleWords(boardOf(options))
      .map((rule) => english.text(rule))
      .join(' '),
  ).toMatch(words);
});

test('a seal keeps its form, which players check with their own tools', () => {
  expect(seal(boardOf(), [1, 0, 1], () => 0.7).reveal).toBe(
    `boxhunt k=2 costs=5,3,2 look=multi payoff=cost hiding=1,0,1 salt=${'b'.repeat(32)}`,
  );
});
