import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom, shuffled } from '../../src/common/random.js';
import { strategy, value } from '../../src/solver/index.js';
import { isSolvable, largestSolvableK } from '../../src/solver/solve.js';
import { slowTest } from '../support/database/fresh.js';
import {
  allHidings,
  anyCosts,
  bestReplyPayoff,
  board,
  equalizingOdds,
  expectNear,
  GAMES,
  KNOWN_VALUES,
  listedOdds,
  payoffOfOdds,
  regretOfOrder,
  spreadCosts,
  total,
} from './reference.js';

slowTest.each(KNOWN_VALUES)('$look $payoff k=$k $costs has its known value in any order of costs', async (row) => {
  const random = seededRandom('orders');
  for (const costs of [row.costs, row.costs.toReversed(), shuffled(row.costs, random)]) {
    const report = await value({ ...row.board, costs });
    expectNear(report.value, row.value, 1e-7);
    expectNear(report.equalizing, row.equalizing, 1e-9);
    if (row.equalizing === row.value) expect(report.equalizingIsOptimal).toBe(true);
    if (row.equalizing < row.value * (1 - 1e-8)) expect(report.equalizingIsOptimal).toBe(false);
    if ('fixedOrder' in row) {
      expectNear((await value({ ...row.board, costs }, { order: 'fixed' })).value, row.fixedOrder, 1e-7);
    }
  }
});

describe('the examples of the paper', () => {
  const adaptive = [
    ['6', board([10, 9, 1, 1], 2), '25.9515', '2000 1100 0200 1010 1001 0110 0101'],
    ['7', board([100, 10, 1, 0.99], 2), '201.0972', '2000 1100 1010 1001'],
    ['19', board([100, 10, 1, 0.99], 2, 'single', 'regret'), '10.0405', '1010 1001 0110 0101 0011'],
    ['20', board([100, 10, 9.9, 1], 2, 'single', 'regret'), '17.4229', '1001 0101 0011'],
    ['4.1', board([100, 100, 1], 2, 'single', 'regret'), '50.0000', '101 011'],
  ].map(([name, game, printed, support]) => ({ name, game, printed, support, order: 'adaptive' }));
  const fixed = adaptive.filter(({ game }) => game.look === 'single').map((row) => ({ ...row, order: 'fixed' }));

  test.each([...adaptive, ...fixed])(
    '$name, $order: the value, and the equalizing odds on its support',
    async (row) => {
      const report = await strategy(row.game, { order: row.order });
      expect(report.value.toFixed(4)).toBe(row.printed);
      expect(report.equalizingIsOptimal).toBe(false);
      const hidings = report.hider.map(({ hiding }) => hiding);
      expect(hidings.map((hiding) => hiding.join('')).sort()).toEqual(row.support.split(' ').sort());
      for (const [index, { probability }] of equalizingOdds(row.game, hidings).entries()) {
        expectNear(report.hider[index].probability, probability, 1e-6);
      }
    },
  );
});

describe.each(GAMES)('$look $payoff', ({ look, payoff }) => {
  async function expectProven(game) {
    const report = await strategy(game);
    const searcher = listedOdds(report.searcher);
    expectNear(bestReplyPayoff(game, report.hider), report.value, 1e-7);
    expectNear(Math.max(...allHidings(game).map((hiding) => payoffOfOdds(game, searcher, hiding))), report.value, 1e-7);
    expectNear(bestReplyPayoff(game, equalizingOdds(game)), report.equalizing);
    expectNear(total(report.hider.map(({ probability }) => probability)), 1);
    return report;
  }

  test('the listed strategies prove the value on any small board', async () => {
    const property = fc.asyncProperty(anyCosts(1, 5), fc.integer({ min: 1, max: 3 }), async (costs, k) => {
      await expectProven(board(costs, look === 'single' ? Math.min(k, costs.length) : k, look, payoff));
    });
    await fc.assert(property, { seed: 5, numRuns: 40 });
  });

  test('one box', async () => {
    const k = look === 'multi' ? 3 : 1;
    expect((await expectProven(board([7], k, look, payoff))).value).toBe(payoff === 'cost' ? 7 * k : 0);
  });

  test.each([
    ['as many balls as boxes', [3, 8, 5], 3],
    ['ties', [5, 2, 5, 2, 5], 2],
    ['the cheapest and the most expensive cost together', [0.01, 1_000_000, 3, 0.01, 999_999], 2],
    ['one expensive box', [0.01, 0.01, 1_000_000, 0.02, 0.01], 3],
    ['one cheap box', [1_000_000, 0.01, 1_000_000, 999_999, 1_000_000], 3],
  ])('%s', async (_, costs, k) => {
    await expectProven(board(costs, k, look, payoff));
  });
});

describe('a fixed order', () => {
  /** The best order against the odds, over every set of boxes opened so far. */
  function bestOrderRegret({ costs }, odds) {
    const least = [];
    for (let opened = 2 ** costs.length - 1; opened >= 0; opened--) {
      const isClosed = (box) => !(opened & (1 << box));
      const goingOn = odds.filter(({ hiding }) => hiding.some((balls, box) => balls > 0 && isClosed(box)));
      const wasted = (box) => total(goingOn.map(({ hiding, probability }) => (hiding[box] ? 0 : probability)));
      const choices = [...costs.keys()]
        .filter(isClosed)
        .map((box) => costs[box] * wasted(box) + least[opened | (1 << box)]);
      least[opened] = choices.length > 0 ? Math.min(...choices) : 0;
    }
    return least[0];
  }

  slowTest.each([
    [[5, 20, 5, 3], 2],
    [[19, 13, 13, 4, 2], 2],
    [[0.01, 1_000_000, 3, 0.02, 999_999, 500], 3],
    [[0.02, 1_000_000, 0.02, 0.02], 2],
    [[0.02, 1_000_000, 0.02, 0.02, 0.02, 0.01, 0.01, 1_000_000], 3],
    [[0.02, 0.01, 0.02, 0.02, 0.02, 999_999, 999_999, 999_999], 4],
    [[0.02, 999_999, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02], 3],
    [[1, 0.01, 1_000_000, 0.01, 0.02, 1_000_000, 3, 999_999], 2],
    [[0.02, 999_999, 1_000_000, 999_999, 0.01, 1_000_000, 0.01, 0.01], 2],
    [[11, 3, 2, 11, 3, 9, 17], 3],
    [[20, 17, 13, 11, 8, 6, 5, 3], 4],
    [[13, 20, 14, 19, 15, 18, 16, 17], 4],
    [[20, 17, 13, 11, 8, 6, 5, 3, 2, 1], 3],
  ])('%j with %i balls is proven from both sides', async (costs, k) => {
    const game = board(costs, k, 'single', 'regret');
    const report = await strategy(game, { order: 'fixed' });
    const orders = report.orders.map(({ order, probability }) => ({ order: order.map((box) => box - 1), probability }));
    const regret = (hiding) =>
      total(orders.map(({ order, probability }) => probability * regretOfOrder(game, order, hiding)));
    expectNear(total(orders.map(({ probability }) => probability)), 1);
    expectNear(Math.max(...allHidings(game).map(regret)), report.value, 1e-7);
    expectNear(bestOrderRegret(game, report.hider), report.value, 1e-7);
  });

  test('can cost the Searcher more than choosing turn by turn', async () => {
    const game = board([5, 20, 5, 3], 2, 'single', 'regret');
    expectNear((await value(game)).value, 7.5, 1e-7);
    expect((await value(game, { order: 'fixed' })).value.toFixed(4)).toBe('7.5758');
  });

  test('has its own limit on boxes', () => {
    const game = (boxes) => board(spreadCosts(boxes), 2, 'single', 'regret');
    expect(isSolvable(game(10), 'fixed')).toBe(true);
    expect(isSolvable(game(11), 'fixed')).toBe(false);
    expect(largestSolvableK(game(11), 'fixed')).toBe(1);
  });
});
