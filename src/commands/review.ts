import { Refusal } from '../common/refusal.js';
import { type Game, hasEnded } from '../game/game.js';
import { gameJson } from '../views/json.js';
import { reviewCard } from '../views/review.js';
import { wholeField } from './clicks.js';
import { type Answer, type Command, type Context, playerKey, say } from './command.js';
import { clickedGame } from './games.js';
import { parsePage } from './numbers.js';
import type { Message } from './request.js';

async function showReview(context: Context, game: Game | undefined, page: number, to: Message['to']): Promise<Answer> {
  if (!game || !hasEnded(game))
    throw new Refusal('There is no finished game to review yet. Duels and hide have no review.', { name: 'start' });
  const reviewed = await context.analyst.review(game);
  const outcomes = await context.analyst.outcomes(game);
  const moves = reviewed.map(({ chosen, foundBall, mistake, luck, options }) => ({
    box: chosen.box + 1,
    foundBall,
    mistake,
    luck,
    options: options.map((option) => ({ box: option.box + 1, chance: option.chance, mistake: option.mistake })),
  }));
  return say(to, reviewCard(game, reviewed, page, outcomes), { game: gameJson(game), review: moves });
}

export const review: Command = {
  name: 'review',
  description: 'Go through your last game, move by move',
  options: [{ name: 'page', type: 'integer', description: 'The page of a long review' }],
  subject: 'page',
  audience: 'private',
  isSafeToRepeat: true,
  help: ['Each box’s chance, what each move lost against the best one and why, and the luck. Only you see it.'],
  example: { name: 'review' },
  async run(context, args) {
    const page = parsePage(args.page);
    const [last] = await context.store.games.lastEnded(playerKey(context), 1);
    return showReview(context, last, page, 'private');
  },
  clicks: {
    // Without a page, the button is on the result, which stays.
    review: {
      isSafeToRepeat: true,
      async run(context, [id, page]) {
        const game = await clickedGame(context, id);
        return page
          ? showReview(context, game, Math.max(1, wholeField(page)), 'clicked')
          : showReview(context, game, 1, 'private');
      },
    },
  },
};
