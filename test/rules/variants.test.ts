// A variant that only these tests know: the Searcher may not open one box twice running, nor go on when she has no other.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sum } from '../../src/common/vectors.js';
import { grade } from '../../src/grading/grade.js';
import { canAdaptOn } from '../../src/hiders/adaptive.js';
import { boardLine, isPlain, OPTIONS } from '../../src/rules/board.js';
import { afterOpening, ballsLeft } from '../../src/rules/position.js';
import { isSearchOver, positionAfter } from '../../src/rules/search.js';
import { analyse } from '../../src/solver/analysis.js';
import { canonical } from '../../src/solver/canonical.js';
import { listOdds } from '../../src/solver/odds.js';
import { solve } from '../../src/solver/solve.js';
import { finishes, smallBoards } from '../support/play/boards.js';

const restless = {
  usual: undefined,
  change: (rules, fine, boxes) => ({
    barred: (position, box) => (position.notes?.last === box ? 'was opened last' : rules.barred(position, box)),
    after: (position, box, foundBall) => ({ ...rules.after(position, box, foundBall), notes: { last: box } }),
    payoff: (position) => rules.payoff(position) + fine * ballsLeft(boxes, position),
  }),
};
const plain = { costs: [1, 2], k: 2, look: 'multi', payoff: 'cost' };
const board = { ...plain, restless: 10 };

beforeAll(() => void OPTIONS.push({ name: 'restless', variant: restless }));
afterAll(() => void OPTIONS.pop());

test('a board without it is as it was, and one with it is another game', () => {
  expect([plain, board].map(boardLine)).toEqual(
    ['', ' restless=10'].map((end) => `k=2 costs=1,2 look=multi payoff=cost${end}`),
  );
  expect([plain, board].flatMap((each) => [isPlain(each), canAdaptOn(each)])).toEqual([true, true, false, false]);
  const others = [plain, { ...board, restless: 9 }, { ...board, costs: [2, 1] }, { ...board, costs: [2, 4] }];
  expect(new Set([board, ...others].map((each) => canonical(each).key)).size).toBe(5);
});

test('its notes outlast an opening, and a search ends when no move is legal', () => {
  const start = { found: [0, 0], empty: [false, false], notes: { any: 1 } };
  expect(afterOpening(start, 1, true)).toEqual({ ...start, found: [0, 1] });
  expect([[1], [1, 0]].map((moves) => isSearchOver(board, positionAfter(board, [2, 0], moves)))).toEqual([false, true]);
});

test('it is solved', async () => {
  // Against both balls in box 1, or both in box 2, starting at box 1 pays 4 or 13, and at box 2 pays 13 or 5.
  const value = expect.closeTo((13 * 13 - 4 * 5) / 17, 9);
  expect(await solve(board)).toMatchObject({ lower: value, upper: value });
});

test('its results split into par, mistakes and luck, and leaving counts as the worst finish', () => {
  const small = smallBoards.filter(({ costs, k }) => costs.length + k <= 5);
  const property = fc.property(small, fc.nat(20), (boxes, fine) => {
    const [twisted, odds] = [{ ...boxes, restless: fine }, { kind: 'equalizing' }];
    const analysis = analyse(twisted, odds);
    let meanLuck = 0;
    for (const { hiding, probability } of listOdds(twisted, odds)) {
      const graded = (moves) => grade({ board: twisted, odds, hiding, moves }, analysis);
      const all = finishes(twisted, hiding, []).map(graded);
      for (const { par, moves, payoff } of all)
        expect(par + sum(moves.map(({ mistake, luck }) => mistake + luck))).toBeCloseTo(payoff, 6);
      const worst = (name) => expect.closeTo(Math.max(...all.map((each) => each[name])), 7);
      expect(graded([])).toMatchObject({ payoff: worst('payoff'), mistakes: worst('mistakes') });
      // The first finish always opens the leftmost box, which is a way of playing.
      meanLuck += probability * all[0].luck;
    }
    expect(meanLuck).toBeCloseTo(0, 6);
  });
  fc.assert(property, { seed: 8, numRuns: 40 });
});
