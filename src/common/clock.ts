import { setTimeout as sleep } from 'node:timers/promises';

/** What pauses and time limits go by, so that a test need not wait them out. */
export interface Clock {
  /** Steady, in milliseconds from no particular time. */
  now(): number;
  /** Rejects if the signal cuts it short. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
  /** The signal aborts if the work takes longer. */
  limit<Result>(ms: number, work: (signal: AbortSignal) => Promise<Result>): Promise<Result>;
}

export const REAL_CLOCK: Clock = {
  now: () => performance.now(),
  sleep: (ms, signal) => sleep(ms, undefined, { signal }),
  // `AbortSignal.timeout` would keep each request in memory until its time was up.
  limit(ms, work) {
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(new DOMException('It took too long.', 'TimeoutError')), ms);
    return work(limit.signal).finally(() => clearTimeout(timer));
  },
};

/** The promise's value, or undefined if that takes longer than `ms`. */
export async function within<Value>(ms: number, promise: Promise<Value>): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}
