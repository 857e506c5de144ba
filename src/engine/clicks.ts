// A button's fields come from outside like any other input.

import { createHash } from 'node:crypto';
import { MINUTE_MS } from '../common/calendar.js';
import { within } from '../common/clock.js';
import type { CommandLine } from '../common/command-line.js';
import { Refusal } from '../common/refusal.js';
import { claimReceipt } from '../store/receipts.js';
import type { Answer, Context } from './feature.js';
import { PATIENCE_MS } from './scope.js';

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

/** A button that is pressed twice in a minute posts its card once, and the second press shows it in private. A match sees to its own. */
export async function postedOnce({ database, request, now }: Context, answer: Answer): Promise<Answer> {
  const { button, isPrivate, scope, channel, player } = request;
  const posts = answer.messages.filter(({ to }) => to === 'public');
  if (!button || isPrivate || posts.length === 0 || answer.newer || answer.live) return answer;
  const id = createHash('sha256')
    .update(JSON.stringify([scope, channel, player.id, posts]))
    .digest('base64url');
  const isFirst = await within(
    PATIENCE_MS,
    claimReceipt(database, `posted:${id}`, now, MINUTE_MS).catch(() => true),
  );
  if (isFirst !== false) return answer;
  return {
    ...answer,
    messages: answer.messages.map(({ to, card }) => ({ to: to === 'public' ? 'private' : to, card })),
  };
}
