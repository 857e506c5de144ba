import { Hono } from 'hono';
import { localAddress } from './addresses.js';
import { ASSETS } from './assets.js';
import { liveNews } from './class/live.js';
import { studentRoutes } from './class/student.js';
import { teacherRoutes } from './class/teacher.js';
import { exploreRoutes } from './explore/index.js';
import { callerOf } from './guards/caller.js';
import { readForm, safeHeaders, sameSiteOnly } from './guards/requests.js';
import { turnstile } from './guards/turnstile.js';
import { accountRoutes } from './guests/account.js';
import { checkCookie } from './guests/admit.js';
import { cardRoutes } from './play/card-pages.js';
import { showHome } from './play/home.js';
import { press } from './play/press.js';
import { Problem } from './problem.js';
import type { Env, Site } from './site.js';
import { showError } from './views/error.js';

export function createApp(site: Site): Hono<Env> {
  const app = new Hono<Env>({ strict: false });
  app.use(safeHeaders);
  app.use((visit, next) => {
    visit.set('site', site);
    visit.set('caller', callerOf(visit.env.incoming, site.settings.trustedProxies));
    return next();
  });
  for (const { path, body, headers } of Object.values(ASSETS)) app.get(path, (visit) => visit.body(body, 200, headers));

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
  for (const routes of [cardRoutes, accountRoutes, exploreRoutes, teacherRoutes, studentRoutes])
    app.route('/', routes());

  app.notFound((visit) => {
    // Every path is in lower case, and a phone or a QR reader may give it in capitals.
    const { pathname, search } = new URL(visit.req.url);
    const lower = pathname.replace(/%..|[A-Z]/g, (part) => (part.length > 1 ? part : part.toLowerCase()));
    if (lower !== pathname && visit.req.method === 'GET') return visit.redirect(localAddress(lower + search));
    return showError(new Problem(404, 'There is no such page.'), visit);
  });
  app.onError(showError);
  return app;
}
