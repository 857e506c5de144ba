import { expect, onTestFinished, test, vi } from 'vitest';
import { createThread } from '../../src/workers/thread.js';
import { slowTest } from '../support/database/fresh.js';

const TIME_LIMIT_MS = 3_600_000;

function openLane(options = {}) {
  const file = new URL('thread-tasks.mjs', import.meta.url);
  const lane = createThread({
    file,
    timeLimitMs: TIME_LIMIT_MS,
    idleMs: 60_000,
    waiting: 4,
    waitingPerAsker: 2,
    ...options,
  });
  onTestFinished(() => lane.close());
  return lane;
}

/** Resolves once the task is really running on its thread. */
async function startSpinning(lane) {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const outcome = lane.run('ada', 'spin', flag).catch((error) => error);
  while (Atomics.load(flag, 0) === 0) await new Promise((resolve) => setImmediate(resolve));
  return { outcome };
}

test('tasks share one worker thread, which outlives an error', async () => {
  const lane = openLane();
  const thread = await lane.run('ada', 'thread');
  await expect(lane.run('ada', 'fail', 'no luck')).rejects.toThrow('no luck');
  expect(await lane.run('bob', 'thread')).toBe(thread);
});

test('a task that runs out of time loses its thread, and the next one gets a new thread', async () => {
  const lane = openLane();
  const thread = await lane.run('ada', 'thread');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const { outcome } = await startSpinning(lane);
  const next = lane.run('bob', 'thread');
  vi.advanceTimersByTime(TIME_LIMIT_MS);
  expect(await outcome).toMatchObject({ name: 'SolverError', reason: 'timeout' });
  expect(await next).not.toBe(thread);
});

test('a thread that dies fails its own task only', async () => {
  const lane = openLane();
  const [crashed, next] = await Promise.allSettled([lane.run('ada', 'crash'), lane.run('bob', 'thread')]);
  expect([crashed.status, next.status]).toEqual(['rejected', 'fulfilled']);
});

test('closing ends what runs, what waits and what comes later', async () => {
  const lane = openLane();
  const { outcome } = await startSpinning(lane);
  const waiting = lane.run('bob', 'thread').catch((error) => error);
  await lane.close();
  const later = lane.run('cy', 'thread').catch((error) => error);
  for (const error of await Promise.all([outcome, waiting, later])) expect(error).toMatchObject({ reason: 'busy' });
});

slowTest('a task that outgrows its memory is too large, and the next one runs', async () => {
  const lane = openLane({ heapMegabytes: 32 });
  await expect(lane.run('ada', 'hoard')).rejects.toMatchObject({ reason: 'too-large' });
  expect(await lane.run('ada', 'thread')).toBeGreaterThan(0);
});
