import { randomUUID } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { v4 } from 'uuid';
import type { Random } from '../../../common/random.js';
import { seededRandom } from '../../../common/random.js';
import { range } from '../../../common/vectors.js';
import type { Person } from '../../../ui/card.js';
import { refusalCard } from '../../../ui/notices.js';
import { localAddress } from '../addresses.js';
import type { Env, Visit } from '../site.js';
import { FORM_KEY } from '../views/fields.js';
import { showCards } from '../views/replies.js';
import { drawNickname, parseNickname } from './nicknames.js';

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
      name: drawNickname(site.services.random),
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
  const cause =
    'Your browser did not keep Boxhunt’s cookie, so it can’t tell who you are. Allow cookies for this site, and try again.';
  return showCards(visit, [refusalCard(cause)], { status: 400, address: path, back: path });
};
