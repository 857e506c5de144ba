import { say } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { currentMatch, isOfKind, refusalBeside } from '../../engine/match/current.js';
import { loadOwn, save, saveAction, show, upToDate } from '../../engine/match/life.js';
import { hintButton } from '../../game/board-card.js';
import { askerOf, type Game, playOf } from '../../game/game.js';
import { games } from '../../game/kind.js';
import { openAndRated } from '../../game/queries.js';
import { gameView } from '../../game/view.js';
import { canonical } from '../../solver/canonical.js';
import { isOverdue } from '../../store/matches.js';
import { questionCard } from '../../ui/notices.js';
import { playOnButton } from '../../ui/search.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { hintCard } from './cards.js';
import { review } from './review.js';

const TWINS_SEARCHED = 200;

function withHint(game: Game): Game {
  return { ...game, hintedAt: game.hintedAt ?? game.moves.length };
}

/** The player's other rated games that this hint would help with: the same board, in any order or scale. */
async function twinsOf(context: Context, game: Game): Promise<Game[]> {
  const { request, now } = context;
  const keyOf = ({ setup }: Game): string | undefined =>
    setup.hider === 'lineup' ? undefined : canonical(setup.board).key;
  const key = keyOf(game);
  if (!key) return [];
  const open = await openAndRated(context, request.realm, game.userId, TWINS_SEARCHED);
  return open.filter((other) => other.id !== game.id && !isOverdue(other, now) && keyOf(other) === key);
}

async function giveHint(context: Context, game: Game): Promise<Answer> {
  if (game.status !== 'playing') return show(context, games, game);
  if (game.mode.barsHints) throw new Refusal(t('review.no-hints-in-round'), { name: 'resume' });
  const options = await context.analyst.run('options', playOf(game), askerOf(game));
  const twins = await twinsOf(context, game);
  for (const twin of twins) await save(context, games, withHint(twin));
  const hinted = await saveAction(context, games, withHint(game));
  const board = await show(context, games, hinted);
  const redrawn = board.messages.filter(({ to }) => to === 'clicked');
  const hint = options.map(({ box, chance, mistake }) => ({ box: box + 1, chance, mistake }));
  return {
    ...board,
    messages: [...redrawn, { to: 'private', card: hintCard(gameView(hinted), options, twins.length) }],
    data: { ...board.data, hint },
  };
}

const hint: Command = {
  name: 'hint',
  description: t('review.hint.about'),
  options: [],
  audience: 'private',
  help: [t('review.hint.help.1')],
  example: { name: 'hint' },
  async run(context) {
    const own = await currentMatch(context);
    if (isOfKind(own, games)) return giveHint(context, await upToDate(context, games, own.match));
    throw await refusalBeside(context, t('review.no-hints'), { name: 'resume' });
  },
  clicks: {
    hint: { run: async (context, [id]) => giveHint(context, await loadOwn(context, games, id)) },
    askhint: {
      isSafeToRepeat: true,
      async run(context, [id]) {
        const game = await loadOwn(context, games, id);
        const view = gameView(game);
        if (view.end || !view.hintLoses?.warning) return giveHint(context, game);
        const yes = hintButton(view, false);
        return say(
          'clicked',
          questionCard(t('review.hint.question'), view.hintLoses.warning, yes, playOnButton(games.name, id)),
        );
      },
    },
  },
};

export const coaching: Feature = { commands: [hint, review] };
