import { v7 as uuid } from 'uuid';
import { Refusal } from '../../common/refusal.js';
import { notYours } from '../../engine/clicks.js';
import { mentioned, playerKey, remember, storable } from '../../engine/context.js';
import type { Answer, Command, Context } from '../../engine/feature.js';
import { findClicked, loadOwn, saveAction, show, upToDate } from '../../engine/match/life.js';
import type { Message } from '../../engine/request.js';
import { type Duel, seatOf, turnedDown, withAcceptance } from './duel.js';
import { duels, NEW_DUEL, ownSeat, showToAll } from './kind.js';
import { acceptedCard } from './public-cards.js';
import { duelsOf, offeredTo } from './queries.js';
import { otherSeat } from './seats.js';
import { duelView } from './view.js';

async function takeOn(context: Context, offered: Duel): Promise<Answer> {
  const { request, now } = context;
  const seat = seatOf(offered, request.player.id);
  if (seat === undefined && offered.sides[1].player) throw notYours('challenge', NEW_DUEL);
  const duel = await upToDate(context, duels, offered);
  if (duel.status !== 'offered') return showToAll(context, duel);
  if (seat === 0) throw new Refusal('That is your own challenge: someone else has to accept it.', { name: 'decline' });
  await remember(context);
  const saved = await saveAction(context, duels, withAcceptance(duel, storable(request.player), uuid(), now));
  const shared = await showToAll(context, saved);
  const side = await show(context, duels, saved, 'private');
  // An edit notifies nobody, so after a click the challenger needs a message of their own.
  const news: Message[] = request.input.kind === 'click' ? [{ to: 'public', card: acceptedCard(duelView(saved)) }] : [];
  return { ...shared, messages: [...shared.messages, ...side.messages, ...news] };
}

export const accept: Command = {
  name: 'accept',
  description: 'Accept a challenge to a duel',
  options: [{ name: 'player', type: 'player', description: 'Whose challenge, if you have several' }],
  audience: 'public',
  help: ['It takes the newest challenge that names you, or else the newest that is open to anyone.'],
  example: { name: 'accept' },
  async run(context) {
    const offered = await offeredTo(context, playerKey(context), mentioned(context)?.id);
    if (!offered)
      throw new Refusal(
        'No challenge is waiting for you. A challenge expires after a day, and you can’t accept your own.',
        NEW_DUEL,
      );
    return takeOn(context, offered);
  },
  clicks: {
    accept: {
      isSafeToRepeat: true,
      run: async (context, [id]) => takeOn(context, await findClicked(context, duels, id)),
    },
  },
};

async function turnDown(context: Context, duel: Duel): Promise<Answer> {
  if (duel.status !== 'offered') return showToAll(context, duel);
  const over = turnedDown(duel, ownSeat(context, duel), context.now);
  return showToAll(context, await saveAction(context, duels, over));
}

export const decline: Command = {
  name: 'decline',
  description: 'Turn down a challenge, or withdraw your own',
  options: [{ name: 'player', type: 'player', description: 'Whose challenge, if you have several' }],
  audience: 'public',
  help: ['It changes nobody’s rating.'],
  example: { name: 'decline' },
  async run(context) {
    const rival = mentioned(context);
    const offers = (await duelsOf(context, playerKey(context), 'offered'))
      .map((duel) => ({ duel, seat: ownSeat(context, duel) }))
      .filter(({ duel, seat }) => !rival || duel.sides[otherSeat(seat)].player?.id === rival.id);
    const offer = offers.find(({ seat }) => seat === 1) ?? offers[0];
    if (!offer) throw new Refusal('You have no challenge to turn down or withdraw.', NEW_DUEL);
    return turnDown(context, await upToDate(context, duels, offer.duel));
  },
  clicks: {
    decline: {
      isSafeToRepeat: true,
      run: async (context, [id]) => turnDown(context, await loadOwn(context, duels, id)),
    },
  },
};
