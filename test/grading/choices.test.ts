import { expect, test } from 'vitest';
import { rateBoxes, topBy } from '../../src/grading/choices.js';
import { canErr, worstMistakes, worstPayoff } from '../../src/grading/grade.js';
import { startPosition } from '../../src/rules/position.js';
import { openableBoxes } from '../../src/rules/search.js';

test.each([0.01, 1e6])('around %d, rounding is no mistake and a millionth is', (size) => {
  const expected = [1, 1 + 1e-12, 1 + 1e-6].map((factor) => size * factor);
  const rated = rateBoxes(expected.map((each, box) => ({ box, chance: 0.5, expected: each })));
  expect(rated.map(({ mistake }) => mistake / size)).toEqual([0, 0, expect.closeTo(1e-6, 12)]);
  expect(topBy(expected, (each) => -each)).toEqual(expected.slice(0, 2));
});

test('a chance that is 1 but for rounding is 1', () => {
  const rated = rateBoxes([1 - 1e-16, 1 - 1e-9].map((chance, box) => ({ box, chance, expected: 1 })));
  expect(rated.map(({ chance }) => chance)).toEqual([1, 1 - 1e-9]);
});

test('only the equalizing Hider leaves no wrong move', () => {
  const board = { costs: [1, 2], k: 1, look: 'multi', payoff: 'cost' };
  expect(['equalizing', 'listed'].map((kind) => canErr({ board, odds: { kind } }))).toEqual([false, true]);
});

test('the worst finish leaves the cheapest ball for last', () => {
  const board = { costs: [5, 2, 3], k: 2, look: 'multi', payoff: 'cost' };
  expect(worstPayoff(board, [1, 1, 0], startPosition(board))).toBe(5 + 5 + 3 + 2);
});

test('where there are too many routes to follow, it keeps the worst', () => {
  const board = { costs: Array(14).fill(1), k: 1, look: 'single', payoff: 'cost' };
  // Only opening the boxes from right to left loses something at every move.
  const at = (position) =>
    openableBoxes(board, position).map((box) => ({
      box,
      chance: 0.5,
      expected:
        box === position.empty.lastIndexOf(false) && position.empty.slice(0, box).every((isEmpty) => !isEmpty) ? 2 : 1,
    }));
  const hiding = board.costs.map((_, box) => Number(box === 0));
  expect(worstMistakes(board, hiding, startPosition(board), { at })).toBe(13);
});
