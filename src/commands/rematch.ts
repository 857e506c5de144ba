import { Refusal } from '../common/refusal.js';
import { type Duel, otherSeat } from '../game/duel.js';
import { type Answer, type Command, type Context, playerKey } from './command.js';
import { offerDuel } from './duel.js';
import { clickedDuel, NEW_DUEL, ownSeat } from './duels.js';

const DUELS_SEARCHED = 20;

function offerAgain(context: Context, duel: Duel): Promise<Answer> {
  const rival = duel.sides[otherSeat(ownSeat(context, duel))].player;
  if (!rival) throw new Refusal('That player has left Boxhunt.', NEW_DUEL);
  return offerDuel(context, duel.board, rival);
}

export const rematch: Command = {
  name: 'rematch',
  description: 'Challenge your last opponent again, on the same board',
  options: [],
  audience: 'public',
  help: ['It is a new challenge, which they accept or decline.'],
  example: { name: 'rematch' },
  async run(context) {
    const recent = await context.store.duels.involving(playerKey(context), ['ended'], DUELS_SEARCHED);
    const played = recent.find(({ order }) => order !== undefined);
    if (!played) throw new Refusal('You have no finished duel here.', NEW_DUEL);
    return offerAgain(context, played);
  },
  clicks: { rematch: { run: async (context, [id]) => offerAgain(context, await clickedDuel(context, id)) } },
};
