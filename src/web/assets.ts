import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

interface Asset {
  readonly path: string;
  /** It changes with the content, so a browser may keep what it names. */
  readonly href: string;
  readonly body: string;
  readonly headers: Record<string, string>;
}

function asset(name: string, type: string): Asset {
  const body = readFileSync(new URL(`../../assets/${name}`, import.meta.url), 'utf8');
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
