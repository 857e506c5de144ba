import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type { WebSettings } from '../../config/settings.js';
import type { Person } from '../../ui/card.js';
import type { Engine } from '../platform.js';
import type { Allowances } from './guards/allowances.js';
import type { GuestCookie } from './guests/cookie.js';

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
