import { Refusal } from '../common/refusal.js';
import { concluded, type Duel, otherSeat, type Seat } from '../game/duel.js';
import { type Answer, type Command, type Context, playerKey } from './command.js';
import { clickedSide, duelUpToDate, NEW_DUEL, ownSeat, saveOwnAction, showPublicly } from './duels.js';
import { mentioned } from './mentions.js';

async function turnDown(context: Context, duel: Duel, seat: Seat): Promise<Answer> {
  if (duel.status !== 'offered') return showPublicly(context, duel);
  const over = concluded(duel, seat === 0 ? 'withdrawn' : 'declined', context.now);
  return showPublicly(context, await saveOwnAction(context, over, seat));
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
    const offers = (await context.store.duels.involving(playerKey(context), ['offered']))
      .map((duel) => ({ duel, seat: ownSeat(context, duel) }))
      .filter(({ duel, seat }) => !rival || duel.sides[otherSeat(seat)].player?.id === rival.id);
    const offer = offers.find(({ seat }) => seat === 1) ?? offers[0];
    if (!offer) throw new Refusal('You have no challenge to turn down or withdraw.', NEW_DUEL);
    return turnDown(context, await duelUpToDate(context, offer.duel), offer.seat);
  },
  clicks: {
    decline: {
      isSafeToRepeat: true,
      async run(context, [id]) {
        const { duel, seat } = await clickedSide(context, id);
        return turnDown(context, duel, seat);
      },
    },
  },
};
