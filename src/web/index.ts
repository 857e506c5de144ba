import { Hono } from 'hono';
import type { Logger } from 'pino';
import { within } from '../common/clock.js';
import { isLoopback } from '../config/listening.js';
import type { Check, Engine, Platform } from '../platforms/platform.js';
import { t } from '../words/words.js';
import { accountRoutes } from './account.js';
import { localAddress } from './addresses.js';
import { liveNews } from './class/live.js';
import { studentRoutes } from './class/student.js';
import { teacherRoutes } from './class/teacher.js';
import { exploreRoutes } from './explore/index.js';
import { callerOf, createAllowances, readForm, safeHeaders, sameSiteOnly, turnstile } from './guards.js';
import { checkCookie, createGuestCookie } from './guests.js';
import { chooseLanguage, usualLanguage } from './language.js';
import { cardRoutes, showHome } from './play.js';
import { press } from './press.js';
import { type Env, Problem, type Site } from './site.js';
import { ASSETS, showError } from './views/page.js';

function createApp(site: Site): Hono<Env> {
  const app = new Hono<Env>({ strict: false });
  app.use(safeHeaders);
  app.use((visit, next) => {
    visit.set('site', site);
    visit.set('caller', callerOf(visit.env.incoming, site.settings.trustedProxies));
    return next();
  });
  for (const { path, body, headers } of Object.values(ASSETS)) app.get(path, (visit) => visit.body(body, 200, headers));

  app.use(chooseLanguage);
  const news = liveNews();
  app.get('/c/:code/live', news.known);

  // A body is read before the turnstile, so that a slow sender holds up nobody.
  app.post('*', sameSiteOnly(site.services.publicUrl), readForm);
  app.use(turnstile());
  app.use(async (visit, next) => {
    visit.set('guest', await site.cookie.read(visit));
    await next();
  });

  app.get('*', checkCookie);
  app.get('/c/:code/live', news.read);
  app.get('/', showHome);
  app.post('/press', press);
  app.get('/press', (visit) => visit.redirect('/'));
  for (const routes of [accountRoutes, exploreRoutes, teacherRoutes, studentRoutes]) app.route('/', routes());
  app.route('/', cardRoutes(site));

  app.notFound((visit) => {
    // Every path is in lower case, and a phone or a QR reader may give it in capitals.
    const { pathname, search } = new URL(visit.req.url);
    const lower = pathname.replace(/%..|[A-Z]/g, (part) => (part.length > 1 ? part : part.toLowerCase()));
    if (lower !== pathname && visit.req.method === 'GET') return visit.redirect(localAddress(lower + search));
    return showError(new Problem(404, t('web.no-page')), visit);
  });
  app.onError(showError);
  return app;
}

const FINISH_LIMIT_MS = 5000;

export function createWeb(settings: Site['settings'], engine: Engine, logger: Logger): Platform {
  const cookie = createGuestCookie(engine.services.database.client);
  const app = createApp({ ...engine, settings, cookie, allowances: createAllowances() });
  const underWay = new Set<Promise<unknown>>();
  let isStopped = false;
  let mayWarnOfProxy = settings.trustedProxies === 0;

  return {
    name: 'web',
    routes: {},
    pages(call) {
      if (isStopped) return call.text(usualLanguage(call).text(t('web.restarting')), 503, { connection: 'close' });
      if (mayWarnOfProxy && call.req.header('x-forwarded-for')) {
        mayWarnOfProxy = false;
        logger.warn(
          'A request came through a proxy. Set WEB_TRUSTED_PROXIES, or all visitors share one address’s limits',
        );
      }
      const answering = Promise.resolve(app.fetch(call.req.raw, call.env)).finally(() => underWay.delete(answering));
      underWay.add(answering);
      return answering;
    },
    async start() {},
    async stop() {
      isStopped = true;
      await within(FINISH_LIMIT_MS, Promise.allSettled(underWay));
    },
    isHealthy: () => !isStopped,
  };
}

export function checkWeb(host: string, publicUrl?: string): Check[] {
  const reach = isLoopback(host)
    ? 'Only this machine can open the pages. For others, set HOST=0.0.0.0, or WEB_PUBLIC_URL behind a proxy'
    : 'Open to the network. For links in chat, set WEB_PUBLIC_URL';
  return [{ name: 'Web', ok: true, detail: publicUrl ? `Links lead to ${publicUrl}` : reach }];
}
