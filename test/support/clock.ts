import { setTimeout as sleep } from 'node:timers/promises';
import { type Clock, REAL_CLOCK } from '../../src/common/clock.js';

const PAUSES_SHORTER_BY = 20;

/** Pauses pass quickly. A time limit runs out only by `skip`, so a busy machine trips none. */
export class TestClock implements Clock {
  private skipped = 0;
  private readonly limits = new Map<AbortController, number>();

  now() {
    return REAL_CLOCK.now() + this.skipped;
  }

  sleep(ms: number, signal?: AbortSignal) {
    return sleep(ms / PAUSES_SHORTER_BY, undefined, { signal });
  }

  limit(ms: number, work) {
    const limit = new AbortController();
    this.limits.set(limit, this.now() + ms);
    return work(limit.signal).finally(() => this.limits.delete(limit));
  }

  skip(ms: number) {
    this.skipped += ms;
    for (const [limit, due] of this.limits)
      if (due <= this.now()) limit.abort(new DOMException('Late', 'TimeoutError'));
  }
}
