// Work that may outlast a request. The page asks again until it is done.

import { LRUCache } from 'lru-cache';
import { MINUTE_MS } from '../../../common/calendar.js';
import { within } from '../../../common/clock.js';
import { SolverError } from '../../../workers/solver-error.js';
import type { Visit } from '../site.js';

const PATIENCE_MS = 1500;
/** A page that is open asks again long before this. */
const LEFT_AFTER_MS = 15_000;

export interface Job {
  /** Counts a step. Throws if nobody waits for the rest. */
  step(): void;
}

export interface Waiting {
  readonly seconds: number;
  readonly steps: number;
}

interface Entry<Result> {
  readonly result: Promise<Result>;
  readonly state: { steps: number; readonly begunAt: number; wantedAt: number };
}

export type Watch<Result> = (
  visit: Visit,
  key: string,
  work: (job: Job) => Promise<Result>,
) => Promise<{ result: Result } | Waiting>;

function isBusy(error: unknown): boolean {
  return error instanceof SolverError && error.reason === 'busy';
}

export function createWatch<Result>(): Watch<Result> {
  const entries = new LRUCache<string, Entry<Result>>({ max: 200, ttl: 10 * MINUTE_MS });

  function begin(key: string, work: (job: Job) => Promise<Result>): Entry<Result> {
    const state = { steps: 0, begunAt: performance.now(), wantedAt: performance.now() };
    const result = work({
      step() {
        state.steps++;
        if (performance.now() - state.wantedAt > LEFT_AFTER_MS) throw new SolverError('busy');
      },
    });
    // That a board is beyond the solver is worth keeping. Any other failure is worth another try.
    result.catch((error: unknown) => (isBusy(error) || !(error instanceof SolverError)) && entries.delete(key));
    entries.set(key, { result, state });
    return { result, state };
  }

  return async (visit, key, work) => {
    const { result, state } = entries.get(key) ?? begin(key, work);
    state.wantedAt = performance.now();
    // Only once all that can be done at once has been.
    const aside = setImmediate(visit.var.stepAside);
    const ready = result.then(
      (value) => ({ result: value }),
      (error: unknown) => (isBusy(error) ? undefined : Promise.reject(error)),
    );
    const done = await within(PATIENCE_MS, ready).finally(() => clearImmediate(aside));
    return done ?? { steps: state.steps, seconds: Math.round((performance.now() - state.begunAt) / 1000) };
  };
}
