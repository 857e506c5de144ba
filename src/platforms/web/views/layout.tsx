import { html } from 'hono/html';
import type { Child } from 'hono/jsx';
import { createContext } from 'hono/jsx';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { ASSETS } from '../assets.js';
import type { Visit } from '../site.js';

export type Page = Response | Promise<Response>;

export interface PageOptions {
  readonly title: string;
  readonly status?: ContentfulStatusCode;
  readonly isWide?: boolean;
  /** For the answer to a form: the page that a reload should bring. */
  readonly address?: string;
}

/** Whether the page's reader has no cookie yet. */
export const Stranger = createContext(false);

const SECTIONS = [
  { label: 'Play', href: '/', owns: /^\/($|game|hide|press)/ },
  { label: 'Explore', href: '/explore', owns: /^\/explore/ },
  { label: 'Class', href: '/class', owns: /^\/c(lass|\/)/ },
  { label: 'Leaderboards', href: '/leaderboard', owns: /^\/leaderboard/ },
];

export function page(visit: Visit, { title, status = 200, isWide, address }: PageOptions, content: Child): Page {
  const { guest } = visit.var;
  const document = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{`${title} · Boxhunt`}</title>
        <link rel="icon" href={ASSETS.icon.href} />
        {[ASSETS.base, ASSETS.cards, ASSETS.pages].map(({ href }) => (
          <link rel="stylesheet" href={href} />
        ))}
        <script type="module" src={ASSETS.script.href} />
      </head>
      <body data-address={address}>
        <a class="skip" href="#main">
          Skip to the content
        </a>
        <header class="top">
          <a class="brand" href="/">
            <img src={ASSETS.icon.href} alt="" width="28" height="28" />
            Boxhunt
          </a>
          <nav aria-label="Site">
            {SECTIONS.map(({ label, href, owns }) => (
              <a href={href} aria-current={owns.test(visit.req.path) ? 'true' : undefined}>
                {label}
              </a>
            ))}
          </nav>
          {guest && (
            <a class="me" href="/you">
              <span class="unseen">You: </span>
              <bdi>{guest.name}</bdi>
            </a>
          )}
        </header>
        <main id="main" class={isWide ? 'wide' : undefined}>
          <Stranger.Provider value={!guest}>{content}</Stranger.Provider>
        </main>
        <footer>
          <a href="/help">How to play</a>
          <a href="/stats">Your stats</a>
          <a href="/you">Nickname and data</a>
        </footer>
      </body>
    </html>
  );
  return visit.html(html`<!doctype html>${document}`, status);
}

/** What a component gives. */
export type Html = ReturnType<typeof html>;
