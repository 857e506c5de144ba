// A button's fields come from outside like any other input.
import { validate } from 'uuid';
import { Refusal } from '../common/refusal.js';

const NEW_GAME = { name: 'start' };

export function unknownButton(): Refusal {
  return new Refusal('That button is not one that Boxhunt knows.', { name: 'help' });
}

export function notYours(what: string, example = NEW_GAME): Refusal {
  return new Refusal(`That ${what} is someone else’s. You can start your own.`, example);
}

export function wholeField(field: string | undefined): number {
  if (field === undefined || !/^\d{1,9}$/.test(field)) throw unknownButton();
  return Number(field);
}

export async function clicked<Found>(
  id: string | undefined,
  find: (id: string) => Found | undefined | Promise<Found | undefined>,
): Promise<Found> {
  if (id === undefined || !validate(id)) throw unknownButton();
  const found = await find(id);
  if (!found) throw new Refusal('That game is not here any more. It may have been deleted.', NEW_GAME);
  return found;
}
