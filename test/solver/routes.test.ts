import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { solve, strategy, value } from '../../src/solver/index.js';
import { boundsReport } from '../../src/solver/reports/value.js';
import { mixRoutes } from '../../src/solver/routes.js';
import known from '../fixtures/plans.json' with { type: 'json' };
import { slowTest } from '../support/database/fresh.js';
import {
  allHidings,
  anyCosts,
  board,
  expectNear,
  GAMES,
  listedOdds,
  payoffOfMoves,
  payoffOfOdds,
  payoffOfRoute,
  spreadCosts,
  total,
} from './reference.js';

const FIXED = { order: 'fixed' };
const fromZero = (route) => route.map((box) => box - 1);
const boards = (most, balls, games = GAMES) =>
  fc
    .tuple(anyCosts(1, most), fc.integer({ min: 1, max: balls }), fc.constantFrom(...games))
    .map(([costs, k, game]) => ({ costs, k: game.look === 'single' ? Math.min(k, costs.length) : k, ...game }));

describe('a mix of routes', () => {
  test.each(known.plans)('has the known guarantee (%#)', ({ board, routes, guarantee }) => {
    expectNear(mixRoutes(board, routes.map(fromZero)).guarantee, guarantee);
  });

  slowTest('pays what it says against each hiding, and no shift of its odds does better', () => {
    const routes = fc.array(fc.array(fc.nat(5), { maxLength: 20 }), { minLength: 1, maxLength: 4 });
    const property = fc.property(boards(6, 3), routes, (game, drawn) => {
      const own = drawn.map((route) => route.map((box) => box % game.costs.length));
      const { odds, payoffs, guarantee } = mixRoutes(game, own);
      const table = payoffs.map(({ hiding }) => own.map((route) => payoffOfRoute(game, route, hiding)));
      const paid = (shares) => table.map((row) => total(row.map((payoff, at) => shares[at] * payoff)));
      expect(payoffs).toHaveLength(allHidings(game).length);
      expectNear(total(odds), 1);
      for (const [at, payoff] of paid(odds).entries()) expectNear(payoffs[at].payoff, payoff);
      // The guarantee is convex in the odds, so a better mix anywhere would show as a better one nearby.
      const random = seededRandom(guarantee);
      for (let tried = 0; tried < 60; tried++) {
        const [toward, step] = [odds.map(() => random() ** 4), 10 ** -(tried % 6)];
        const moved = odds.map((share, at) => (1 - step) * share + (step * toward[at]) / total(toward));
        expect(Math.max(...paid(moved))).toBeGreaterThanOrEqual(guarantee * (1 - 1e-9));
      }
    });
    fc.assert(property, { seed: 24, numRuns: 300 });
  });
});

function* everyRoute(left, start = []) {
  if (total(left) === 0) yield start;
  for (const [box, looks] of left.entries())
    if (looks > 0) yield* everyRoute(left.with(box, looks - 1), [...start, box]);
}

describe('a fixed order with look=multi', () => {
  test.each(known.fixedOrder)('has the known value (%#)', async ({ board, fixed, adaptive }) => {
    expectNear((await value(board, FIXED)).value, fixed, 1e-8);
    expectNear((await value(board)).value, adaptive, 1e-8);
  });

  slowTest('is proven by its own routes and odds, against every hiding and every route', async () => {
    const property = fc.asyncProperty(boards(3, 3, GAMES.slice(0, 2)), async (game) => {
      const report = await strategy(game, FIXED);
      const against = (hiding) =>
        total(
          report.orders.map(({ order, probability }) => probability * payoffOfRoute(game, fromZero(order), hiding)),
        );
      const replies = [...everyRoute(game.costs.map(() => game.k))].map((route) =>
        total(report.hider.map(({ hiding, probability }) => probability * payoffOfRoute(game, route, hiding))),
      );
      expectNear(Math.max(...allHidings(game).map(against)), report.value, 1e-7);
      expectNear(Math.min(...replies), report.value, 1e-7);
      const { lower, upper } = boundsReport(game, 'fixed');
      expect([lower <= report.upper, upper >= report.lower]).toEqual([true, true]);
    });
    await fc.assert(property, { seed: 24, numRuns: 40 });
  });

  test('plays legal searches that average what it says, and lists odds that do too', async () => {
    const game = board([5, 5, 15, 15, 5], 3);
    const [solved, { searcher }, random] = [await solve(game, FIXED), await strategy(game, FIXED), seededRandom(1)];
    for (const hiding of allHidings(game)) {
      const left = [...hiding];
      expect(
        payoffOfMoves(
          game,
          solved.search((box) => left[box]-- > 0, random),
          hiding,
        ),
      ).toBeGreaterThan(0);
      expect(solved.expectedPayoff(hiding)).toBeLessThanOrEqual(solved.upper * (1 + 1e-9));
      expectNear(payoffOfOdds(game, listedOdds(searcher), hiding), solved.expectedPayoff(hiding));
    }
  });

  test('past its limit, takes a theorem only if that Searcher follows a route', async () => {
    const costs = spreadCosts(15);
    const methods = [
      board(costs, 2, 'multi', 'regret'),
      board(costs, 3, 'multi', 'regret'),
      board(
        costs.map(() => 1),
        3,
      ),
      board(
        costs.map(() => 1),
        1,
      ),
    ];
    const reports = await Promise.all(methods.map((game) => value(game, FIXED)));
    expect(reports.map(({ method }) => method)).toEqual(['Theorem 9', 'bounds', 'bounds', 'Theorem 2']);
  });
});
