import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/common/random.js';
import { isEndless } from '../../../src/rules/board.js';
import { analyse } from '../../../src/solver/analysis.js';
import { solve, strategy, value } from '../../../src/solver/index.js';
import { searcherOf } from '../../../src/solver/solution.js';
import { isSolvable, solve as solveBoard } from '../../../src/solver/solve.js';
import { cutToSolvable } from '../../../src/solver/too-large.js';
import { slowTest } from '../../support/database/fresh.js';
import { smallBoards, TWISTED_BOARDS } from '../../support/play/boards.js';
import { allHidings, expectMean, expectNear, total } from '../reference.js';
import { wholeGameValue } from './whole-game.js';

const KNOWN = JSON.parse(readFileSync(new URL('../../fixtures/twists.json', import.meta.url), 'utf8'));

test.each(KNOWN)('the known value of %j', async ({ value: known, lower = known, upper = known, ...board }) => {
  const report = await value(board);
  expect(report.board).toMatchObject(board);
  expect(report.value).toBeGreaterThanOrEqual(lower * (1 - 1e-9));
  expect(report.value).toBeLessThanOrEqual(upper * (1 + 1e-9));
});

describe.each(TWISTED_BOARDS)('%s', (name, boards) => {
  slowTest('has the value of the whole game’s linear program', () => {
    const property = fc.asyncProperty(boards, async (board) => {
      // Seven looks leave a ball unseen once in 4,600 times, at most.
      const [{ lower, upper }, whole] = [await value(board), wholeGameValue(board, name === 'detect' ? 7 : 1)];
      const slack = 1e-7 * total(board.costs);
      expect(upper).toBeGreaterThanOrEqual(whole - slack);
      expect(lower).toBeLessThanOrEqual(whole * (name === 'detect' ? 1.003 : 1) + slack);
    });
    return fc.assert(property, { seed: 11, numRuns: name === 'detect' ? 12 : 40 });
  });

  test('has bounds that meet, and are what its two strategies guarantee', () => {
    const property = fc.asyncProperty(boards, async (board) => {
      const { lower, upper, hider, searcher } = await solveBoard(board);
      expect(upper - lower).toBeLessThanOrEqual(1e-7 * upper);
      expectNear(Math.max(...allHidings(board).map(searcherOf(board, searcher).expectedPayoff)), upper, 1e-8);
      expectNear(analyse(board, hider).par, lower, 1e-8);
    });
    return fc.assert(property, { seed: 12, numRuns: 25 });
  });
});

test('walk=0 and detect=1 change nothing, and a huge budget misses nothing', () => {
  const property = fc.asyncProperty(smallBoards, async (board) => {
    const plain = (await value(board)).value;
    expectNear((await value({ ...board, walk: 0 })).value, plain, 1e-7);
    expectNear((await value({ ...board, detect: 1 })).value, plain, 1e-7);
    expect((await value({ ...board, payoff: 'cost', walk: 1, budget: 1e9 })).value).toBe(0);
    expect((await value({ ...board, payoff: 'cost', budget: 0 })).value).toBeCloseTo(board.k, 12);
  });
  return fc.assert(property, { seed: 13, numRuns: 30 });
});

test('a budget pays for prices that add up to it, whatever binary fractions make of them', async () => {
  expect((await value({ costs: [0.1, 0.2], k: 1, budget: 0.3 })).value).toBe(0);
  expect((await value({ costs: [0.1, 0.2], k: 1, budget: 0.2999 })).value).toBeCloseTo(0.5, 12);
});

test('one ball in like boxes is found by going round them', async () => {
  // Half a round on average, after the rounds that miss.
  const [n, detect] = [8, 0.3];
  const report = await value({ costs: Array(n).fill(2), k: 1, detect });
  expectNear(report.value, 2 * ((n + 1) / 2 + (n * (1 - detect)) / detect));
});

test('several balls that are often missed get bounds within a thousandth', async () => {
  const { lower, upper, value: exact, method } = await value({ costs: [7, 8, 1, 5], k: 2, detect: 0.6 });
  expect([exact, method]).toEqual([null, 'bounds']);
  expect(lower).toBeGreaterThan(upper * (1 - 1e-3));
});

test.each([{ walk: 1 }, { budget: 12 }, { walk: 1, budget: 24 }, { detect: [0.5, 1, 0.8, 0.9] }])(
  'with %j, the library’s Searcher averages what it says against a hiding',
  async (twists) => {
    const board = { costs: [10, 9, 1, 1], k: 2, ...twists };
    const [game, random, hiding] = [await solve(board), seededRandom(3), [1, 0, 0, 1]];
    const payoffs = Array.from({ length: 1500 }, () => {
      const left = [...hiding];
      const boxes = game.search(
        (box) => left[box] > 0 && random() < (twists.detect?.[box] ?? 1) && left[box]-- > 0,
        random,
      );
      const steps = total(boxes.map((box, turn) => Math.abs(box - (boxes[turn - 1] ?? -1))));
      const paid = total(boxes.map((box) => board.costs[box])) + steps * (twists.walk ?? 0);
      expect(paid).toBeLessThanOrEqual(twists.budget ?? Infinity);
      return twists.budget ? total(left) : paid;
    });
    expectMean(payoffs, game.expectedPayoff(hiding));
  },
);

test('a strategy lists where she stands and what is left, unless the positions have no end', async () => {
  const { searcher, hider } = await strategy({ costs: [10, 9, 1, 1], k: 2, walk: 1, budget: 24 });
  expect(searcher[0]).toMatchObject({ found: [0, 0, 0, 0], at: 0, walked: 0, budgetLeft: 24 });
  for (const odds of [...searcher.map(({ open }) => open), hider.map(({ probability }) => probability)]) {
    expect(total(odds)).toBeCloseTo(1, 9);
  }
  const endless = await strategy({ costs: [3, 1], k: 1, detect: 0.5 });
  expect([endless.searcher, endless.hider.length]).toEqual([undefined, 2]);
});

test.each([
  [{ budget: 3, payoff: 'regret' }, {}, /budget does not go with payoff=regret/],
  [{ detect: 0.5, walk: 1 }, {}, /detect does not go with walk=1/],
  [{ detect: [0.5, 0.5] }, {}, /one for each box: that is 3, not 2/],
  [{ detect: 0 }, {}, /board.detect/],
  [{ walk: -1 }, {}, /board.walk/],
  [{ walk: 1, look: 'single' }, { order: 'fixed' }, /'fixed' does not go with walk/],
  [{ walk: 1, k: 40 }, {}, /too large to solve. n=3 k=\d+ would work/],
])('the library refuses %j %j', async (twists, options, cause) => {
  await expect(value({ costs: [1, 2, 3], k: 2, ...twists }, options)).rejects.toThrow(cause);
});

test('a search that is never given a ball ends', async () => {
  const game = await solve({ costs: [1, 2], k: 1, detect: 0.5 });
  expect(() => game.search(() => false)).toThrow(/missed too often/);
});

test('any board can be cut to one that is solvable', () => {
  const twists = fc.constantFrom({ walk: 1 }, { walk: 1e-9, budget: 1e12 }, { detect: 0.5 }, { detect: 1e-300 });
  const sizes = fc.constantFrom(1, 2, 9, 1000);
  const property = fc.property(sizes, sizes, twists, (n, k, twist) => {
    const board = { costs: Array(n).fill(1), k, look: 'multi', payoff: 'cost', ...twist };
    const cut = cutToSolvable(board);
    expect([isSolvable(cut), isEndless(cut)]).toEqual([true, isEndless(board)]);
  });
  fc.assert(property, { seed: 14, numRuns: 60 });
});

test('a fixed order is certified on costs a million apart', async () => {
  const board = { costs: [1, 3, 1_000_000, 3, 3], k: 2, look: 'single', payoff: 'regret' };
  const { lower, upper, method } = await value(board, { order: 'fixed' });
  expect(method).toBe('numeric');
  expectNear(lower, upper);
});
