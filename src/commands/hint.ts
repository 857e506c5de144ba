import type { Game } from '../game/game.js';
import { hintCard } from '../views/hint.js';
import type { Answer, Command, Context } from './command.js';
import { clickedGame, showGame, upToDate } from './games.js';
import { Refusal } from './refusal.js';
import { nothingUnfinished, unfinished } from './unfinished.js';

async function giveHint(context: Context, game: Game): Promise<Answer> {
  if (game.status !== 'playing') return showGame(context, game);
  const options = await context.analyst.options(game);
  const hinted =
    game.hintedAt === undefined ? await context.store.games.save({ ...game, hintedAt: game.moves.length }) : game;
  const board = await showGame(context, hinted);
  const redrawn = board.messages.filter(({ to }) => to === 'clicked');
  const hint = options.map(({ box, chance, mistake }) => ({ box: box + 1, chance, mistake }));
  return {
    ...board,
    messages: [...redrawn, { to: 'private', card: hintCard(hinted, options) }],
    data: { ...board.data, hint },
  };
}

export const hint: Command = {
  name: 'hint',
  description: 'See the odds and the best move now; the game becomes unrated',
  options: [],
  audience: 'private',
  help: ['Only you see it. Mistakes made before the hint still count. There are no hints in a duel.'],
  example: { name: 'hint' },
  async run(context) {
    const newest = (await unfinished(context)).find(({ kind }) => kind !== 'hideout');
    if (!newest) throw nothingUnfinished();
    if (newest.kind !== 'game') throw new Refusal('There are no hints in a duel.', { name: 'resume' });
    return giveHint(context, await upToDate(context, newest.game));
  },
  clicks: { hint: { run: async (context, [id]) => giveHint(context, await clickedGame(context, id)) } },
};
