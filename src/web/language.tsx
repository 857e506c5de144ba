// A visitor's language: the one that they picked, or else their browser's.

import type { Context, MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { parseAccept } from 'hono/utils/accept';
import type { Language } from '../words/language.js';
import { languageFor, languageName, languageTags, tagFor } from '../words/languages.js';
import { t } from '../words/words.js';
import { localAddress } from './addresses.js';
import type { Env } from './site.js';
import { type Html, useReader, useText } from './views/words.js';

const COOKIE = 'boxhunt_lang';
const KEPT_SECONDS = 365 * 86_400;

export function usualLanguage(visit: Context): Language {
  const accepted = parseAccept(visit.req.header('accept-language') ?? '').filter(({ q }) => q > 0);
  const wanted = [getCookie(visit, COOKIE), ...accepted.map(({ type }) => type)];
  return languageFor(wanted.find((locale) => tagFor(locale)));
}

/** `?lang=de` on any page picks it, so a teacher's link can too. */
export const chooseLanguage: MiddlewareHandler<Env> = async (visit, next) => {
  const picked = visit.req.method === 'GET' ? tagFor(visit.req.query('lang')) : undefined;
  visit.set('language', picked ? languageFor(picked) : usualLanguage(visit));
  visit.header('vary', 'Accept-Language, Cookie');
  if (picked) setCookie(visit, COOKIE, picked, { httpOnly: true, sameSite: 'Lax', maxAge: KEPT_SECONDS });
  await next();
};

/** `address` is the page's own. */
export function LanguageSwitch({ address }: { address: string }): Html {
  const { pathname, searchParams } = new URL(localAddress(address), 'http://page');
  searchParams.delete('lang');
  const others = `${searchParams}`.replaceAll('%2C', ',');
  const current = useReader().language.tag;
  return (
    <nav class="languages" aria-label={useText(t('web.language'))}>
      {languageTags().map((tag) => (
        <a
          href={`${pathname}?${others && `${others}&`}lang=${tag}`}
          lang={tag}
          hreflang={tag}
          rel="nofollow"
          aria-current={tag === current ? 'true' : undefined}
        >
          {languageName(tag)}
        </a>
      ))}
    </nav>
  );
}
