import { concluded, type Duel, otherSeat, type Seat, seatOf, withSide } from '../game/duel.js';
import { EMPTY_DRAFT } from '../rules/draft.js';
import { forgetQuestionCard, forgottenCard } from '../views/notices.js';
import { type Answer, type Command, type Context, inPlace, say } from './command.js';
import { duelUpToDate } from './duels.js';

async function closed(context: Context, stored: Duel, seat: Seat): Promise<Duel> {
  const { store, now } = context;
  const duel = await duelUpToDate(context, stored);
  if (duel.status === 'playing') return store.duels.save(concluded(duel, 'resigned', now, otherSeat(seat)));
  return duel.status === 'offered' ? concluded(duel, seat === 0 ? 'withdrawn' : 'declined', now) : duel;
}

/** Opponents keep their duels, results and ratings; the other seat is left empty. Safe to run again after a failure. */
async function erase(context: Context): Promise<Answer> {
  const { players, duels } = context.store;
  const { realm, player } = context.request;
  for (const scope of await players.scopesOf(realm, player.id)) {
    const key = { scope, userId: player.id };
    for (const duel of await duels.involving(key)) {
      const seat = seatOf(duel, player.id);
      if (seat === undefined) continue;
      await duels.save(withSide(await closed(context, duel, seat), seat, { player: undefined, draft: EMPTY_DRAFT }));
    }
    await players.remove(key);
  }
  return say(inPlace(context, 'private'), forgottenCard(), { forgotten: true });
}

export const forget: Command = {
  name: 'forget',
  description: 'Delete everything that Boxhunt has stored about you',
  options: [{ name: 'answer', type: 'text', choices: ['confirm'], description: 'confirm deletes at once' }],
  audience: 'private',
  help: ['It asks first. Your opponents keep their own results and ratings.'],
  example: { name: 'forget' },
  run: async (context, { answer }) => (answer ? erase(context) : say('private', forgetQuestionCard())),
  clicks: { forget: { run: erase } },
};
