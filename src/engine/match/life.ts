import { LRUCache } from 'lru-cache';
import { v7 as uuid, validate } from 'uuid';
import { isOutage } from '../../store/errors.js';
import { Conflict, hasMovedOn, isOverdue, type Match } from '../../store/matches.js';
import type { PlayerKey } from '../../store/players.js';
import { SLICE_ROWS, thenRest } from '../../store/slices.js';
import { type Card, withoutMentions } from '../../ui/card.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { inPlace, say } from '../context.js';
import { type Answer, type Context, listOf, type ServicesNow } from '../feature.js';
import { unknownButton } from '../route.js';
import { type MatchKind, notYours, type Part } from './kind.js';

// The life of any match: it is loaded, lapses if it has been left, is saved, and is shown.

export async function save<M extends Match>(services: ServicesNow, kind: MatchKind<M>, match: M): Promise<M> {
  const saved = await kind.store.write(services, { ...match, version: match.version + 1 });
  if (kind.isOver(saved))
    for (const feature of services.features) await feature.matchEnded?.(services, kind, saved).catch(services.onError);
  return saved;
}

/** Also makes it the match that the sender's typed commands mean. */
export function saveAction<M extends Match>(context: Context, kind: MatchKind<M>, match: M): Promise<M> {
  return save(context, kind, kind.withAction(match, context.request.player.id, uuid()));
}

/** The match, ended if its time has run out. The outcome depends on the stored deadline alone. */
export async function upToDate<M extends Match>(services: ServicesNow, kind: MatchKind<M>, match: M): Promise<M> {
  return kind.lapsed && isOverdue(match, services.now)
    ? save(services, kind, await kind.lapsed(services, match))
    : match;
}

/** For a match that its player has asked to see again. */
export async function takeUp<M extends Match>(context: Context, kind: MatchKind<M>, stored: M): Promise<M> {
  const match = await upToDate(context, kind, stored);
  return kind.isOver(match) ? match : saveAction(context, kind, match);
}

export function ownPart<M extends Match>(context: Context, kind: MatchKind<M>, match: M): Part<M> {
  const part = kind.partOf(context, match);
  if (!part) throw notYours(kind.begin);
  return part;
}

/** The match that a button names, whoever pressed it. */
export async function findClicked<M extends Match>(context: Context, kind: MatchKind<M>, id?: string): Promise<M> {
  if (id === undefined || !validate(id)) throw unknownButton();
  const match = await kind.store.find(context, context.request.scope, id);
  if (!match) throw new Refusal(t('match.gone'), { name: 'start' });
  return match;
}

/** For a button that only the match's own players may press. */
export async function loadOwn<M extends Match>(context: Context, kind: MatchKind<M>, id?: string): Promise<M> {
  const match = await findClicked(context, kind, id);
  ownPart(context, kind, match);
  return upToDate(context, kind, match);
}

/** A public message shows only what anyone may see, as does any other with `isForAll`. */
export async function show<M extends Match>(
  context: Context,
  kind: MatchKind<M>,
  match: M,
  to = inPlace(context, kind.audience(match)),
  isForAll = to === 'public',
): Promise<Answer> {
  const readerId = context.request.player.id;
  const cardOf = async (state: M): Promise<Card> =>
    kind.card(kind.viewFor(state, isForAll ? undefined : readerId), context);
  const own = kind.viewFor(match, readerId);
  const [shown, data] = [await (isForAll ? cardOf(match) : kind.card(own, context)), kind.json(own)];
  const named = { kind: kind.name, id: match.id };
  if (kind.isOver(match)) return { ...say(to, shown, data), match: named, newer: async () => undefined };
  // Showing a match again must not notify its players again.
  return {
    ...say(to, to === 'public' ? shown : withoutMentions(shown), data),
    match: named,
    async newer() {
      const hasChanged = await hasMovedOn(context.database, kind.store.table, match);
      const stored = hasChanged ? await kind.store.find(context, match.scope, match.id) : undefined;
      return stored && withoutMentions(await cardOf(stored));
    },
  };
}

/** Stores a new match of the sender's, and shows it. Until it has changed, the button that began it shows it again. */
export async function beginMatch<M extends Match>(
  context: Context,
  kind: MatchKind<M>,
  match: M & { readonly slot?: string },
  create: (press?: string) => Promise<void>,
): Promise<Answer> {
  const { scope, player, button } = context.request;
  // A slot does that already, and knows today's puzzle from yesterday's.
  const press = button && !match.slot ? JSON.stringify([scope, player.id, button]) : undefined;
  try {
    await create(press);
  } catch (error) {
    const earlier = error instanceof Conflict && press && (await kind.store.pressed?.(context, press));
    if (!earlier || kind.isOver(await upToDate(context, kind, earlier))) throw error;
    return show(context, kind, earlier, 'private');
  }
  return show(context, kind, match, kind.audience(match));
}

/** The answer to a request that has changed the match. */
export function announce<M extends Match>(context: Context, kind: MatchKind<M>, before: M, after: M): Promise<Answer> {
  return kind.announce?.(context, before, after) ?? show(context, kind, after);
}

// What has been left for a day is ended, so that it counts. The sweep does it all; a request does only a slice.

const SLICE = 20;
const PAUSE_AFTER_FAILURE_MS = 3_600_000;

/** The matches that could not be ended lately. They must not block the others, or fill the log. */
const stuck = new LRUCache<string, true>({ max: SLICE_ROWS, ttl: PAUSE_AFTER_FAILURE_MS });

/** Resolves to whether there may be more that can be ended. */
async function endSlice(services: ServicesNow, kind: MatchKind, whose: Partial<PlayerKey>): Promise<boolean> {
  const except = [...stuck.keys()];
  const overdue = (await kind.store.overdue?.(services, { ...whose, take: SLICE, except })) ?? [];
  for (const { id, scope } of overdue) {
    try {
      const match = await kind.store.find(services, scope, id);
      if (match) await upToDate(services, kind, match);
    } catch (error) {
      if (isOutage(error)) throw error;
      if (error instanceof Conflict) continue;
      stuck.set(id, true);
      services.onError(error);
    }
  }
  return overdue.length === SLICE && except.length < stuck.max;
}

export async function endOverdueOf(services: ServicesNow, whose: Partial<PlayerKey>): Promise<void> {
  for (const kind of listOf(services, 'kinds')) await endSlice(services, kind, whose);
}

export async function sweepOverdue(services: ServicesNow, stopping?: AbortSignal): Promise<void> {
  for (const kind of listOf(services, 'kinds')) {
    for (let hasMore = true; hasMore && !stopping?.aborted; )
      hasMore = await thenRest(() => endSlice(services, kind, {}));
  }
}
