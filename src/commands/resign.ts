import { concluded, type Duel, otherSeat, type Seat } from '../game/duel.js';
import type { Game } from '../game/game.js';
import type { Answer, Command, Context } from './command.js';
import { announceResult, clickedSide, duelUpToDate, showSide } from './duels.js';
import { clickedGame, endGame, showGame } from './games.js';
import { showHideout } from './hideouts.js';
import { Refusal } from './refusal.js';
import { nothingUnfinished, unfinished } from './unfinished.js';

async function resignGame(context: Context, game: Game): Promise<Answer> {
  return showGame(context, game.status === 'playing' ? await endGame(context, game, context.now) : game);
}

async function resignDuel(context: Context, duel: Duel, seat: Seat): Promise<Answer> {
  if (duel.status !== 'playing') return showSide(context, duel, seat);
  const lost = concluded(duel, 'resigned', context.now, otherSeat(seat));
  return announceResult(context, await context.store.duels.save(lost));
}

export const resign: Command = {
  name: 'resign',
  description: 'Give up your newest unfinished game',
  options: [],
  audience: 'private',
  help: ['A resigned game counts as if you had finished it in the worst way, and a resigned duel is lost.'],
  example: { name: 'resign' },
  async run(context) {
    const [newest] = await unfinished(context);
    if (!newest) throw nothingUnfinished();
    if (newest.kind === 'game') return resignGame(context, newest.game);
    if (newest.kind === 'hideout') {
      return showHideout(context, await context.store.hideouts.save({ ...newest.hideout, status: 'resigned' }));
    }
    if (newest.stage === 'done')
      throw new Refusal('You have finished your side of that duel already.', { name: 'resume' });
    return resignDuel(context, await duelUpToDate(context, newest.duel), newest.seat);
  },
  clicks: {
    resign: { repeatable: true, run: async (context, [id]) => resignGame(context, await clickedGame(context, id)) },
    duelresign: {
      repeatable: true,
      async run(context, [id]) {
        const { duel, seat } = await clickedSide(context, id);
        return resignDuel(context, duel, seat);
      },
    },
  },
};
