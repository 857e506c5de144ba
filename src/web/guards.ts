import type { IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MiddlewareHandler } from 'hono';
import { every } from 'hono/combine';
import { csrf } from 'hono/csrf';
import { secureHeaders } from 'hono/secure-headers';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import readRawBody from 'raw-body';
import { MINUTE_MS } from '../common/calendar.js';
import { within } from '../common/clock.js';
import { t } from '../words/words.js';
import { createFairQueue, type QueueLimits } from '../workers/fair-queue.js';
import { type Env, Problem } from './site.js';

const MAX_BODY_BYTES = 32 * 1024;
const [SELF, NONE] = [["'self'"], ["'none'"]];

export const safeHeaders: MiddlewareHandler<Env> = every(
  secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: NONE,
      baseUri: NONE,
      frameAncestors: NONE,
      scriptSrc: SELF,
      styleSrc: SELF,
      imgSrc: SELF,
      connectSrc: SELF,
      formAction: SELF,
    },
    xFrameOptions: 'DENY',
    // Under no-referrer, browsers blank the Origin of our own forms.
    referrerPolicy: 'same-origin',
    // That is for whoever ends TLS to promise.
    strictTransportSecurity: false,
  }),
  (visit, next) => {
    visit.header('cache-control', 'no-store');
    return next();
  },
);

/** A proxy that ends TLS changes the scheme, and may change the host. */
export function sameSiteOnly(publicUrl?: string): MiddlewareHandler<Env> {
  return csrf({
    origin: (origin, visit) => origin === publicUrl || origin.replace(/^https?:\/\//, '') === visit.req.header('host'),
  });
}

export const readForm: MiddlewareHandler<Env> = async (visit, next) => {
  if (!/^application\/x-www-form-urlencoded\b/i.test(visit.req.header('content-type') ?? '')) {
    throw new Problem(415, t('web.not-a-form'));
  }
  const limits = { limit: MAX_BODY_BYTES, length: visit.req.header('content-length') };
  const body = await readRawBody(visit.env.incoming, limits).catch(({ type }: readRawBody.RawBodyError) => {
    visit.header('connection', 'close');
    throw type === 'entity.too.large' ? new Problem(413, t('web.too-much-text')) : new Problem(400, t('web.cut-off'));
  });
  visit.set('form', new URLSearchParams(body.toString()));
  await next();
};

/** One household has a whole /64. */
function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head, tail] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = tail ? [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail] : head;
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}

/** Some proxies add the port, and a listener on :: sees IPv4 addresses inside IPv6 ones. */
function bare(address: string): string {
  return /^(?:::ffff:)?(\d+(?:\.\d+){3})(?::\d+)?$/i.exec(address)?.[1] ?? /^\[(.*)\]/.exec(address)?.[1] ?? address;
}

/** Each proxy adds its own caller to X-Forwarded-For, so what stands further left may be made up. */
export function callerOf(
  { headers, socket }: Pick<IncomingMessage, 'headers' | 'socket'>,
  trustedProxies: number,
): string {
  const forwarded = String(headers['x-forwarded-for'] ?? '')
    .split(/[ ,]+/)
    .filter(Boolean);
  const hops = [...forwarded, socket.remoteAddress ?? ''].slice(-1 - trustedProxies);
  return networkOf(bare(hops[0]));
}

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
        const minutes = Math.ceil(limit.msBeforeNext / MINUTE_MS);
        throw new Problem(429, t('web.too-many', { what, minutes }));
      });
    },
  };
}

// The bots share this thread and the database, and have 3 s. So pages are made one at a time, with rests between.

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
      }).catch(() => refuse(new Problem(503, t('web.busy'))));
    });

  return async (visit, next) => {
    const endTurn = await turnFor(visit.var.caller);
    visit.set('stepAside', endTurn);
    try {
      if (visit.env.outgoing.destroyed) throw new Problem(408, t('web.gave-up'));
      await next();
    } finally {
      endTurn();
    }
  };
}
