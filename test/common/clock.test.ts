import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { REAL_CLOCK } from '../../src/common/clock.js';

test('a limit aborts work that goes on, and lets go of work that has ended', async () => {
  const late = await REAL_CLOCK.limit(1, async (signal) => (await once(signal, 'abort')) && signal);
  const prompt = await REAL_CLOCK.limit(1, async (signal) => signal);
  await sleep(10);
  expect([late.reason.name, prompt.aborted]).toEqual(['TimeoutError', false]);
});
