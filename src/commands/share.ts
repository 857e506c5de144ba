import { Refusal } from '../common/refusal.js';
import { type Game, hasEnded } from '../game/game.js';
import { shareCard } from '../views/daily.js';
import { type Answer, type Command, type Context, playerKey, say } from './command.js';
import { clickedGame, streakAfter } from './games.js';

async function post(context: Context, game: Game | undefined): Promise<Answer> {
  if (game?.mode !== 'daily' || !hasEnded(game)) throw new Refusal('Finish a daily puzzle first.', { name: 'daily' });
  return say('public', shareCard(game, context.request.player, await streakAfter(context, game)));
}

export const share: Command = {
  name: 'share',
  description: 'Post how your last daily puzzle went, without spoilers',
  options: [],
  audience: 'public',
  help: ['It shows which of your moves were best, and your streak. It names no box.'],
  example: { name: 'share' },
  run: async (context) =>
    post(context, (await context.store.games.lastEnded(playerKey(context), 1, { mode: 'daily' }))[0]),
  clicks: { share: { run: async (context, [id]) => post(context, await clickedGame(context, id)) } },
};
