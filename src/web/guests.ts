import { createHmac, randomUUID } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { deleteCookie, getCookie, getSignedCookie, setSignedCookie } from 'hono/cookie';
import { v4 } from 'uuid';
import { drawOne, type Random, seededRandom } from '../common/random.js';
import { range } from '../common/vectors.js';
import type { Client } from '../store/drivers/driver.js';
import { secretNamed } from '../store/secrets.js';
import { refusalCard } from '../ui/notices.js';
import type { Language } from '../words/language.js';
import { Refusal } from '../words/refusal.js';
import { clipped, NAME_LENGTH } from '../words/users-text.js';
import { type Person, t } from '../words/words.js';
import { localAddress } from './addresses.js';
import type { Env, Site, Visit } from './site.js';
import { FORM_KEY } from './views/fields.js';
import { showCards } from './views/page.js';

const NAME = 'boxhunt_guest';
/** The longest that browsers allow. Each move starts it afresh. */
const KEPT_SECONDS = 400 * 86_400;

/** It holds “ID:NICKNAME”. Browsers keep it across releases, so that form must stay readable. */
export interface GuestCookie {
  read(visit: Visit): Promise<Person | undefined>;
  write(visit: Visit, guest: Person): Promise<void>;
  remove(visit: Visit): void;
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

const SHOWS_NOTHING = /^[\p{Default_Ignorable_Code_Point}\p{M}\p{C}\s\u2800]*$/u;

function drawNickname({ services: { random } }: Site, language: Language): string {
  const lists = [t('web.nickname.moods'), t('web.nickname.animals')];
  const [mood, animal] = lists.map((list) => drawOne(language.text(list).split(', '), random));
  return language.text(t('web.nickname.drawn', { mood, animal, number: 10 + Math.floor(random() * 90) }));
}

/** Nothing if none was typed. */
export function parseNickname(typed: string | null): string | undefined {
  if (!typed?.trim()) return undefined;
  const name = clipped(typed.normalize(), typed.length + NAME_LENGTH);
  if (SHOWS_NOTHING.test(name)) throw new Refusal(t('web.invisible-nickname'));
  if (name.length > NAME_LENGTH) throw new Refusal(t('web.long-nickname', { most: NAME_LENGTH }));
  return name;
}

const JUST_SET = 'cookie=new';

/** Draws that are the same each time that this form is sent, on any replica, and that nobody can foresee. */
export async function drawsFor({ var: { site, form } }: Visit, purpose: string): Promise<Random> {
  return seededRandom(await site.cookie.sign(`${purpose} ${form.get(FORM_KEY) || randomUUID()}`));
}

/** Makes the sender of a form a guest, under the nickname in it if there is one. Nothing is stored until they play. */
export async function admit(visit: Visit): Promise<Person> {
  const { site, caller, form, guest: known } = visit.var;
  const typed = parseNickname(form.get('nickname'));
  async function newGuest(): Promise<Person> {
    await site.allowances.spend('players', caller);
    visit.set('isNew', true);
    // The second tap comes before the first one's cookie.
    const random = await drawsFor(visit, 'guest');
    return {
      id: v4({ random: Uint8Array.from(range(16), () => 256 * random()) }),
      name: drawNickname(site, visit.var.language),
    };
  }
  const { id, name } = known ?? (await newGuest());
  const guest = { id, name: typed ?? name };
  await site.cookie.write(visit, guest);
  visit.set('guest', guest);
  return guest;
}

/** After a form, to a page that shows something else to a stranger. A new guest goes by way of `checkCookie`. */
export function redirectGuest(visit: Visit, path: string): Response {
  return visit.redirect(visit.var.isNew ? `${path}?${JUST_SET}` : path, 303);
}

export const checkCookie: MiddlewareHandler<Env> = async (visit, next) => {
  if (!visit.req.url.endsWith(`?${JUST_SET}`)) return next();
  const path = localAddress(new URL(visit.req.url).pathname);
  if (visit.var.guest) return visit.redirect(path, 303);
  const cause = t('web.no-cookie');
  return showCards(visit, [refusalCard(cause)], { status: 400, address: path, back: path });
};
