import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { listOdds } from '../../src/solver/odds.js';
import { playOut } from '../../src/solver/searcher.js';
import { searcherOf } from '../../src/solver/solution.js';
import { solve } from '../../src/solver/solve.js';
import { slowTest } from '../support/database/fresh.js';
import {
  allHidings,
  anyCosts,
  bestReplyPayoff,
  board,
  expectMean,
  expectNear,
  payoffOfMoves,
  payoffOfOdds,
  start,
} from './reference.js';

const between = (min, max) => fc.integer({ min, max });
const boards = (costs, k, look, payoff) =>
  fc
    .tuple(costs, k)
    .map(([drawn, balls]) => board(drawn, look === 'single' ? 1 + (balls % drawn.length) : balls, look, payoff));
const equalCosts = (fewest, most) =>
  fc.tuple(between(fewest, most), fc.constantFrom(0.01, 1, 7.5)).map(([boxes, cost]) => Array(boxes).fill(cost));

/** Each family's boards, and a typical one with the result and the Searcher that should serve it. */
const FAMILIES = [
  {
    name: 'Theorem 2',
    searcher: 'equal-costs',
    typical: board([3, 3, 3], 3),
    boards: boards(equalCosts(2, 4), between(1, 4), 'multi', 'cost'),
  },
  {
    name: 'Lemma 3',
    searcher: 'two-box-cost',
    typical: board([19, 20], 3),
    boards: boards(fc.array(between(95, 100), { minLength: 2, maxLength: 2 }), between(1, 5), 'multi', 'cost'),
  },
  {
    name: 'Theorem 5',
    searcher: 'two-box-cost',
    typical: board([8, 10], 5),
    boards: boards(anyCosts(2, 2), between(1, 10), 'multi', 'cost'),
  },
  {
    name: 'Theorem 9',
    searcher: 'recursive',
    typical: board([4, 7, 5], 3, 'multi', 'regret'),
    boards: boards(anyCosts(3, 4), between(3, 4), 'multi', 'regret'),
  },
  {
    name: 'Theorem 9',
    searcher: 'two-box-regret',
    typical: board([4, 7], 4, 'multi', 'regret'),
    boards: boards(anyCosts(2, 2), between(2, 8), 'multi', 'regret'),
  },
  {
    name: 'Theorem 9',
    searcher: 'two-balls',
    typical: board([4, 7, 2, 5], 2, 'multi', 'regret'),
    boards: boards(anyCosts(3, 5), fc.constant(2), 'multi', 'regret'),
  },
  {
    name: 'Theorem 9',
    searcher: 'one-ball',
    typical: board([4, 7, 2, 5], 1, 'multi', 'regret'),
    boards: boards(anyCosts(2, 6), fc.constant(1), 'multi', 'regret'),
  },
  {
    name: 'Section 3.2.2',
    searcher: 'one-ball',
    typical: board([4, 7, 2, 5], 1, 'single', 'regret'),
    boards: anyCosts(2, 6).map((costs) => board(costs, 1, 'single', 'regret')),
  },
  {
    name: 'Lemma 16',
    searcher: 'one-empty-box',
    typical: board([9, 11, 10, 12], 3, 'single', 'regret'),
    boards: fc
      .array(between(90, 100), { minLength: 3, maxLength: 6 })
      .map((costs) => board(costs, costs.length - 1, 'single', 'regret')),
  },
  {
    name: 'Theorem 18',
    searcher: 'one-empty-box',
    typical: board([10, 1, 9, 8, 2], 4, 'single', 'regret'),
    boards: anyCosts(3, 6).map((costs) => board(costs, costs.length - 1, 'single', 'regret')),
  },
  {
    name: 'Lidbetter 2013',
    searcher: 'guessed-set',
    typical: board([4, 7, 2, 5], 2, 'single', 'cost'),
    boards: fc.oneof(
      boards(anyCosts(2, 6), between(0, 5), 'single', 'cost'),
      boards(anyCosts(3, 6), fc.constant(1), 'multi', 'cost'),
    ),
  },
  {
    name: 'symmetry',
    searcher: 'random-order',
    typical: board([2, 2, 2, 2], 2, 'single', 'regret'),
    boards: boards(equalCosts(2, 6), between(0, 5), 'single', 'regret'),
  },
  {
    name: 'numeric',
    searcher: 'computed',
    typical: board([1, 9, 2, 10], 2),
    boards: boards(anyCosts(3, 4), between(2, 3), 'multi', 'cost'),
  },
  {
    name: 'numeric',
    searcher: 'computed',
    typical: board([5, 20, 5, 3], 2, 'single', 'regret'),
    boards: fc.tuple(anyCosts(5, 6), between(2, 3)).map(([costs, k]) => board(costs, k, 'single', 'regret')),
  },
  {
    name: 'numeric',
    searcher: 'fixed-orders',
    order: 'fixed',
    typical: board([5, 20, 5, 3], 2, 'single', 'regret'),
    boards: fc.tuple(anyCosts(5, 6), between(2, 3)).map(([costs, k]) => board(costs, k, 'single', 'regret')),
  },
];

describe.each(FAMILIES)('$name, $searcher ($typical.look, $typical.payoff)', (family) => {
  const { name, typical, order } = family;
  const precision = name === 'numeric' ? 1e-7 : 1e-9;

  async function solved(game) {
    const solution = await solve(game, { order });
    return { solution, searcher: searcherOf(game, solution.searcher) };
  }

  test('serves its boards', async () => {
    expect(await solve(typical, { order })).toMatchObject({ method: name, searcher: { kind: family.searcher } });
  });

  slowTest('her worst case over every hiding is the value, and the Hider gets as much from any search', async () => {
    const property = fc.asyncProperty(family.boards, async (game) => {
      const { solution, searcher } = await solved(game);
      const hidings = allHidings(game);
      const payoffs = hidings.map((hiding) => payoffOfOdds(game, searcher.odds, hiding));
      expectNear(Math.max(...payoffs), solution.upper, precision);
      expectNear(solution.lower, solution.upper, precision);
      for (const [index, hiding] of hidings.entries()) {
        expect(Math.abs(searcher.expectedPayoff(hiding) - payoffs[index])).toBeLessThanOrEqual(
          precision * solution.upper,
        );
      }
      if (!order) expectNear(bestReplyPayoff(game, listOdds(game, solution.hider)), solution.lower, precision);
    });
    await fc.assert(property, { seed: 3, numRuns: 30, examples: [[typical]] });
  });

  slowTest('played move by move, she averages her exact payoff and opens with her stated odds', async () => {
    const { searcher } = await solved(typical);
    const random = seededRandom('play');
    const firsts = allHidings(typical).flatMap((hiding) => {
      const searches = Array.from({ length: 1500 }, () => playOut(typical, searcher.begin(random), hiding).moves);
      const payoffs = searches.map((moves) => payoffOfMoves(typical, moves, hiding));
      expectMean(payoffs, searcher.expectedPayoff(hiding));
      return searches.map(([first]) => first);
    });
    for (const [box, chance] of searcher.odds(start(typical)).entries()) {
      expectMean(
        firsts.map((first) => Number(first === box)),
        chance,
      );
    }
  });

  test('her choices depend only on what her openings have shown', async () => {
    const { searcher } = await solved(typical);
    for (let seed = 0; seed < 25; seed++) {
      const choiceAfter = new Map();
      for (const hiding of allHidings(typical)) {
        const left = [...hiding];
        let seen = '';
        for (const box of playOut(typical, searcher.begin(seededRandom(seed)), hiding).moves) {
          if (!choiceAfter.has(seen)) choiceAfter.set(seen, box);
          expect(box).toBe(choiceAfter.get(seen));
          seen += `${box}${left[box]-- > 0 ? '+' : '-'}`;
        }
      }
    }
  });
});

test('with two boxes of equal cost she stays with a box that gave a ball two times in three, as in Section 2.1', async () => {
  const game = board([1, 1], 2);
  const searcher = searcherOf(game, (await solve(game)).searcher);
  expectNear(searcher.odds({ found: [1, 0], empty: [false, false] })[0], 2 / 3);
});

test('the recursive search takes over from Definition 13 on many boxes, and still equalizes', async () => {
  const game = board(
    Array.from({ length: 21 }, (_, box) => 3 + ((box * 7) % 11)),
    2,
    'multi',
    'regret',
  );
  const solution = await solve(game);
  expect(solution.searcher.kind).toBe('recursive');
  const searcher = searcherOf(game, solution.searcher);
  for (const hiding of allHidings(game)) expectNear(searcher.expectedPayoff(hiding), solution.upper);
});
