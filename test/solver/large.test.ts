import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { solve, strategy, value } from '../../src/solver/index.js';
import { slowTest } from '../support/database/fresh.js';
import {
  board,
  equalizingOdds,
  expectMean,
  expectNear,
  LARGE_VALUES,
  payoffOfMoves,
  spreadCosts,
  total,
} from './reference.js';

const lopsided = (boxes) => Array.from({ length: boxes }, (_, box) => (box % 3 === 0 ? 1_000_000 : 0.01));

test.each(LARGE_VALUES)('$look $payoff with $n boxes and $k balls matches exact fractions', async (row) => {
  expectNear((await value(row.board)).value, row.value, 1e-12);
  expectNear((await value({ ...row.board, costs: row.board.costs.toReversed() })).value, row.value, 1e-12);
});

test('equal costs give the closed forms at the largest size', async () => {
  const costs = Array(1000).fill(1_000_000);
  expectNear((await value(board(costs, 1000))).value, 1e6 * 2000 * (1 - 1 / 1001), 1e-12);
  expectNear((await value(board(costs, 400, 'single', 'regret'))).value, (1e6 * 600 * 400) / 401, 1e-12);
});

slowTest.each([
  ['Theorem 2', board(Array(1000).fill(0.01), 1000)],
  ['Theorem 5', board([999_000, 1_000_000], 1000)],
  ['Theorem 5', board([0.01, 1_000_000], 1000)],
  ['Theorem 9', board(spreadCosts(1000), 1000, 'multi', 'regret')],
  ['Theorem 9', board(lopsided(1000), 1000, 'multi', 'regret')],
  ['Theorem 9', board([0.01, 1_000_000], 1000, 'multi', 'regret')],
  ['Theorem 9', board([0.01, 1_000_000, 0.01], 1000, 'multi', 'regret')],
  ['Section 3.2.2', board(spreadCosts(1000), 1, 'single', 'regret')],
  ['Theorem 18', board(spreadCosts(1000), 999, 'single', 'regret')],
  ['Lidbetter 2013', board(lopsided(1000), 500, 'single', 'cost')],
  ['Lidbetter 2013', board(spreadCosts(1000), 999, 'single', 'cost')],
  ['one hiding', board(spreadCosts(1000), 1000, 'single', 'cost')],
])('%s hides and searches at the largest size (%#)', async (method, game) => {
  const random = seededRandom('large');
  const solved = await solve(game);
  expect(solved.method).toBe(method);
  const hiding = solved.hide(random);
  expect(total(hiding)).toBe(game.k);
  expectNear(solved.expectedPayoff(hiding), solved.value);
  const left = [...hiding];
  const moves = solved.search((box) => left[box]-- > 0, random);
  expect(() => payoffOfMoves(game, moves, hiding)).not.toThrow();
});

test('lists that would be too long are left out', async () => {
  const report = await strategy(board(spreadCosts(1000), 1000, 'multi', 'regret'));
  expect(report).toMatchObject({ method: 'Theorem 9', hider: undefined, searcher: undefined });
});

describe('drawn hidings follow the odds', () => {
  slowTest.each([
    board([4, 7, 2], 3, 'multi', 'regret'),
    board([4, 7, 2, 5, 9], 3, 'single', 'cost'),
    board([8, 10], 5),
    board([10, 1, 9, 8, 2], 4, 'single', 'regret'),
    board([1, 9, 2, 10], 2),
  ])('$look $payoff k=$k $costs, hiding by hiding', async (game) => {
    const random = seededRandom('draws');
    const [{ hide }, { hider }] = [await solve(game), await strategy(game)];
    const drawn = Array.from({ length: 20_000 }, () => hide(random).join());
    const support = hider.map(({ hiding }) => hiding);
    expect(new Set(drawn)).toEqual(new Set(support.map(String)));
    for (const { hiding, probability } of equalizingOdds(game, support)) {
      expectMean(
        drawn.map((draw) => Number(draw === hiding.join())),
        probability,
      );
    }
  });

  slowTest.each(['multi', 'single'])('%s, where there are far too many to list', async (look) => {
    const [half, k] = [50, 40];
    const costs = Array.from({ length: 2 * half }, (_, box) => (box % 2 === 0 ? 3 : 2));
    const { hide } = await solve(board(costs, k, look, look === 'multi' ? 'regret' : 'cost'));
    const choose = (from, chosen) => (chosen === 0 ? 1 : (choose(from - 1, chosen - 1) * from) / chosen);
    const ways = (balls) => choose(look === 'multi' ? half + balls - 1 : half, balls);
    const weights = Array.from({ length: k + 1 }, (_, costly) => ways(costly) * ways(k - costly) * 1.5 ** costly);
    const random = seededRandom('many');
    const inCostlyBoxes = Array.from({ length: 2000 }, () => total(hide(random).filter((_, box) => box % 2 === 0)));
    for (const power of [1, 2]) {
      const moment = total(weights.map((weight, costly) => weight * costly ** power)) / total(weights);
      expectMean(
        inCostlyBoxes.map((costly) => costly ** power),
        moment,
      );
    }
  });
});
