// The bots share this thread and the database, and have 3 s. So pages are made one at a time, with rests between.

import { setTimeout as sleep } from 'node:timers/promises';
import type { MiddlewareHandler } from 'hono';
import { within } from '../../../common/clock.js';
import { createFairQueue, type QueueLimits } from '../../../workers/fair-queue.js';
import { Problem } from '../problem.js';
import type { Env } from '../site.js';

/** Each of 200 students may have a page, a count and a press waiting. */
const LIMITS: QueueLimits = { waiting: 3000, waitingPerAsker: 600 };
/** A request that takes longer is waiting for something, and goes on beside the next. */
const LONGEST_TURN_MS = 50;
/** Node accepts one connection for each round of its loop, so without rests a bot's would queue behind a flood's. */
const REST_PER_BUSY_MS = 0.5;

/** Addresses take turns, so one that floods slows mostly itself. */
export function turnstile(limits = LIMITS): MiddlewareHandler<Env> {
  const enqueue = createFairQueue(limits);

  /** Resolves, when the caller's turn has come, to the way to end it. */
  const turnFor = (caller: string): Promise<() => void> =>
    new Promise((admit, refuse) => {
      enqueue(caller, async () => {
        const before = performance.eventLoopUtilization();
        await within(LONGEST_TURN_MS, new Promise<void>((end) => admit(end)));
        await sleep(performance.eventLoopUtilization(before).active * REST_PER_BUSY_MS);
      }).catch(() => refuse(new Problem(503, 'Boxhunt is very busy. Your games are safe: try again in a moment.')));
    });

  return async (visit, next) => {
    const endTurn = await turnFor(visit.var.caller);
    visit.set('stepAside', endTurn);
    try {
      if (visit.env.outgoing.destroyed) throw new Problem(408, 'The browser has stopped waiting.');
      await next();
    } finally {
      endTurn();
    }
  };
}
