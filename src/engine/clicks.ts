// A button's fields come from outside like any other input.
import type { CommandLine } from '../common/command-line.js';

import { Refusal } from '../common/refusal.js';

export function unknownButton(): Refusal {
  return new Refusal('That button is not one that Boxhunt knows.', { name: 'help' });
}

export function notYours(what: string, example: CommandLine): Refusal {
  return new Refusal(`That ${what} is someone else’s. You can start your own.`, example);
}

export function wholeField(field: string | undefined): number {
  if (field === undefined || !/^\d{1,9}$/.test(field)) throw unknownButton();
  return Number(field);
}
