// What the commands of a duel share.
import { v7 as uuid } from 'uuid';
import { type Duel, lapsed, type Seat, seatOf, stageOf, withSide } from '../game/duel.js';
import { isOverdue } from '../game/game.js';
import { type Card, withoutMentions } from '../ui/card.js';
import { challengeCard, underWayCard } from '../views/duel.js';
import { duelOverCard, duelResultCard } from '../views/duel-result.js';
import { sideCard } from '../views/duel-side.js';
import { duelJson } from '../views/json.js';
import { clicked, notYours } from './clicks.js';
import { type Answer, type Context, inPlace } from './command.js';
import type { Message } from './request.js';

export const NEW_DUEL = { name: 'duel' };

/** The duel, ended if its time has run out. */
export async function duelUpToDate({ store, now }: Context, duel: Duel): Promise<Duel> {
  return isOverdue(duel, now) ? store.duels.save(lapsed(duel, now)) : duel;
}

/** Makes the duel the one that this player's typed commands mean, unless they have just ended their part in it. */
export function saveOwnAction({ store }: Context, duel: Duel, seat: Seat): Promise<Duel> {
  const isOver = duel.outcome !== undefined || stageOf(duel, seat) === 'done';
  return store.duels.save(withSide(duel, seat, { order: isOver ? undefined : uuid() }));
}

export function clickedDuel({ store, request }: Context, id: string | undefined): Promise<Duel> {
  return clicked(id, (known) => store.duels.find(request.scope, known));
}

export function ownSeat({ request }: Context, duel: Duel): Seat {
  const seat = seatOf(duel, request.player.id);
  if (seat === undefined) throw notYours('duel', NEW_DUEL);
  return seat;
}

/** For a button of one player's side. */
export async function clickedSide(context: Context, id: string | undefined): Promise<{ duel: Duel; seat: Seat }> {
  const duel = await clickedDuel(context, id);
  const seat = ownSeat(context, duel);
  return { duel: await duelUpToDate(context, duel), seat };
}

function publicCard(duel: Duel): Card {
  if (duel.outcome) return duelResultCard(duel, duel.outcome);
  return duel.status === 'offered' ? challengeCard(duel) : underWayCard(duel);
}

function answerOf(context: Context, duel: Duel, to: Message['to'], cardOf: (duel: Duel) => Card): Answer {
  // Showing a challenge again must not notify its players again.
  const notifies = to === 'public' || duel.outcome !== undefined;
  return {
    messages: [{ to, card: notifies ? cardOf(duel) : withoutMentions(cardOf(duel)) }],
    data: { duel: duelJson(duel, seatOf(duel, context.request.player.id)) },
    newer: duel.outcome
      ? undefined
      : async () => {
          const stored = await context.store.duels.find(duel.scope, duel.id);
          // The request that changed it has notified whoever had to know.
          return stored && stored.version > duel.version ? withoutMentions(cardOf(stored)) : undefined;
        },
  };
}

export function showPublicly(context: Context, duel: Duel, to: Message['to'] = inPlace(context, 'public')): Answer {
  return answerOf(context, duel, to, publicCard);
}

export function showSide(
  context: Context,
  duel: Duel,
  seat: Seat,
  to: Message['to'] = inPlace(context, 'private'),
): Answer {
  return answerOf(context, duel, to, (now) => (now.status === 'playing' ? sideCard(now, seat) : publicCard(now)));
}

/** For the one request that ended the duel, from a private message or a typed command. */
export function announceResult(context: Context, duel: Duel): Answer {
  const { messages, data } = showPublicly(context, duel, 'public');
  const closing: Message[] = context.request.input.kind === 'click' ? [{ to: 'clicked', card: duelOverCard() }] : [];
  return { messages: [...closing, ...messages], data };
}
