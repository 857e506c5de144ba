import { expect, onTestFinished, test, vi } from 'vitest';
import { listOdds } from '../../src/solver/odds.js';
import { createSolver } from '../../src/workers/solver.js';
import { SolverError } from '../../src/workers/solver-error.js';
import {
  bestReplyPayoff,
  board,
  expectNear,
  payoffOfMoves,
  payoffOfOdds,
  spreadCosts,
  start,
  total,
} from '../solver/reference.js';
import { slowTest } from '../support/database/fresh.js';

// The threads are real. The wrapper counts the solves that reach one, and lets a test hold a solve or fail it.
const onCompute = vi.hoisted(() => vi.fn());
vi.mock('piscina', async (original) => {
  const { Piscina } = await original();
  return {
    Piscina: class extends Piscina {
      async run(task, options) {
        const changed = options.name === 'compute' ? await onCompute(task) : undefined;
        return super.run(changed ?? task, options);
      }
    },
  };
});

const EXAMPLE = board([10, 9, 1, 1], 2);
const EXAMPLE_VALUE = 25.95145631;
const longBoard = (highest) => board([highest, 17, 13, 11, 8, 6, 5], 3);

function openSolver(options) {
  onCompute.mockReset();
  const solver = createSolver(options);
  onTestFinished(() => solver.close());
  return solver;
}

/** Keeps every solve of more than four boxes from starting, until the returned function is called. */
function holdLongSolves() {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  onCompute.mockImplementation(({ board: { costs } }) => (costs.length > 4 ? held : undefined));
  return () => release();
}

test('boards that differ only in order or scale are solved once, and each gets its own answer', async () => {
  const solver = openSolver();
  for (const [costs, scale] of [
    [[10, 9, 1, 1], 1],
    [[1, 9, 1, 10], 1],
    [[0.3, 3, 0.3, 2.7], 0.3],
    [[90_000, 10_000, 100_000, 10_000], 10_000],
  ]) {
    const game = board(costs, 2);
    const { value, hider } = await solver.solve(game, 'ada');
    expectNear(value, EXAMPLE_VALUE * scale, 1e-7);
    expectNear(bestReplyPayoff(game, listOdds(game, hider)), value, 1e-7);
    const { searcher } = (await solver.strategy(game, 'adaptive', 'ada')).report;
    const odds = await solver.searcherOdds(game, searcher, 'ada');
    const oddsAt = (position) =>
      odds[searcher.findIndex(({ found, empty }) => `${found}${empty}` === `${position.found}${position.empty}`)];
    for (const { hiding } of hider.hidings) expectNear(payoffOfOdds(game, oddsAt, hiding), value, 1e-7);
  }
  expect(onCompute).toHaveBeenCalledTimes(1);
});

test('other balls, rules or orders are other games', async () => {
  const solver = openSolver();
  const single = board([5, 20, 5, 3], 2, 'single', 'regret');
  const asks = [[board(single.costs, 2)], [board(single.costs, 3)], [single], [single, 'fixed']];
  const values = [];
  for (const [game, order = 'adaptive'] of asks) values.push((await solver.value(game, order, 'ada')).value.toFixed(4));
  expect(new Set(values).size).toBe(asks.length);
  expect(values.slice(2)).toEqual(['7.5000', '7.5758']);
});

test('askers of one board share the solve that is under way, and take no place in the queue', async () => {
  const solver = openSolver();
  const answers = await Promise.all(Array.from({ length: 50 }, () => solver.solve(longBoard(20), 'ada')));
  expect(new Set(answers.map(({ value }) => value)).size).toBe(1);
  expect(onCompute).toHaveBeenCalledTimes(1);
});

test('the cache is bounded', async () => {
  const solver = openSolver({ cacheBytes: 30_000 });
  for (let highest = 10; highest <= 50; highest++) await solver.solve(board([highest, 9, 1, 1], 2), 'ada');
  onCompute.mockClear();
  await solver.solve(board([50, 9, 1, 1], 2), 'ada');
  expect(onCompute).toHaveBeenCalledTimes(0);
  await solver.solve(EXAMPLE, 'ada');
  expect(onCompute).toHaveBeenCalledTimes(1);
});

slowTest('small boards, theorems and bounds never wait behind a long solve', async () => {
  const solver = openSolver();
  const release = holdLongSolves();
  const long = solver.solve(longBoard(20), 'ada');
  expectNear((await solver.solve(EXAMPLE, 'ada')).value, EXAMPLE_VALUE, 1e-7);
  const large = board(spreadCosts(1000), 500);
  expect(await solver.value({ ...large, payoff: 'regret' }, 'adaptive', 'ada')).toMatchObject({ method: 'Theorem 9' });
  expect(await solver.value(large, 'adaptive', 'ada')).toMatchObject({ method: 'bounds', value: null });
  release();
  expect((await long).value).toBeGreaterThan(0);
});

slowTest.each([
  ['20 boxes and 4 balls', board(spreadCosts(20), 4), 'adaptive', board(spreadCosts(8), 4)],
  ['a fixed order of 10 boxes', board(spreadCosts(10), 2, 'single', 'regret'), 'fixed', board(spreadCosts(8), 4)],
  ['a fixed order of 8 boxes', board(spreadCosts(8), 2, 'single', 'regret'), 'fixed', EXAMPLE],
])('a game does not wait for another player’s look-up of %s', async (_, large, order, small) => {
  const solver = openSolver();
  onCompute.mockImplementation(({ board: { costs, k } }) =>
    costs.length === large.costs.length && k === large.k ? new Promise(() => {}) : undefined,
  );
  solver.value(large, order, 'ada').catch(() => {});
  await vi.waitFor(() => expect(onCompute).toHaveBeenCalledTimes(1), 60_000);
  expect((await solver.solve(small, 'bob')).value).toBeGreaterThan(0);
});

test('one player cannot fill the queue of long solves, nor keep another waiting behind all of theirs', async () => {
  const solver = openSolver();
  const release = holdLongSolves();
  const finished = [];
  const ask = (asker, highest) => solver.solve(longBoard(highest), asker).then(() => finished.push(asker));
  const asked = [ask('ada', 20), ask('ada', 21), ask('ada', 22)];
  await expect(ask('ada', 23)).rejects.toMatchObject({ reason: 'busy' });
  asked.push(ask('bob', 23));
  release();
  await Promise.all(asked);
  expect(finished).toEqual(['ada', 'bob', 'ada', 'ada']);
});

slowTest('when a solve times out, play and value go by bounds, and small boards still work', async () => {
  const solver = openSolver({ timeLimitMs: 1 });
  const game = board([20, 19, 18, 17, 16, 15, 14, 13], 4);
  expectNear((await solver.solve(game, 'ada')).value, 159.74845, 1e-7);
  await expect(solver.solve({ ...game, k: 3, walk: 1 }, 'ada')).rejects.toMatchObject({ reason: 'timeout' });
  const { lower, upper, method } = await solver.value(game, 'adaptive', 'ada');
  expect(method).toBe('bounds');
  expect(lower).toBeLessThan(159.748451);
  expect(upper).toBeGreaterThan(159.74845);
  expectNear((await solver.solve(EXAMPLE, 'ada')).value, EXAMPLE_VALUE, 1e-7);
});

test('a game does not wait for a long solve, which then serves the next one', async () => {
  const solver = openSolver({ playWaitMs: 1 });
  const game = board(spreadCosts(11, 7, 23).with(0, 40), 5);
  const first = await solver.solve(game, 'ada');
  const { value } = await solver.value(game, 'adaptive', 'ada');
  expect([first.hider.kind, first.value <= value, value <= first.upper]).toEqual(['front-loaded', true, true]);
  expect(await solver.solve(game, 'ada')).toMatchObject({ value, hider: { kind: 'listed' } });
  expect(onCompute).toHaveBeenCalledOnce();
});

test('nor is it refused when such solves have filled the queue', async () => {
  const solver = openSolver({ playWaitMs: 1 });
  const games = [40, 41, 42, 43, 44].map((first) => board(spreadCosts(11, 7, 23).with(0, first), 5));
  const solved = await Promise.all(games.map((game) => solver.solve(game, 'ada')));
  expect(solved.map(({ hider }) => hider.kind)).toEqual(games.map(() => 'front-loaded'));
});

test('neither a failed solve nor an unfinished one is remembered', async () => {
  const solver = openSolver();
  const game = board([20, 19, 18, 17, 16, 15], 3, 'single', 'regret');
  onCompute.mockRejectedValueOnce(new Error('no memory'));
  await expect(solver.strategy(game, 'fixed', 'ada')).rejects.toThrow('no memory');
  onCompute.mockImplementationOnce((task) => ({ ...task, timeLimitMs: 0 }));
  await expect(solver.strategy(game, 'fixed', 'ada')).rejects.toMatchObject({ reason: 'timeout' });
  expect((await solver.strategy(game, 'fixed', 'ada')).report.method).toBe('numeric');
});

test('a board past the limit is played by its bounds, or refused, without any solve', async () => {
  const solver = openSolver();
  const game = board(spreadCosts(20), 10);
  expect((await solver.solve(game, 'ada')).hider.kind).toBe('front-loaded');
  await expect(solver.strategy(game, 'adaptive', 'ada')).rejects.toEqual(new SolverError('too-large'));
  await expect(solver.solve({ ...game, walk: 1 }, 'ada')).rejects.toEqual(new SolverError('too-large'));
  expect(onCompute).not.toHaveBeenCalled();
});

test.each([
  [EXAMPLE, [0, 1, 1, 0]],
  [longBoard(20), [2, 1, 0, 0, 0, 0, 0]],
  [board([4, 7, 5], 3, 'multi', 'regret'), [1, 0, 2]],
  [board(spreadCosts(30), 10, 'single'), spreadCosts(30).map((_, box) => Number(box < 10))],
])('a search is legal, and the same for the same seed (%#)', async (game, hiding) => {
  const solver = openSolver();
  const story = await solver.search(game, hiding, 'seed', 'ada');
  expect(() => payoffOfMoves(game, story.moves, hiding)).not.toThrow();
  expectNear(story.expected, (await solver.solve(game, 'ada')).value, 1e-7);
  expect(await solver.search(game, hiding, 'seed', 'bob')).toEqual(story);
  const [first] = await solver.searcherOdds(game, [start(game)], 'ada');
  expectNear(total(first), 1);
  expect(first[story.moves[0]]).toBeGreaterThan(0);
});
