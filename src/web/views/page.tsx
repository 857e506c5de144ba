import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { html } from 'hono/html';
import { HTTPException } from 'hono/http-exception';
import type { Child } from 'hono/jsx';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Reply } from '../../engine/request.js';
import { isOutage } from '../../store/errors.js';
import type { Card } from '../../ui/card.js';
import { failureCard, refusalCard } from '../../ui/notices.js';
import { Refusal } from '../../words/refusal.js';
import { t, type Words } from '../../words/words.js';
import { SolverError } from '../../workers/solver-error.js';
import { localAddress } from '../addresses.js';
import { LanguageSwitch } from '../language.js';
import { Problem, type Visit } from '../site.js';
import { CardView } from './card.js';
import { LinkTo, ReaderContext, shown } from './words.js';

interface Asset {
  readonly path: string;
  /** It changes with the content, so a browser may keep what it names. */
  readonly href: string;
  readonly body: string;
  readonly headers: Record<string, string>;
}

function asset(name: string, type: string): Asset {
  const body = readFileSync(new URL(`../../../assets/${name}`, import.meta.url), 'utf8');
  const version = createHash('sha256').update(body).digest('hex').slice(0, 10);
  const headers = { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'public, max-age=86400' };
  return { path: `/${name}`, href: `/${name}?v=${version}`, body, headers };
}

export const ASSETS = {
  base: asset('base.css', 'text/css'),
  board: asset('board.css', 'text/css'),
  cards: asset('cards.css', 'text/css'),
  pages: asset('pages.css', 'text/css'),
  script: asset('page.js', 'text/javascript'),
  icon: asset('icon.svg', 'image/svg+xml'),
  robots: asset('robots.txt', 'text/plain'),
};

export type Page = Response | Promise<Response>;

export interface PageOptions {
  readonly title: Words;
  readonly status?: ContentfulStatusCode;
  readonly isWide?: boolean;
  /** For the answer to a form: the page that a reload should bring. */
  readonly address?: string;
  readonly back?: string;
}

const SECTIONS = [
  { label: t('common.play'), href: '/', owns: /^\/($|game|hide|press|lessons)/ },
  { label: t('web.explore'), href: '/explore', owns: /^\/explore/ },
  { label: t('round.class'), href: '/class', owns: /^\/c(lass|\/)/ },
  { label: t('standings.leaderboards'), href: '/leaderboard', owns: /^\/leaderboard/ },
];

/** All that the script may say. */
const SCRIPT_WORDS = {
  solving: t('explore.solving'),
  solved: t('web.script.solved'),
  offline: t('web.script.offline'),
  unsent: t('web.script.unsent'),
  copied: t('web.script.copied'),
  selected: t('web.script.selected'),
};

export function page(visit: Visit, { title, status = 200, isWide, address, back }: PageOptions, content: Child): Page {
  const {
    guest,
    language,
    site: { core },
  } = visit.var;
  const { pathname, search } = new URL(visit.req.url);
  const scriptWords = Object.entries(SCRIPT_WORDS).map(([name, words]) => [`data-${name}`, language.text(words)]);
  const document = (
    <html lang={language.tag}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{`${language.text(title)} · Boxhunt`}</title>
        <link rel="icon" href={ASSETS.icon.href} />
        {[ASSETS.base, ASSETS.cards, ASSETS.board, ASSETS.pages].map(({ href }) => (
          <link rel="stylesheet" href={href} />
        ))}
        <script type="module" src={ASSETS.script.href} />
      </head>
      <body data-address={address}>
        <ReaderContext.Provider value={{ language, guest, commands: core.commands }}>
          <LinkTo look="skip" href="#main" label={t('web.skip')} />
          <header class="top">
            <a class="brand" href="/">
              <img src={ASSETS.icon.href} alt="" width="28" height="28" />
              Boxhunt
            </a>
            <nav aria-label={language.text(t('web.site'))}>
              {SECTIONS.map(({ label, href, owns }) => (
                <a href={href} aria-current={owns.test(visit.req.path) ? 'true' : undefined}>
                  {shown(label)}
                </a>
              ))}
            </nav>
            {guest && (
              <a class="me" href="/you" aria-label={language.text(t('web.me', guest))}>
                <bdi>{guest.name}</bdi>
              </a>
            )}
          </header>
          <main id="main" class={isWide ? 'wide' : undefined}>
            {content}
            {back && <LinkTo look="back" href={back} label={t('web.back')} />}
            <p id="announcer" role="status" {...Object.fromEntries(scriptWords)} />
          </main>
          <footer>
            <LinkTo href="/help" label={t('web.help')} />
            <LinkTo href="/stats" label={t('web.stats')} />
            <LinkTo href="/you" label={t('web.account')} />
            <LanguageSwitch address={address ?? (visit.req.method === 'GET' ? pathname + search : '/')} />
          </footer>
        </ReaderContext.Provider>
      </body>
    </html>
  );
  return visit.html(html`<!doctype html>${document}`, status);
}

interface CardsOptions extends Omit<PageOptions, 'title'> {
  readonly refusedAs?: ContentfulStatusCode;
  readonly below?: Child;
}

export function showCards(visit: Visit, cards: readonly Card[], options: CardsOptions = {}): Page {
  const { pathname, search } = new URL(visit.req.url);
  const views = cards.map((card, at) => (
    <CardView card={card} from={options.address ?? pathname + search} isSecond={at > 0} />
  ));
  return page(visit, { ...options, title: cards[0].title }, [views, options.below]);
}

/** The last message is the newest, and goes on top, unless it is an aside. */
export function showReply(visit: Visit, { outcome, messages, refusal }: Reply, options: CardsOptions = {}): Page {
  const refused = refusal?.id === 'input.too-fast' ? 429 : (options.refusedAs ?? 400);
  const status = outcome === 'done' ? 200 : outcome === 'failed' ? 503 : refused;
  return showCards(
    visit,
    (messages.at(-1)?.isAside ? messages : messages.toReversed()).map(({ card }) => card),
    { ...options, status },
  );
}

export function showError(error: Error, visit: Visit): Page {
  const from = visit.req.method === 'POST' ? localAddress(visit.var.form?.get('from') ?? visit.req.path) : undefined;
  const places = { address: from, back: from ?? '/' };
  if (error instanceof HTTPException) {
    const cause = t('web.other-site');
    return showCards(visit, [refusalCard(cause)], { status: error.status, back: '/' });
  }
  if (error instanceof Refusal || error instanceof SolverError)
    return showCards(visit, [refusalCard(error.phrase)], {
      ...places,
      status: error instanceof Problem ? error.status : 400,
    });
  visit.var.site.services.onError(error);
  return showCards(visit, [failureCard(isOutage(error))], { ...places, status: isOutage(error) ? 503 : 500 });
}
