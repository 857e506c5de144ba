import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/common/random.js';
import { listHidings } from '../../../src/rules/hidings.js';
import { advantagesOf } from '../../../src/solver/numeric/fit/balance/advantages.js';
import { emptyArrivals, findOneMore, regretsOf } from '../../../src/solver/numeric/fit/balance/arrivals.js';
import { potentialsOf } from '../../../src/solver/numeric/fit/balance/last-draw.js';
import { DrawRegret } from '../../../src/solver/numeric/fit/draw-plan.js';
import { foundIndex, ladderOf } from '../../../src/solver/numeric/fit/found-index.js';
import { byBalancing, byFitting, methodsFor, solveNumerically } from '../../../src/solver/numeric/index.js';
import { numericSearcher } from '../../../src/solver/numeric/searcher.js';
import { slowTest } from '../../support/database/fresh.js';
import { allHidings, equalizingOdds, expectNear, payoffOfOdds } from '../reference.js';
import { openBoard, openBoards } from './boards.js';

const SPREAD = [20, 17, 13, 11, 8, 6, 5, 3, 2, 1, 7, 15];

function randomPlan(game, random) {
  const n = game.costs.length;
  const tiers = new Uint16Array(foundIndex(game).size * n);
  for (const at of tiers.keys()) if (at % n > 0) tiers[at] = tiers[at - 1] + Number(random() < 0.3);
  return { kind: 'draw', tiers, weights: Float64Array.from(tiers, () => 0.01 + random()) };
}

describe('the balance', () => {
  it('gets the certificate’s regrets from its shared tables, for any drawing Searcher', () => {
    const random = seededRandom('plans');
    const property = fc.property(openBoards({ lopsided: true }), (game) => {
      const hidings = listHidings(game);
      const plan = randomPlan(game, random);
      const ladder = ladderOf(game, hidings);
      const tables = emptyArrivals(game, ladder);
      for (let found = 0; found < game.k; found++) findOneMore(ladder, plan, tables, found);
      const regrets = regretsOf(game, ladder, tables[game.k]);
      const alone = new DrawRegret(game, plan, foundIndex(game));
      for (const [at, hiding] of hidings.entries()) expectNear(regrets[at], alone.against(hiding), 1e-12);
    });
    fc.assert(property, { seed: 3, numRuns: 80 });
  });

  it('gives each early draw an advantage with the sign of its true slope', () => {
    const random = seededRandom('slopes');
    const property = fc.property(openBoards({ lopsided: false }), (game) => {
      // With one ball there is no early draw.
      fc.pre(game.k > 1);
      const hidings = listHidings(game);
      const [plan, ladder] = [randomPlan(game, random), ladderOf(game, hidings)];
      const importance = Float64Array.from(equalizingOdds(game, hidings), ({ probability }) => probability);
      const potential = importance.map(() => random());
      const tables = emptyArrivals(game, ladder);
      const weighedRegret = (weights) => {
        for (let found = 0; found < game.k; found++) findOneMore(ladder, { ...plan, weights }, tables, found);
        return regretsOf(game, ladder, tables[game.k]).reduce(
          (sum, each, at) => sum + each * importance[at] * potential[at],
          0,
        );
      };
      const before = weighedRegret(plan.weights);
      const advantages = advantagesOf({ board: game, hidings }, ladder, plan, tables, { importance, potential });
      for (const box of game.costs.keys()) {
        const fall = before - weighedRegret(plan.weights.with(box, plan.weights[box] * 1.0001));
        if (Math.abs(fall) > 1e-9 * before) expect(Math.sign(advantages[box])).toBe(Math.sign(fall));
      }
    });
    fc.assert(property, { seed: 4, numRuns: 40 });
  });

  it('finds the potentials of two linked nodes', () => {
    const network = {
      first: Int32Array.of(0, 0, 1),
      to: Int32Array.of(0),
      conductance: Float64Array.of(100),
      leak: Float64Array.of(1, 1),
    };
    const [one, other] = potentialsOf(network, Float64Array.of(0, 1), Float64Array.of(1, 1));
    expectNear(one + other, 1);
    expectNear(100 * (other - one), one);
  });

  it.each(['multi', 'single'])('gives a %s-look Searcher whom brute force holds to the fit’s value', async (look) => {
    const game = openBoard(look, [9, 10, 4, 7, 7], 3);
    const { searcher } = await solveNumerically(game, {}, [byBalancing]);
    const { odds } = numericSearcher(game, searcher);
    const worst = Math.max(...allHidings(game).map((hiding) => payoffOfOdds(game, odds, hiding)));
    expectNear(worst, (await solveNumerically(game, {}, [byFitting])).lower);
  });

  slowTest.each([
    { what: 'multi-look 12×6', game: openBoard('multi', SPREAD, 6) },
    {
      what: 'close costs and one cheap box',
      game: openBoard('multi', [14, 18, 17, 15, 18, 19, 20, 3, 12, 12, 15, 19], 6),
    },
    {
      what: 'a board on which the mean wish goes uphill',
      game: openBoard('multi', [18, 17, 17, 16, 16, 13, 13, 6, 6, 6, 4, 1], 6),
    },
    { what: 'single-look 12×6', game: openBoard('single', SPREAD, 6) },
  ])('certifies $what alone', async ({ game }) => {
    const { lower, upper } = await solveNumerically(game, {}, [byBalancing]);
    expectNear(lower, upper, 1e-7);
  });

  it('stops with open bounds when it has no time', async () => {
    const game = openBoard('multi', [20, 19, 17, 16], 3);
    const { lower, upper } = await solveNumerically(game, { timeLimitMs: 0 }, [byBalancing]);
    expect(upper).toBeGreaterThan(lower * 1.001);
  });

  it('is tried on large boards only, with the fit behind it', () => {
    expect(methodsFor(openBoard('multi', SPREAD, 6))).toEqual([byBalancing, byFitting]);
    expect(methodsFor(openBoard('multi', SPREAD.slice(2), 4))).toEqual([byFitting]);
  });
});
