import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestReply, strategy } from '../../src/solver/index.js';
import { replyTo } from '../../src/solver/reports/reply.js';
import {
  allHidings,
  anyCosts,
  bestReplyPayoff,
  board,
  expectNear,
  GAMES,
  listedOdds,
  payoffOfOdds,
  payoffOfRoute,
  spreadCosts,
  total,
} from './reference.js';

const EXAMPLE = board([10, 9, 1, 1], 2);
const sure = (hiding, probability = 1) => ({ hiding, probability });

test('the payoff is the least there is, and the listed search pays it and finds every hiding', async () => {
  const weights = fc.array(fc.constantFrom(0, 0, 1, 2, 7.5, 1000), { minLength: 35, maxLength: 35 });
  const property = fc.asyncProperty(
    anyCosts(3, 5),
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(...GAMES),
    weights,
    async (costs, k, rules, given) => {
      const game = { costs, k, ...rules };
      const odds = allHidings(game).map((hiding, at) => sure(hiding, at === 0 ? given[at] + 1 : given[at]));
      const all = total(odds.map(({ probability }) => probability));
      const { payoff, searcher } = await bestReply(game, odds);
      expectNear(payoff, bestReplyPayoff(game, odds) / all);
      expectNear(
        total(odds.map(({ hiding, probability }) => probability * payoffOfOdds(game, listedOdds(searcher), hiding))) /
          all,
        payoff,
      );
    },
  );
  await fc.assert(property, { seed: 26, numRuns: 60 });
});

test.each([{}, { walk: 1 }, { budget: 12 }, { walk: 1, budget: 15 }, { detect: 0.8 }, { k: 1, detect: 0.6 }])(
  'against the optimal Hider it pays the value, with %o',
  async (twist) => {
    const game = { ...EXAMPLE, ...twist };
    const { hider, lower } = await strategy(game);
    const { payoff, searcher } = await bestReply(game, hider);
    expectNear(payoff, lower, 1e-5);
    expect(searcher.map(({ open }) => open.toSorted())).toEqual(searcher.map(() => [0, 0, 0, 1]));
  },
);

test('a walk counts, and so does a look that misses', async () => {
  expect(await bestReply({ ...EXAMPLE, walk: 2 }, [sure([0, 1, 0, 1])])).toMatchObject({ payoff: 9 + 1 + 2 * 4 });
  expectNear((await bestReply({ ...EXAMPLE, k: 1, detect: 0.5 }, [sure([0, 1, 0, 0])])).payoff, 18);
});

test('with a fixed order it is one route, which can pay more', async () => {
  const game = board([19, 13, 13, 4, 2], 2, 'single', 'regret');
  const { hider } = await strategy(game, { order: 'fixed' });
  const { payoff, orders } = await bestReply(game, hider, { order: 'fixed' });
  const route = orders[0].order.map((box) => box - 1);
  expectNear(payoff, 4975 / 289);
  expectNear(total(hider.map(({ hiding, probability }) => probability * payoffOfRoute(game, route, hiding))), payoff);
  expect((await bestReply(game, hider)).payoff).toBeLessThan(843 / 49);
});

test('weights may be of any size, and a hiding may come twice', async () => {
  const [one, other] = [
    [2, 0, 0, 0],
    [0, 0, 1, 1],
  ];
  expectNear(
    (await bestReply(EXAMPLE, [sure(one, 1e308), sure(other, 1e308), sure(one, 1e308)])).payoff,
    (2 * 21 + 2) / 3,
  );
});

test('one ball takes any number of boxes, and too much work is given up', async () => {
  const game = board(spreadCosts(60), 1);
  const { searcher } = await bestReply(
    game,
    allHidings(game).map((hiding) => sure(hiding)),
  );
  expect(game.costs[searcher[0].open.indexOf(1)]).toBe(Math.min(...game.costs));
  const odds = allHidings(EXAMPLE).map((hiding) => sure(hiding));
  expect(replyTo({ board: EXAMPLE, order: 'adaptive', odds }, { mostNodes: 20 })).toBeUndefined();
  await expect(
    bestReply({ ...board(spreadCosts(20), 1), k: 5, walk: 1 }, [sure([5, ...Array(19).fill(0)])]),
  ).rejects.toThrow('too much');
});

test.each([
  [[sure([3, 0, 0, 0])], '[3,0,0,0] is not a way to hide 2 balls in 4 boxes'],
  [[sure([1, 1, 0], 0)], '[1,1,0] is not a way'],
  [[sure([3, -1, 0, 0])], '[3,-1,0,0] is not a way'],
  [[sure([1.5, 0.5, 0, 0])], '[1.5,0.5,0,0] is not a way'],
  [[sure([2, 0, 0, 0]), sure([0, 1, 1, 0], -1)], 'The weight of [0,1,1,0] is negative'],
  [[sure([2, 0, 0, 0], 0)], 'a weight above 0'],
  [[], 'a weight above 0'],
  [[sure([2, 0, 0, 0], Number.NaN)], 'odds[0].probability'],
  [undefined, 'odds: '],
])('bad odds are refused by name (%#)', async (odds, cause) => {
  await expect(bestReply(EXAMPLE, odds)).rejects.toMatchObject({
    name: 'RangeError',
    message: expect.stringContaining(cause),
  });
});
