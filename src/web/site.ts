import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { v4 as uuid } from 'uuid';
import type { WebSettings } from '../config/settings.js';
import type { Input, Reply } from '../engine/request.js';
import type { Engine } from '../platforms/platform.js';
import { makeButtonId } from '../ui/card.js';
import type { Language } from '../words/language.js';
import { Refusal } from '../words/refusal.js';
import { type Person, type Phrase, t } from '../words/words.js';
import type { Allowances } from './guards.js';
import type { GuestCookie } from './guests.js';

/** The web is one realm and one scope, so its players meet no chat server's data. */
export const WEB_SCOPE = 'web';

/** What every request shares. */
export interface Site extends Engine {
  readonly settings: WebSettings & { readonly host: string };
  readonly cookie: GuestCookie;
  readonly allowances: Allowances;
}

export interface Env {
  Bindings: HttpBindings;
  Variables: {
    site: Site;
    language: Language;
    /** Whom the limits count a request against: a network address. */
    caller: string;
    /** Absent until they first play. */
    guest?: Person;
    /** This request made them one. */
    isNew?: true;
    form: URLSearchParams;
    /** Lets the next request in, while this one waits for a thread. */
    stepAside(): void;
  };
}

export type Visit = Context<Env>;

/** A refusal with a status other than 400. */
export class Problem extends Refusal {
  constructor(
    readonly status: ContentfulStatusCode,
    phrase: Phrase,
  ) {
    super(phrase);
  }
}

export function typed(text: string, options?: Record<string, string>): Input {
  return { kind: 'typed', text, options };
}

export function click(...id: Parameters<typeof makeButtonId>): Input {
  return { kind: 'click', buttonId: makeButtonId(...id) };
}

/** Without a `channel`, which is a class's code, the guest is alone and can open no round. */
export function ask(visit: Visit, input: Input, channel?: string): Promise<Reply> {
  const { site, guest, language } = visit.var;
  return site.core.handle({
    realm: WEB_SCOPE,
    scope: WEB_SCOPE,
    channel,
    isAlone: channel === undefined,
    isPrivate: true,
    isFromPage: true,
    isAdmin: false,
    hasNoAdmins: true,
    input,
    // Someone who only looks owns nothing.
    player: guest ?? { id: uuid(), name: language.text(t('web.visitor')), nameIsGuess: true },
  });
}
