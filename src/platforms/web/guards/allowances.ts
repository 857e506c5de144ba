import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { count } from '../../../ui/format.js';
import { Problem } from '../problem.js';

const WINDOW_SECONDS = 600;

/** For one address, with room for two classes of 200 behind it. */
export const ALLOWED = { players: 500, games: 4000, classes: 50 };

export interface Allowances {
  /** Throws a `Problem` if the caller has had too many new ones. */
  spend(what: keyof typeof ALLOWED, caller: string): Promise<void>;
}

export function createAllowances(): Allowances {
  const limiters = Object.fromEntries(
    Object.entries(ALLOWED).map(([what, points]) => [
      what,
      new RateLimiterMemory({ points, duration: WINDOW_SECONDS }),
    ]),
  );
  return {
    async spend(what, caller) {
      await limiters[what].consume(caller).catch((limit: unknown) => {
        if (!(limit instanceof RateLimiterRes)) throw limit;
        const wait = count(Math.ceil(limit.msBeforeNext / 60_000), 'minute');
        throw new Problem(429, `Too many new ${what} have come from your network. Try again in ${wait}.`);
      });
    },
  };
}
