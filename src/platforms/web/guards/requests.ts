import type { MiddlewareHandler } from 'hono';
import { every } from 'hono/combine';
import { csrf } from 'hono/csrf';
import { secureHeaders } from 'hono/secure-headers';
import readRawBody from 'raw-body';
import { Problem } from '../problem.js';
import type { Env } from '../site.js';

const MAX_BODY_BYTES = 32 * 1024;
const [SELF, NONE] = [["'self'"], ["'none'"]];

export const safeHeaders: MiddlewareHandler<Env> = every(
  secureHeaders({
    contentSecurityPolicy: {
      ...{ defaultSrc: NONE, baseUri: NONE, frameAncestors: NONE },
      ...{ scriptSrc: SELF, styleSrc: SELF, imgSrc: SELF, connectSrc: SELF, formAction: SELF },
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
    throw new Problem(415, 'Only this site’s own forms can be sent here.');
  }
  const limits = { limit: MAX_BODY_BYTES, length: visit.req.header('content-length') };
  const body = await readRawBody(visit.env.incoming, limits).catch(({ type }: readRawBody.RawBodyError) => {
    visit.header('connection', 'close');
    throw type === 'entity.too.large'
      ? new Problem(413, 'That is too much text.')
      : new Problem(400, 'That was cut off.');
  });
  visit.set('form', new URLSearchParams(body.toString()));
  await next();
};
