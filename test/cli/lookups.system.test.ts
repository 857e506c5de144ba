import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { withProgress } from '../../src/cli/lookups/output.js';
import { gambitTree } from '../../src/solver/reports/gambit.js';
import { allHidings, board, expectNear, listedOdds, payoffOfOdds, spreadCosts } from '../solver/reference.js';
import { CHAT_OR_DATABASE, modulesLoadedBy, ROOT, runNode } from '../support/modules.js';

const BIN = 'dist/cli/main.js';
const EXAMPLE = board([10, 9, 1, 1], 2);

/** The database setting is unusable, since no look-up may need it. */
const boxhunt = (line) => runNode([BIN, ...line.split(' ')], { DATABASE_URL: 'nonsense' });

async function json(line) {
  const { status, stdout, stderr } = await boxhunt(`${line} --json`);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('value reads every form of a board', async () => {
  const report = await json('value n=4 k=2 costs=10,9,1,1');
  expect(report).toMatchObject({ board: EXAMPLE, value: expect.closeTo(25.951456, 5), method: 'numeric' });
  expect(await json('value --n 4 --k 2 --costs 10,9,1,1')).toEqual(report);
  expect(await json('value 10,9,1,1')).toEqual(report);
});

test('value and strategy print for people without --json, and suggest no chat command', async () => {
  const [value, strategy] = [await boxhunt('value costs=10,9,1,1'), await boxhunt('strategy costs=10,9,1,1')];
  expect(value.stdout).toContain('pays 25.9515 on average');
  expect(strategy.stdout).toMatch(/How to hide.*How to search/s);
  expect(value.stdout + strategy.stdout).not.toContain('start k=');
});

test('value gives bounds past the limit', async () => {
  expect(await json(`value k=1000 costs=${spreadCosts(1000)}`)).toMatchObject({ value: null, method: 'bounds' });
});

test('strategy lists a Searcher who holds every hiding to the value', async () => {
  const report = await json('strategy costs=5,20,5,3 look=single payoff=regret --order fixed');
  const payoffs = allHidings(report.board).map((hiding) =>
    payoffOfOdds(report.board, listedOdds(report.searcher), hiding),
  );
  expectNear(Math.max(...payoffs), 250 / 33, 1e-7);
});

test('export writes the whole tree through a pipe', async () => {
  expect((await boxhunt('export costs=5,4,3,2,1')).stdout).toBe(gambitTree(board([5, 4, 3, 2, 1], 2)));
});

test('export stops quietly when its reader does', async () => {
  const child = spawn(process.execPath, [BIN, 'export', 'n=6'], { cwd: ROOT });
  child.stdout.once('data', () => child.stdout.destroy());
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([errors.join(''), status]).toEqual(['', 0]);
});

describe('simulate', () => {
  test('each mean is near its exact expectation, with an interval of the right width', async () => {
    const { results, value, equalizing, games } = await json('simulate costs=10,9,1,1 games=4000 seed=1');
    expect([results.length, games]).toEqual([12, 4000]);
    const expectMeanOf = (hider, searcher, exact) => {
      const { mean, low, high } = results.find((row) => row.hider === hider && row.searcher === searcher);
      expect(Math.abs(mean - exact)).toBeLessThan(high - low);
      return high - low;
    };
    expectMeanOf('optimal', 'optimal', value);
    for (const searcher of ['optimal', 'random', 'cheapest', 'dearest'])
      expectMeanOf('equalizing', searcher, equalizing);
    // Cheapest first empties boxes 3, 4, 2 and 1 in turn; these are its payoffs against the ten hidings.
    const payoffs = [31, 30, 22, 22, 20, 12, 12, 2, 3, 3];
    const mean = payoffs.reduce((sum, paid) => sum + paid) / 10;
    const deviation = Math.sqrt(payoffs.reduce((sum, paid) => sum + (paid - mean) ** 2, 0) / 10);
    expectNear(expectMeanOf('uniform', 'cheapest', mean), (2 * 1.96 * deviation) / Math.sqrt(4000), 0.05);
  });

  test('it prints the seed that repeats it', async () => {
    const line = 'simulate costs=10,9,1,1 --games 50 --hider optimal --searcher random';
    const { stdout } = await boxhunt(line);
    expect(stdout).toMatch(/Value\noptimal +random +[\d.]+ +[\d.]+ to [\d.]+ +25\.9515\n\n/);
    expect((await boxhunt(`${line} ${stdout.match(/seed=\w+/)}`)).stdout).toBe(stdout);
  });

  test.each(['walk=2', 'budget=12', 'detect=0.6'])(
    'with %s, every Searcher ends, and none beats the value',
    async (twist) => {
      const { results, value } = await json(`simulate costs=10,9,1 ${twist} hider=optimal games=2000 seed=1`);
      const [optimal, ...others] = results;
      expect(Math.abs(optimal.mean - value)).toBeLessThan(optimal.high - optimal.low);
      expect(others.map(({ low, high }) => high + (high - low) > value)).toEqual([true, true, true]);
    },
  );
});

test.each([
  ['export detect=0.5', 'its tree has no end'],
  ['value n=12 k=6 walk=1', 'n=12 k=2 would work'],
  ['value costs=10,nine,1 --json', 'is not a number'],
  ['value --cotss 1,2', 'Did you mean costs?'],
  ['value --k -1', 'at least one ball'],
  [`strategy k=10 costs=${spreadCosts(30, 7, 23)}`, 'too large to compute'],
  ['export n=1000 k=1000', 'too large to use'],
  ['export n=6 k=3', 'it has 985095 nodes'],
  ['simulate games=5', 'from 30 to'],
  ['simulate searcher=cheapist', 'Did you mean cheapest?'],
])('%s is refused on standard error', async (line, cause) => {
  const refused = await boxhunt(line);
  expect(refused).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
  expect(refused.stderr).toContain(`boxhunt ${line.split(' ')[0]} k=`);
});

test('export suggests a board that it can write', async () => {
  const { stderr } = await boxhunt('export n=9 k=4 single');
  expect((await boxhunt(stderr.match(/export k=.*/)[0])).stdout).toMatch(/^EFG 2 R /);
});

test.each(['value', 'strategy', 'export', 'simulate games=30'])('%s loads no chat or database code', async (line) => {
  const modules = await modulesLoadedBy([BIN, ...line.split(' '), 'costs=10,9,1,1']);
  expect(modules).toContain('dist/rules/hidings.js');
  expect(modules.filter((path) => CHAT_OR_DATABASE.test(path))).toEqual([]);
});

test.each([
  ['quick work has none', false, [999], []],
  ['a log gets a line now and then', false, [1000, 4000, 1000], ['step 0 (1 s)\n', 'step 2 (6 s)\n']],
  [
    'a terminal has one line, wiped at the end',
    true,
    [1000, 1000],
    ['\r\x1b[Kstep 0 (1 s)', '\r\x1b[Kstep 1 (2 s)', '\r\x1b[K'],
  ],
])('progress: %s', async (_, isTTY, waits, expected) => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => vi.useRealTimers());
  const written = [];
  const work = (progress) => {
    for (const [step, wait] of waits.entries()) {
      vi.advanceTimersByTime(wait);
      progress(() => `step ${step}`);
    }
  };
  await withProgress(work, { isTTY, write: (text) => written.push(text) });
  expect(written).toEqual(expected);
});
