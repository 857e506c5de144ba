import fc from 'fast-check';
import { expect, test } from 'vitest';
import { value } from '../../src/solver/index.js';
import { boundsReport } from '../../src/solver/reports/value.js';
import { isSolvable, largestSolvableK } from '../../src/solver/solve.js';
import { slowTest } from '../support/database/fresh.js';
import { anyCosts, board, expectNear, KNOWN_VALUES, spreadCosts } from './reference.js';

const OPEN_GAMES = [
  { look: 'multi', payoff: 'cost', order: 'adaptive' },
  { look: 'single', payoff: 'regret', order: 'adaptive' },
  { look: 'single', payoff: 'regret', order: 'fixed' },
];

function expectBetween({ lower, upper }, exact) {
  expect(lower).toBeLessThanOrEqual(exact.upper);
  expect(upper).toBeGreaterThanOrEqual(exact.lower);
}

test.each(OPEN_GAMES)('$look $payoff $order: the bounds hold every known value', ({ look, payoff, order }) => {
  const field = order === 'fixed' ? 'fixedOrder' : 'value';
  const rows = KNOWN_VALUES.filter((row) => row.look === look && row.payoff === payoff && row[field] > 0);
  expect(rows.length).toBeGreaterThan(10);
  for (const row of rows) {
    expectBetween(boundsReport(row.board, order), { lower: row[field] * (1 - 1e-9), upper: row[field] * (1 + 1e-9) });
  }
});

slowTest.each(OPEN_GAMES)('$look $payoff $order: the bounds hold the solved value', async ({ look, payoff, order }) => {
  const property = fc.asyncProperty(anyCosts(4, 6), fc.integer({ min: 2, max: 3 }), async (costs, k) => {
    const game = board(costs, k, look, payoff);
    const [bounds, exact] = [boundsReport(game, order), await value(game, { order })];
    expectBetween(bounds, exact);
    if (bounds.equalizingIsOptimal === false) expect(exact.equalizingIsOptimal).toBe(false);
  });
  await fc.assert(property, { seed: 8, numRuns: 80 });
});

test.each([
  board(Array(300).fill(2), 200),
  board([997, 1000], 1000),
  board(Array(300).fill(2), 120, 'single', 'regret'),
  board(spreadCosts(1000), 999, 'single', 'regret'),
  board(spreadCosts(1000), 1, 'single', 'regret'),
])('the bounds hold a theorem’s value on a large board (%#)', async (game) => {
  const exact = await value(game);
  expectBetween(boundsReport(game, 'adaptive'), exact);
  if (game.look === 'single') expectBetween(boundsReport(game, 'fixed'), exact);
});

test.each(OPEN_GAMES)('$look $payoff $order: past the limit there are bounds and no value', async (row) => {
  const game = board(spreadCosts(1000), 500, row.look, row.payoff);
  expect(isSolvable(game, row.order)).toBe(false);
  expect(isSolvable({ ...game, k: largestSolvableK(game, row.order) }, row.order)).toBe(true);
  const report = await value(game, { order: row.order });
  expect(report).toMatchObject({ value: null, method: 'bounds', equalizingIsOptimal: false });
  expect(report.lower).toBeLessThan(report.upper);
  expectNear(report.lower, report.upper, row.order === 'fixed' ? 0.1 : 0.001);
});

test('an unfinished solve tightens the bounds, and never loosens them', () => {
  const game = board([20, 17, 13, 11, 8, 6, 5, 3], 4);
  const { lower, upper } = boundsReport(game, 'adaptive');
  const tighter = (lower + upper) / 2;
  expect(boundsReport(game, 'adaptive', { lower: 1, upper: tighter })).toMatchObject({ lower, upper: tighter });
});
