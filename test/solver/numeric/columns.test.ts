import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { generateColumns } from '../../../src/solver/numeric/columns/column-generation.js';
import { bestClosure } from '../../../src/solver/numeric/fit/closure.js';
import { solve } from '../../../src/solver/solve.js';
import { slowTest } from '../../support/database/fresh.js';
import { modulesLoadedBy } from '../../support/modules.js';
import { expectNear, total } from '../reference.js';

/** Each side picks a place, and the Searcher pays its stake if they pick the same one. */
function diagonalGame(stakes) {
  return {
    guess: stakes.map(() => 1),
    bestReply(odds) {
      const expected = stakes.map((stake, place) => stake * odds[place]);
      const reply = expected.indexOf(Math.min(...expected));
      return { reply, payoffs: Float64Array.from(stakes, (stake, place) => (place === reply ? stake : 0)) };
    },
  };
}

describe('column generation', () => {
  it.each([6, 30])('improves on a wrong guess over %i strategies', async (places) => {
    const stakes = Array.from({ length: places }, (_, place) => place + 1);
    const value = 1 / total(stakes.map((stake) => 1 / stake));
    const { lower, upper, odds, mix } = await generateColumns(diagonalGame(stakes));
    expectNear(lower, value);
    expectNear(upper, value);
    for (const [place, stake] of stakes.entries()) expectNear(odds[place], value / stake, 1e-8);
    expect(mix).toHaveLength(places);
    for (const { reply, probability } of mix) expectNear(probability, value / stakes[reply], 1e-8);
  });

  it.each([
    { costs: [1, 1, 0.01, 0.01, 1, 1, 1_000_000], order: 'fixed' },
    { costs: [0.01, 1, 0.01, 1, 999_999, 0.02, 1_000_000, 999_999, 1, 0.01], order: 'fixed' },
    { costs: [1, 1_000_000, 999_999, 1, 1, 1], walk: 1 },
    { costs: [1, 0.02, 1, 0.02, 1_000_000, 999_999], walk: 1 },
  ])('certifies $costs, where rounding can stop the simplex short', async ({ order, ...board }) => {
    const { lower, upper } = await solve({ ...board, k: 3, look: 'single', payoff: 'regret' }, { order });
    expectNear(lower, upper, 1e-7);
  });

  slowTest.each([
    { costs: [10, 9, 1, 1], k: 2, libraries: ['javascript-lp-solver'] },
    { costs: [20, 17, 13, 11, 8], k: 3, libraries: [] },
    { costs: [20, 17, 13, 11, 8, 6], k: 3, libraries: [] },
  ])('loads only $libraries for $costs', async ({ costs, k, libraries }) => {
    const script = `import { solveNumerically } from './dist/solver/numeric/index.js';
      await solveNumerically(${JSON.stringify({ costs, k, look: 'multi', payoff: 'cost' })});`;
    const modules = await modulesLoadedBy(['--input-type=module', '--eval', script]);
    const packages = modules.filter((path) => path.startsWith('node_modules')).map((path) => path.split('/')[1]);
    expect([...new Set(packages)]).toEqual(libraries);
  });
});

describe('the best closure', () => {
  it('is the largest of the best sets that brute force finds', () => {
    const size = 7;
    const node = fc.nat(size - 1);
    const anyGains = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: size, maxLength: size });
    const property = fc.property(anyGains, fc.array(fc.tuple(node, node)), (gains, requirements) => {
      const gainOf = (set) => total(gains.filter((_, at) => set[at]));
      const sets = Array.from({ length: 2 ** size }, (_, bits) => gains.map((_, at) => (bits >> at) % 2 === 1))
        .filter((set) => requirements.every(([from, to]) => !set[from] || set[to]))
        .sort((one, other) => gainOf(other) - gainOf(one) || total(other) - total(one));
      expect(bestClosure(Float64Array.from(gains), requirements)).toEqual(sets[0]);
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});
