import { v4 as uuid } from 'uuid';
import type { Person } from '../../../ui/card.js';
import type { Visit } from '../site.js';
import { drawNickname, parseNickname } from './nicknames.js';

/** Makes the sender of a form a guest, under the nickname in it if there is one. Nothing is stored until they play. */
export async function admit(
  visit: Visit,
  nameFor = async ({ name }: Person): Promise<string> => name,
): Promise<Person> {
  const { site, caller, form, guest: known } = visit.var;
  const name = parseNickname(form.get('nickname')) ?? known?.name ?? drawNickname(site.services.random);
  if (!known) await site.allowances.spend('players', caller);
  const id = known?.id ?? uuid();
  const guest = { id, name: await nameFor({ id, name }) };
  await site.cookie.write(visit, guest);
  visit.set('guest', guest);
  return guest;
}
