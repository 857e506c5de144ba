// Whose language each card of a reply is in.

import { LRUCache } from 'lru-cache';
import { MINUTE_MS } from '../common/calendar.js';
import { within } from '../common/clock.js';
import { perDatabase } from '../store/per-database.js';
import type { Card } from '../ui/card.js';
import { languageFor } from '../words/languages.js';
import { PATIENCE_MS, settingsOf } from './context.js';
import type { Context } from './feature.js';
import type { Message, Reply, Request } from './request.js';

/** So that a move costs no query. Another replica's change reaches its redraws within a minute. */
const latelySet = perDatabase(() => new LRUCache<string, { language?: string }>({ max: 10_000, ttl: MINUTE_MS }));

export function senderLanguage({ request }: Pick<Context, 'request'>): string {
  return languageFor(request.locale).tag;
}

export function noteServerLanguage({ database, request }: Context, language?: string): void {
  latelySet(database).set(request.scope, { language });
}

async function serverLanguage(context: Context, isRedraw: boolean): Promise<string | undefined> {
  const known = latelySet(context.database).get(context.request.scope);
  if (known && isRedraw) return known.language;
  const read = await within(
    PATIENCE_MS,
    settingsOf(context).catch(() => undefined),
  );
  if (read) noteServerLanguage(context, read.language);
  return (read ?? known)?.language;
}

function isSeenByOthers({ isPrivate, isAlone, clicked }: Request, to: Message['to']): boolean {
  return !isPrivate && !isAlone && (to === 'clicked' ? !clicked?.isPrivate : to === 'public');
}

/**
 * A private card is in its reader's language. A public one is in the server's; or else in that of whoever began its
 * match, which the card says, or began its message, which the platform says.
 */
export async function spoken(context: Context, reply: Reply): Promise<Reply> {
  const { request } = context;
  const { messages, newer, live } = reply;
  const shared = messages.filter(({ to }) => isSeenByOthers(request, to));
  const isRedraw = shared.every(({ to }) => to === 'clicked');
  const server = shared.length > 0 || live ? await serverLanguage(context, isRedraw) : undefined;

  function said(card: Card, to: Message['to']): Card {
    const begun = card.language ?? (to === 'clicked' ? request.clicked?.language : undefined);
    const language = (isSeenByOthers(request, to) && (server ?? begun)) || senderLanguage(context);
    return { ...card, language };
  }

  const liveTo = request.input.kind === 'click' ? 'clicked' : 'public';
  return {
    ...reply,
    messages: messages.map((message) => ({ ...message, card: said(message.card, message.to) })),
    newer: newer && (() => newer().then((card) => card && said(card, 'clicked'))),
    live: live && { ...live, look: () => live.look().then((now) => now && { ...now, card: said(now.card, liveTo) }) },
  };
}
