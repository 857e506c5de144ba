import { Refusal } from '../common/refusal.js';
import { concluded, type Duel, otherSeat, type Seat } from '../game/duel.js';
import type { Game } from '../game/game.js';
import type { Answer, Command, Context } from './command.js';
import { currentMatch, waitingWords } from './current.js';
import { announceResult, clickedSide, duelUpToDate, saveOwnAction, showSide } from './duels.js';
import { clickedGame, endGame, showGame } from './games.js';
import { saveHideout, showHideout } from './hideouts.js';

async function resignGame(context: Context, game: Game): Promise<Answer> {
  return showGame(context, game.status === 'playing' ? await endGame(context, game, context.now) : game);
}

async function resignDuel(context: Context, duel: Duel, seat: Seat): Promise<Answer> {
  if (duel.status !== 'playing') return showSide(context, duel, seat);
  const lost = concluded(duel, 'resigned', context.now, otherSeat(seat));
  return announceResult(context, await saveOwnAction(context, lost, seat));
}

export const resign: Command = {
  name: 'resign',
  description: 'Give up the game that you are in',
  options: [],
  audience: 'private',
  help: ['A resigned game counts as if you had finished it in the worst way, and a resigned duel is lost.'],
  example: { name: 'resign' },
  async run(context) {
    const match = await currentMatch(context);
    if (match.kind === 'game') return resignGame(context, match.game);
    if (match.kind === 'hide')
      return showHideout(context, await saveHideout(context, { ...match.hideout, status: 'resigned' }));
    if (match.stage === 'done')
      throw new Refusal('You have finished your side of that duel already.', { name: 'resume' });
    const duel = await duelUpToDate(context, match.duel);
    if (duel.status === 'offered')
      throw new Refusal(`${waitingWords(duel, 0)} You can withdraw it.`, { name: 'decline' });
    return resignDuel(context, duel, match.seat);
  },
  clicks: {
    resign: { isSafeToRepeat: true, run: async (context, [id]) => resignGame(context, await clickedGame(context, id)) },
    duelresign: {
      isSafeToRepeat: true,
      async run(context, [id]) {
        const { duel, seat } = await clickedSide(context, id);
        return resignDuel(context, duel, seat);
      },
    },
  },
};
