import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../src/solver/index.js';
import { slowTest } from '../support/database/fresh.js';
import { CHAT_OR_DATABASE, modulesLoadedBy, runNode } from '../support/modules.js';
import { board, spreadCosts } from './reference.js';

const { solve, strategy, value } = library;
const PAGE = readFileSync(new URL('../../docs/library.md', import.meta.url), 'utf8');
const EXAMPLE = PAGE.match(/```js\r?\n([^`]*(`[^`]+`[^`]*)*?)```/)[1];
const RUN_EXAMPLE = ['--input-type=module', '--eval', EXAMPLE];

slowTest('the example in the docs prints what it says, importing the built package by name', async () => {
  const promised = EXAMPLE.match(/(?<=; \/\/ ).*/g);
  const { stdout, stderr } = await runNode(RUN_EXAMPLE);
  expect(stderr).toBe('');
  expect(stdout.trim().split('\n')).toEqual(promised);
});

slowTest('it loads no chat or database code', async () => {
  const modules = await modulesLoadedBy(RUN_EXAMPLE);
  expect(modules).toContain('dist/solver/index.js');
  expect(
    modules.filter((path) => CHAT_OR_DATABASE.test(path) || /^dist\/(?!solver|rules|words|common)/.test(path)),
  ).toEqual([]);
});

test('it exports four functions', () => {
  expect(Object.keys(library).sort()).toEqual(['bestReply', 'solve', 'strategy', 'value']);
});

test.each([
  [undefined, {}, 'board: '],
  [{ costs: [], k: 1 }, {}, 'board.costs: '],
  [{ costs: '1,2', k: 1 }, {}, 'board.costs: '],
  [{ costs: [1, 0], k: 1 }, {}, 'board.costs[1]: Too small: expected number to be >=0.01'],
  [{ costs: [Number.NaN], k: 1 }, {}, 'board.costs[0]: '],
  [{ costs: [1_000_001], k: 1 }, {}, 'board.costs[0]: '],
  [{ costs: spreadCosts(1001), k: 1 }, {}, 'board.costs: '],
  [{ costs: [1, 2] }, {}, 'board.k: '],
  [{ costs: [1, 2], k: 1.5 }, {}, 'board.k: '],
  [{ costs: [1, 2], k: 1001 }, {}, 'board.k: '],
  [{ costs: [1, 2], k: 3, look: 'single' }, {}, 'More balls than boxes'],
  [{ costs: [1, 2], k: 1, look: 'double' }, {}, 'board.look: '],
  [{ costs: [1, 2], k: 1, payof: 'regret' }, {}, 'payof'],
  [{ costs: [1, 2], k: 1, walk: 1 }, { order: 'fixed' }, 'does not go with walk'],
  [{ costs: [1, 2], k: 1 }, { timeLimitMs: -1 }, 'options.timeLimitMs: '],
  [{ costs: [1, 2], k: 1 }, { onProgress: 1 }, 'options.onProgress: '],
])('bad input is refused with its cause (%#)', async (given, options, cause) => {
  for (const call of [value, strategy, solve]) {
    await expect(call(given, options)).rejects.toMatchObject({
      name: 'RangeError',
      message: expect.stringContaining(cause),
    });
  }
});

test('a board too large to solve says what would work', async () => {
  await expect(solve(board(spreadCosts(1000), 40))).rejects.toThrow(/too large to compute.* k = \d/);
});

test('a solved game refuses impossible hidings and answers', async () => {
  const game = await solve(board([3, 2, 1], 2, 'single'));
  expect(() => game.expectedPayoff([1, 1])).toThrow('hiding: ');
  expect(() => game.expectedPayoff([2, 0, 0])).toThrow('hiding[0]: ');
  expect(() => game.expectedPayoff([1, 0, 0])).toThrow('2 balls in all');
  expect(() => game.search(() => false)).toThrow('cannot be empty');
  expect(() => game.search(async () => true)).toThrow('true or false');
});

test('changing what went in or came out does not change a solved game', async () => {
  const costs = [10, 1];
  const game = await solve({ costs, k: 2 });
  const before = [game.hide(() => 0).join(), game.expectedPayoff([1, 1])];
  for (const list of [costs, game.board.costs, game.hide(() => 0)]) list.fill(5);
  expect([game.hide(() => 0).join(), game.expectedPayoff([1, 1])]).toEqual(before);
});

test('progress comes in the board’s own units', async () => {
  const seen = [];
  const game = board([1900, 1300, 1300, 400, 200], 2, 'single', 'regret');
  const report = await value(game, { order: 'fixed', onProgress: (bounds) => seen.push(bounds) });
  expect(seen.length).toBeGreaterThan(0);
  for (const { lower, upper } of seen) {
    expect(lower).toBeLessThanOrEqual(report.upper);
    expect(upper).toBeGreaterThanOrEqual(report.lower);
  }
});

test('a solve that runs out of time gives bounds that hold the value', async () => {
  const game = board([20, 19, 18, 17, 16, 15, 14, 13], 4, 'single', 'regret');
  const cut = await value(game, { order: 'fixed', timeLimitMs: Number.MIN_VALUE });
  const exact = await value(game, { order: 'fixed' });
  expect(cut).toMatchObject({ value: null, method: 'bounds' });
  expect(cut.lower).toBeLessThanOrEqual(exact.upper);
  expect(cut.upper).toBeGreaterThanOrEqual(exact.lower);
});
