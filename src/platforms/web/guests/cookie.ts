import { createHmac } from 'node:crypto';
import type { Context } from 'hono';
import { deleteCookie, getCookie, getSignedCookie, setSignedCookie } from 'hono/cookie';
import type { Client } from '../../../store/drivers/driver.js';
import { secretNamed } from '../../../store/secrets.js';
import type { Person } from '../../../ui/card.js';

const NAME = 'boxhunt_guest';
/** The longest that browsers allow. Each move starts it afresh. */
const KEPT_SECONDS = 400 * 86_400;

/** It holds “ID:NICKNAME”. Browsers keep it across releases, so that form must stay readable. */
export interface GuestCookie {
  read(visit: Context): Promise<Person | undefined>;
  write(visit: Context, guest: Person): Promise<void>;
  remove(visit: Context): void;
  /** A secret that follows from the text, and signs no cookie. */
  sign(text: string): Promise<string>;
}

export function createGuestCookie(client: Client): GuestCookie {
  let known: string | undefined;
  async function key(): Promise<string> {
    known ??= await secretNamed(client, 'web-cookie');
    return known;
  }
  return {
    async read(visit) {
      const signed = getCookie(visit, NAME) && (await getSignedCookie(visit, await key(), NAME));
      const [, id, name] = /^([^:]+):(.+)$/s.exec(signed || '') ?? [];
      return id ? { id, name } : undefined;
    },
    async write(visit, { id, name }) {
      // Only a form's answer sets it, and a form names its page's scheme even through a proxy.
      const secure = visit.req.header('origin')?.startsWith('https:');
      const options = { httpOnly: true, sameSite: 'Lax', maxAge: KEPT_SECONDS, secure } as const;
      await setSignedCookie(visit, NAME, `${id}:${name}`, await key(), options);
    },
    sign: async (text) =>
      createHmac('sha256', `draws ${await key()}`)
        .update(text)
        .digest('hex'),
    remove: (visit) => void deleteCookie(visit, NAME),
  };
}
