// What the commands of a duel share.
import { type Duel, isDue, lapsed, type Seat, seatOf } from '../game/duel.js';
import { isOverdue } from '../game/game.js';
import type { Card } from '../views/card.js';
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
  return {
    messages: [{ to, card: cardOf(duel) }],
    data: { duel: duelJson(duel, seatOf(duel, context.request.player.id)) },
    async newer() {
      const stored = await context.store.duels.find(duel.scope, duel.id);
      return stored && stored.version > duel.version ? cardOf(stored) : undefined;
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
  const answer = answerOf(context, duel, to, (now) =>
    now.status === 'playing' ? sideCard(now, seat) : publicCard(now),
  );
  // Only a player who waits can have their message outdated by the other.
  return isDue(duel, seat) ? { ...answer, newer: undefined } : answer;
}

/** For the one request that ended the duel, from a private message or a typed command. */
export function announceResult(context: Context, duel: Duel): Answer {
  const { messages, data } = showPublicly(context, duel, 'public');
  const closing: Message[] = context.request.input.kind === 'click' ? [{ to: 'clicked', card: duelOverCard() }] : [];
  return { messages: [...closing, ...messages], data };
}
