import { type Game, isOverdue } from '../game/game.js';
import { canonical } from '../solver/canonical.js';
import { hintCard } from '../views/hint.js';
import type { Answer, Command, Context } from './command.js';
import { currentMatch, refusalBeside } from './current.js';
import { clickedGame, showGame, takenUpAgain, upToDate } from './games.js';

const TWINS_SEARCHED = 200;

function withHint(game: Game): Game {
  return { ...game, hintedAt: game.hintedAt ?? game.moves.length };
}

/** The player's other rated games that this hint would help with: the same board, in any order or scale. */
async function twinsOf({ store, request, now }: Context, game: Game): Promise<Game[]> {
  const keyOf = ({ setup }: Game): string | undefined =>
    setup.hider === 'lineup' ? undefined : canonical(setup.board).key;
  const key = keyOf(game);
  if (!key) return [];
  const scopes = await store.players.scopesOf(request.realm, game.userId);
  const open = await store.games.openAndRated(scopes, game.userId, TWINS_SEARCHED);
  return open.filter((other) => other.id !== game.id && !isOverdue(other, now) && keyOf(other) === key);
}

async function giveHint(context: Context, game: Game): Promise<Answer> {
  if (game.status !== 'playing') return showGame(context, game);
  const options = await context.analyst.options(game);
  const twins = await twinsOf(context, game);
  for (const twin of twins) await context.store.games.save(withHint(twin));
  const hinted = await takenUpAgain(context, withHint(game));
  const board = await showGame(context, hinted);
  const redrawn = board.messages.filter(({ to }) => to === 'clicked');
  const hint = options.map(({ box, chance, mistake }) => ({ box: box + 1, chance, mistake }));
  return {
    ...board,
    messages: [...redrawn, { to: 'private', card: hintCard(hinted, options, twins.length) }],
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
    const match = await currentMatch(context);
    if (match.kind === 'game') return giveHint(context, await upToDate(context, match.game));
    const cause = match.kind === 'duel' ? 'There are no hints in a duel.' : 'There are no hints while you are hiding.';
    throw await refusalBeside(context, cause, { name: 'resume' });
  },
  clicks: { hint: { run: async (context, [id]) => giveHint(context, await clickedGame(context, id)) } },
};
