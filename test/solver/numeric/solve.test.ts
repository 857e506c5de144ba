import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom, shuffled } from '../../../src/common/random.js';
import { byColumns, byFitting, solveNumerically } from '../../../src/solver/numeric/index.js';
import { numericSearcher } from '../../../src/solver/numeric/searcher.js';
import { withinNumericLimit } from '../../../src/solver/numeric/size.js';
import { slowTest } from '../../support/database/fresh.js';
import { allHidings, bestReplyPayoff, board, equalizingOdds, expectNear, payoffOfOdds, total } from '../reference.js';
import { openBoard, openBoards } from './boards.js';

const VALUES = JSON.parse(readFileSync(new URL('../../fixtures/values.json', import.meta.url), 'utf8'));

const oddsOf = (game, { hider }) => (hider.kind === 'listed' ? hider.hidings : equalizingOdds(game));
const supportOf = (game, solution) => oddsOf(game, solution).map(({ hiding }) => hiding.join(''));
const falling = (boxes, ratio) => Array.from({ length: boxes }, (_, box) => 1000 * ratio ** box);

/** Each bound is what brute force makes of the strategy that is said to prove it. */
function expectProven(game, solution) {
  const odds = oddsOf(game, solution);
  expectNear(total(odds.map(({ probability }) => probability)), 1, 1e-12);
  expectNear(bestReplyPayoff(game, odds), solution.lower, 1e-12);
  const searcher = numericSearcher(game, solution.searcher);
  const payoffs = allHidings(game).map((hiding) => {
    const payoff = payoffOfOdds(game, searcher.odds, hiding);
    expectNear(searcher.expectedPayoff(hiding), payoff, 1e-12);
    return payoff;
  });
  expectNear(Math.max(...payoffs), solution.upper, 1e-12);
}

function expectSolved(game, solution) {
  expectProven(game, solution);
  expectNear(solution.lower, solution.upper);
}

describe('known values', () => {
  it.each(VALUES)('$look $payoff of $costs with $k balls, in shuffled order', async ({ value, ...game }) => {
    const costs = shuffled(game.costs, seededRandom(value));
    const { lower, upper, hider } = await solveNumerically({ ...game, costs });
    expectNear(lower, value);
    expectNear(upper, lower);
    expect(hider.kind).toBe(game.equalizing === value ? 'equalizing' : 'listed');
  });
});

describe.each([
  { name: 'column generation', method: byColumns },
  { name: 'fitting', method: byFitting },
])('$name alone', ({ method }) => {
  const solve = (game, options = {}) => solveNumerically(game, options, [method]);

  it.each([
    { example: 6, game: openBoard('multi', [10, 9, 1, 1], 2), support: '2000 1100 1010 1001 0200 0110 0101' },
    { example: 7, game: openBoard('multi', [100, 10, 1, 0.99], 2), support: '2000 1100 1010 1001' },
    { example: 19, game: openBoard('single', [100, 10, 1, 0.99], 2), support: '1010 1001 0110 0101 0011' },
    { example: 20, game: openBoard('single', [100, 10, 9.9, 1], 2), support: '1001 0101 0011' },
  ])('gives the Hider of the paper’s Example $example', async ({ game, support }) => {
    const solution = await solve(game);
    expect(supportOf(game, solution).sort()).toEqual(support.split(' ').sort());
    const hidings = solution.hider.hidings.map(({ hiding }) => hiding);
    for (const [at, { probability }] of equalizingOdds(game, hidings).entries()) {
      expectNear(solution.hider.hidings[at].probability, probability, 1e-14);
    }
    expectSolved(game, solution);
  });

  it.each([
    { what: 'one box', game: openBoard('multi', [7], 3), value: 21 },
    { what: 'one box and one ball', game: openBoard('single', [7], 1), value: 0 },
    { what: 'a ball in every box', game: openBoard('single', [3, 1, 4, 1], 4), value: 0 },
    { what: 'equal costs', game: openBoard('multi', [2, 2, 2, 2], 3), value: (2 * 3 * (4 + 3)) / 4 },
    { what: 'equal costs, single-look', game: openBoard('single', [2, 2, 2, 2, 2], 2), value: (2 * 2 * (5 - 2)) / 3 },
  ])('solves $what', async ({ game, value }) => {
    const solution = await solve(game);
    expectNear(solution.upper, value);
    expect(solution.hider).toEqual({ kind: 'equalizing' });
    expectSolved(game, solution);
  });

  it.each([0.1, 1, 3, 1e5])('keeps every hiding of a tie, at scale %d', async (scale) => {
    // Leaving either of the expensive boxes empty pays 1, and so does the equalizing Hider.
    const game = openBoard('single', [2 * scale, scale, 2 * scale], 2);
    const solution = await solve(game);
    expect(solution.hider).toEqual({ kind: 'equalizing' });
    expectNear(solution.upper, scale);
  });

  slowTest('is proven by brute force on random boards', async () => {
    const property = fc.asyncProperty(openBoards({ lopsided: method === byFitting }), async (game) =>
      expectSolved(game, await solve(game)),
    );
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it('gives true bounds when it has no time', async () => {
    const game = openBoard('multi', [20, 19, 17, 16], 3);
    const solution = await solve(game, { timeLimitMs: 0 });
    expect(solution.upper).toBeGreaterThan(solution.lower * 1.001);
    expectProven(game, solution);
  });

  it('reports bounds that close in on the value', async () => {
    const reports = [];
    const { lower } = await solve(openBoard('multi', [20, 19, 17, 16], 3), { onProgress: (at) => reports.push(at) });
    expect(reports.length).toBeGreaterThan(2);
    for (const [at, report] of reports.slice(1).entries()) {
      expect(report.lower).toBeGreaterThanOrEqual(reports[at].lower);
      expect(report.upper).toBeLessThanOrEqual(reports[at].upper);
    }
    expectNear(reports.at(-1).lower, lower);
    expectNear(reports.at(-1).upper, lower);
  });

  it('gives a plan that survives a copy between threads, and serves at any scale', async () => {
    const game = openBoard('single', [5, 20, 5, 3, 8], 2);
    const { lower, upper, hider, searcher } = await solve(game);
    const scaled = { ...game, costs: game.costs.map((cost) => cost * 7) };
    expectSolved(scaled, { lower: lower * 7, upper: upper * 7, hider, searcher: structuredClone(searcher) });
  });
});

describe('hard boards', () => {
  it.each([
    openBoard('single', [0.02, 1_000_000, 0.01, 0.02], 2),
    openBoard('single', [0.02, 37.5, 1, 1_000_000, 1_000_000, 0.02], 2),
    openBoard('single', [0.01, 0.01, 37.5, 1_000_000, 0.01, 37.5, 0.01], 3),
    openBoard('multi', [0.01, 1_000_000, 100, 0.01], 3),
  ])('proves costs from 0.01 to 1,000,000: $costs', async (game) => expectSolved(game, await solveNumerically(game)));

  it('is proven by brute force on random lopsided boards', async () => {
    const property = fc.asyncProperty(openBoards({ lopsided: true }), async (game) =>
      expectSolved(game, await solveNumerically(game)),
    );
    await fc.assert(property, { seed: 2, numRuns: 80 });
  });

  slowTest.each([
    { what: 'a tie between supports', game: openBoard('single', [1, 2, 2, 4, 4, 4, 4, 4], 4) },
    { what: 'two far clusters', game: openBoard('single', [155, 49, 46, 0.0139, 0.0107, 0.0104, 0.0103, 0.0101], 4) },
    { what: 'many balls', game: openBoard('multi', [13.5, 6.05, 0.014], 14) },
    { what: 'the most balls', game: openBoard('multi', [1_000_000, 0.01, 0.01], 30) },
    { what: 'rare hidings', game: openBoard('multi', [17087, 16419, 16046, 15949, 11466, 68.4, 0.0108], 3) },
    { what: 'many boxes', game: openBoard('multi', falling(40, 0.85), 2) },
    { what: 'multi-look 10×5', game: openBoard('multi', falling(10, 0.95), 5) },
    { what: 'single-look 12×6', game: openBoard('single', falling(12, 0.85), 6) },
  ])('fits $what', async ({ game }) => {
    const { lower, upper } = await solveNumerically(game, {}, [byFitting]);
    expectNear(lower, upper);
  });
});

describe('the certificate', () => {
  const game = openBoard('multi', [10, 9, 1, 1], 2);
  const hurried = (problem) => byFitting(problem, { timeLimitMs: 0 });
  const withEvenOdds = async (problem, options) => {
    const { odds, rule } = await byFitting(problem, options);
    return { odds: odds.map(() => 1 / odds.length), rule };
  };

  it('does not take a method’s word for its Hider', async () => {
    const solution = await solveNumerically(game, {}, [withEvenOdds]);
    expect(solution.lower).toBeLessThan(0.9 * solution.upper);
    expectProven(game, solution);
  });

  it('calls on the next method when one falls short', async () => {
    expectSolved(game, await solveNumerically(game, {}, [hurried, byColumns]));
  });

  it('keeps the better side of each attempt', async () => {
    expectSolved(game, await solveNumerically(game, {}, [hurried, withEvenOdds]));
  });

  it('refuses a Searcher whose payoff is not a number', async () => {
    const broken = async (problem, options) => {
      const { odds, rule } = await byFitting(problem, options);
      return { odds, rule: { ...rule, weights: rule.weights.fill(0) } };
    };
    await expect(solveNumerically(game, {}, [broken])).rejects.toThrow('bounds cross');
  });
});

describe('the limit', () => {
  const sized = (look, boxes, k) => openBoard(look, falling(boxes, 0.99), k);

  it.each([
    ['multi', 100, 2, 101, 2],
    ['multi', 15, 5, 16, 5],
    ['multi', 12, 6, 13, 6],
    ['multi', 9, 7, 10, 7],
    ['multi', 3, 30, 3, 31],
    ['single', 15, 6, 16, 6],
    ['single', 13, 7, 14, 7],
  ])('under %s-look admits %d×%d and not %d×%d', (look, boxes, k, moreBoxes, moreBalls) => {
    expect(withinNumericLimit(sized(look, boxes, k))).toBe(true);
    expect(withinNumericLimit(sized(look, moreBoxes, moreBalls))).toBe(false);
  });

  it('refuses a huge board before listing anything', async () => {
    await expect(solveNumerically(board(falling(1000, 0.999), 1000))).rejects.toThrow('1000 boxes and 1000 balls');
  });
});
