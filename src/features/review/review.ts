import { LRUCache } from 'lru-cache';
import { Refusal } from '../../common/refusal.js';
import { wholeField } from '../../engine/clicks.js';
import { playerKey, say } from '../../engine/context.js';
import type { Answer, Command, Context } from '../../engine/feature.js';
import { loadOwn } from '../../engine/match/life.js';
import { parsePage } from '../../engine/parsing/numbers.js';
import type { Message } from '../../engine/request.js';
import { askerOf, type Game, hasEnded, playOf } from '../../game/game.js';
import { games } from '../../game/kind.js';
import { lastEnded } from '../../game/queries.js';
import { gameJson, gameView } from '../../game/view.js';
import type { Outcomes } from '../../grading/outcomes.js';
import { isEndless } from '../../rules/board.js';
import { reviewCard } from './review-card.js';
import { verifyClick, verifyLatest } from './verify.js';

/** Every page of a review has the same chart, which on a large board takes half a second. */
const charted = new LRUCache<string, Outcomes>({ max: 20 });

/** Where looks can miss, best play's games have no end of ways to come out. */
async function outcomesOf({ analyst }: Context, game: Game): Promise<Outcomes | undefined> {
  if (isEndless(game.setup.board)) return undefined;
  const outcomes = charted.get(game.id) ?? (await analyst.run('outcomes', playOf(game), askerOf(game)));
  charted.set(game.id, outcomes);
  return outcomes;
}

async function showReview(context: Context, game: Game | undefined, page: number, to: Message['to']): Promise<Answer> {
  if (!game || !hasEnded(game))
    throw new Refusal('There is no finished game to review yet. Duels and hide have no review.', { name: 'start' });
  if (game.setup.hider === 'classmate')
    throw new Refusal('Nobody knows a classmate’s odds, so that game has no review.', {
      name: 'round',
      subject: ['action', 'results'],
    });
  const reviewed = await context.analyst.run('review', playOf(game), askerOf(game));
  const outcomes = await outcomesOf(context, game);
  const view = gameView(game);
  const moves = reviewed.map(({ chosen, foundBall, mistake, luck, options }) => ({
    box: chosen.box + 1,
    foundBall,
    mistake,
    luck,
    options: options.map((option) => ({ box: option.box + 1, chance: option.chance, mistake: option.mistake })),
  }));
  return say(to, reviewCard(view, reviewed, page, outcomes), { game: gameJson(view), review: moves });
}

export const review: Command = {
  name: 'review',
  description: 'Go through your last game, move by move',
  options: [
    { name: 'page', type: 'integer', description: 'The page of a long review' },
    { name: 'proof', type: 'text', choices: ['game', 'duel'], description: 'The proof that no ball moved, instead' },
  ],
  subject: 'page',
  audience: 'private',
  isSafeToRepeat: true,
  help: [
    'Each box’s chance, what each move lost against the best one and why, and the luck. Only you see it.',
    'verify is short for review proof=game, and verify duel for review proof=duel.',
  ],
  example: { name: 'review' },
  async run(context, args) {
    if (args.proof) return verifyLatest(context, args.proof);
    const page = parsePage(args.page);
    const [last] = await lastEnded(context, playerKey(context), 1);
    return showReview(context, last, page, 'private');
  },
  clicks: {
    verify: verifyClick,
    // Without a page, the button is on the result, which stays.
    review: {
      isSafeToRepeat: true,
      async run(context, [id, page]) {
        const game = await loadOwn(context, games, id);
        return page
          ? showReview(context, game, Math.max(1, wholeField(page)), 'clicked')
          : showReview(context, game, 1, 'private');
      },
    },
  },
};
