import { v7 as uuid } from 'uuid';
import { Refusal } from '../common/refusal.js';
import { accepted, type Duel, seatOf } from '../game/duel.js';
import { acceptedCard } from '../views/duel.js';
import { notYours } from './clicks.js';
import { type Answer, type Command, type Context, playerKey, remember, storable } from './command.js';
import { clickedDuel, duelUpToDate, NEW_DUEL, saveOwnAction, showPublicly, showSide } from './duels.js';
import { mentioned } from './mentions.js';
import { endOverdue } from './overdue.js';
import type { Message } from './request.js';

async function takeUp(context: Context, offered: Duel): Promise<Answer> {
  const { request, now } = context;
  const seat = seatOf(offered, request.player.id);
  if (seat === undefined && offered.sides[1].player) throw notYours('challenge', NEW_DUEL);
  const duel = await duelUpToDate(context, offered);
  if (duel.status !== 'offered') return showPublicly(context, duel);
  if (seat === 0) throw new Refusal('That is your own challenge: someone else has to accept it.', { name: 'decline' });
  await remember(context);
  const saved = await saveOwnAction(context, accepted(duel, storable(request.player), uuid(), now), 1);
  const shared = showPublicly(context, saved);
  // An edit notifies nobody, so after a click the challenger needs a message of their own.
  const news: Message[] = request.input.kind === 'click' ? [{ to: 'public', card: acceptedCard(saved) }] : [];
  return { ...shared, messages: [...shared.messages, ...showSide(context, saved, 1, 'private').messages, ...news] };
}

export const accept: Command = {
  name: 'accept',
  description: 'Accept a challenge to a duel',
  options: [{ name: 'player', type: 'player', description: 'Whose challenge, if you have several' }],
  audience: 'public',
  help: ['It takes the newest challenge that names you, or else the newest that is open to anyone.'],
  example: { name: 'accept' },
  async run(context) {
    await endOverdue(context, context.now, context.request.scope);
    const offered = await context.store.duels.offeredTo(playerKey(context), mentioned(context)?.id);
    if (!offered)
      throw new Refusal(
        'No challenge is waiting for you. A challenge expires after a day, and you can’t accept your own.',
        NEW_DUEL,
      );
    return takeUp(context, offered);
  },
  clicks: {
    accept: { isSafeToRepeat: true, run: async (context, [id]) => takeUp(context, await clickedDuel(context, id)) },
  },
};
