import { expect, test } from 'vitest';
import { createFairQueue } from '../../src/workers/fair-queue.js';

test('askers take turns, one job at a time', async () => {
  const enqueue = createFairQueue({ waiting: 10, waitingPerAsker: 10 });
  const events = [];
  const job = (name) =>
    enqueue(name[0], async () => {
      events.push(name);
      await new Promise((resolve) => setImmediate(resolve));
      events.push('done');
      return name;
    });
  const names = ['a1', 'a2', 'a3', 'b1', 'b2', 'c1'];
  expect(await Promise.all(names.map(job))).toEqual(names);
  expect(events).toEqual(['a1', 'b1', 'c1', 'a2', 'b2', 'a3'].flatMap((name) => [name, 'done']));
});

test('it is bounded for each asker and in all, and has room again afterwards', async () => {
  const enqueue = createFairQueue({ waiting: 3, waitingPerAsker: 2 });
  const outcomes = () =>
    Promise.all([...'aaaabc'].map((asker) => enqueue(asker, async () => 'ran').catch(({ reason }) => reason)));
  const expected = ['ran', 'ran', 'ran', 'busy', 'ran', 'busy'];
  expect(await outcomes()).toEqual(expected);
  await new Promise((resolve) => setImmediate(resolve));
  expect(await outcomes()).toEqual(expected);
});

test('a job that fails does not stop the next', async () => {
  const enqueue = createFairQueue({ waiting: 3, waitingPerAsker: 2 });
  const [failed, next] = [enqueue('a', () => Promise.reject(new Error('no luck'))), enqueue('a', async () => 'ran')];
  await expect(failed).rejects.toThrow('no luck');
  expect(await next).toBe('ran');
});
