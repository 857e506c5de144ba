import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listHidings } from '../../src/rules/hidings.js';
import { provenValue, routePlan } from '../../src/solver/exact/checker.js';
import { fractionText, toChance, wholeBoard } from '../../src/solver/exact/integers.js';
import { prove } from '../../src/solver/exact/prover.js';
import { solve, strategy, value } from '../../src/solver/index.js';
import known from '../fixtures/plans.json' with { type: 'json' };
import { slowTest } from '../support/database/fresh.js';
import { equalizingShares, expectProven, fraction, hiderGets, most, written } from './fractions.js';
import { allHidings, anyCosts, board, expectNear, GAMES, spreadCosts } from './reference.js';

const HARD = board([19, 13, 13, 4, 2], 2, 'single', 'regret');
const asNumber = (exact) => toChance(fraction(exact));

const anyBoard = (mostBoxes, mostBalls) =>
  fc
    .tuple(anyCosts(1, mostBoxes), fc.integer({ min: 1, max: mostBalls }), fc.constantFrom(...GAMES))
    .map(([costs, k, game]) => ({ costs, k: game.look === 'single' ? Math.min(k, costs.length) : k, ...game }));

test.each(known.exact)('a separate solver also gives $exact', async ({ board, exact }) => {
  expect(await value(board, { exact: true })).toMatchObject({ exact });
  expect(await solve(board, { exact: true })).toMatchObject({ exact });
  expect(await value(board)).not.toHaveProperty('exact');
});

test.each([
  [board([0.1, 0.2], 1), '7/30'],
  [board([100, 100, 1], 2, 'single', 'regret'), '50'],
  [board([5], 3, 'multi', 'regret'), '0'],
  [board([10, 1], 2), '221/11'],
])('costs are decimals, and a whole number has no slash (%#)', async (game, exact) => {
  expect(await value(game, { exact: true })).toMatchObject({ exact });
});

slowTest.each([
  ['adaptive', anyBoard(5, 3), 80],
  ['fixed', anyBoard(3, 2), 40],
  ['fixed', anyBoard(5, 3).map((game) => ({ ...game, look: 'single', k: Math.min(game.k, game.costs.length) })), 40],
])('both sides’ printed fractions prove the %s value (%#)', async (order, boards, numRuns) => {
  const property = fc.asyncProperty(boards, async (game) => {
    const report = await strategy(game, { exact: true, order });
    expectProven(report);
    expectNear(asNumber(report.exact), report.value, 1e-7);
    for (const { probability, exact } of report.hider) expectNear(probability, asNumber(exact), 1e-15);
  });
  await fc.assert(property, { seed: 26, numRuns });
});

slowTest.each([
  board([8, 8, 20, 18, 4, 19, 17, 5], 3),
  board([19, 5, 10, 15, 6, 2, 9, 10, 13, 11], 3, 'single', 'regret'),
  board([9, 20, 9, 11, 7, 14, 12, 9, 13, 9, 10, 6, 8, 7, 3], 2),
  board([0.01, 1000000, 3, 999999, 0.5, 7, 40, 2], 3, 'multi', 'regret'),
  board(spreadCosts(10), 3, 'single'),
])('120 hidings of $look-look $payoff have exact odds', async (game) => {
  const report = await strategy(game, { exact: true });
  expectNear(asNumber(report.exact), report.value, 1e-7);
  expect([report.exactReason, report.hider[0].exact, report.searcher[0].exact.length]).toEqual([
    undefined,
    expect.stringContaining('/'),
    game.costs.length,
  ]);
});

test.each([
  board(spreadCosts(100), 40, 'multi', 'regret'),
  board(spreadCosts(100), 40, 'single'),
  board(spreadCosts(100), 99, 'single', 'regret'),
  board(Array(100).fill(0.3), 50),
  board([1000, 999.99], 400),
])('a theorem gives the fraction on a large board (%#)', async (game) => {
  const report = await value(game, { exact: true });
  expectNear(asNumber(report.exact), report.value);
  expect(report).not.toHaveProperty('exactReason');
});

test.each([
  [board(spreadCosts(101), 2, 'single'), {}, 'up to 100 boxes'],
  [board(spreadCosts(7), 4), {}, '165 hidings'],
  [board(spreadCosts(30), 10), {}, 'too large'],
  [{ ...board([3, 2], 1), walk: 1 }, {}, 'without walk'],
  [board([10, 9, 1, 1], 2), { timeLimitMs: 1e-6 }, 'too long'],
])('past the limit there is no fraction, and a reason (%#)', async (game, options, reason) => {
  expect(await value(game, { ...options, exact: true })).toMatchObject({
    exact: null,
    exactReason: expect.stringContaining(reason),
  });
});

describe('the checker', () => {
  const example = board([10, 9, 1, 1], 2);
  const game = { board: wholeBoard(example), order: 'adaptive', hidings: listHidings(example) };
  const proofFrom = (used) => prove(game, game.hidings.map(used), () => false);

  test('refuses a proof that is out by one in its last place', async () => {
    const proof = await proofFrom((hiding) => hiding[0] + hiding[1] > 0);
    const huge = 10n ** 40n;
    const searches = proof.searches.map(({ plan, weight }, at) => ({ plan, weight: weight * huge + BigInt(at === 0) }));
    const hider = proof.hider.map((weight, at) => weight * huge + BigInt(at === 0));
    expect(fractionText(provenValue(game, proof))).toBe('2673/103');
    expect(provenValue(game, { ...proof, searches })).toBeUndefined();
    expect(provenValue(game, { ...proof, hider })).toBeUndefined();
    expect(provenValue({ ...game, order: 'fixed' }, proof)).toBeUndefined();
    expect(() => provenValue(game, { ...proof, searches: [{ plan: routePlan([0, 1]), weight: 1n }] })).toThrow('stops');
  });

  test('is given the right Hider even where the doubles guess wrong', async () => {
    expect(fractionText((await proofFrom(() => true)).value)).toBe('2673/103');
  });
});

describe('the conjecture', () => {
  const bestEqualizing = (game, order) => {
    const hidings = allHidings(game);
    const sets = Array.from({ length: 2 ** hidings.length - 1 }, (_, set) =>
      hidings.filter((_, at) => ((set + 1) >> at) & 1),
    );
    return written(most(sets.map((used) => hiderGets(game, order, equalizingShares(game, used)))));
  };

  slowTest('fails on the hard case with a fixed order, and holds on it turn by turn', async () => {
    const report = await strategy(HARD, { order: 'fixed', exact: true });
    expect(report).toMatchObject({ exact: '4975/289', equalizingProperty: false, conjecture: 'counterexample' });
    expectProven(report);
    expect(bestEqualizing(HARD, 'fixed')).toBe('843/49');
    expect(await strategy(HARD)).toMatchObject({ equalizingProperty: true, conjecture: 'holds' });
  });

  slowTest('is called false just where trying every set of hidings finds none optimal', async () => {
    const verdicts = new Set();
    const property = fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 4, maxLength: 4 }),
      async (costs) => {
        const game = board(costs, 2, 'single', 'regret');
        const [{ conjecture }, { exact }] = [
          await strategy(game, { order: 'fixed' }),
          await value(game, { order: 'fixed', exact: true }),
        ];
        expect(conjecture).toBe(bestEqualizing(game, 'fixed') === exact ? 'holds' : 'counterexample');
        verdicts.add(conjecture);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 25, examples: [[[5, 20, 5, 3]]] });
    expect(verdicts.size).toBe(2);
  });

  test('says nothing of other games, whose Hider has the property where he can', async () => {
    expect(await strategy({ costs: [3, 2, 1], k: 1, walk: 2 })).toMatchObject({
      equalizingProperty: false,
      conjecture: 'not-covered',
    });
    expect(await strategy({ costs: [10, 9, 1, 1], k: 2, budget: 100 })).toMatchObject({ equalizingProperty: true });
    expect(await strategy({ costs: [10, 9, 1, 1], k: 2, walk: 0 })).toMatchObject({ equalizingProperty: true });
  });

  test('is undecided by a solve that was cut short', async () => {
    expect(await strategy(HARD, { order: 'fixed', timeLimitMs: 1e-6 })).toMatchObject({
      value: null,
      conjecture: 'undecided',
    });
  });
});
