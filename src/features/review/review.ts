import { LRUCache } from 'lru-cache';
import { playerKey, say } from '../../engine/context.js';
import type { Answer, ClickHandler, Command, Context } from '../../engine/feature.js';
import { kindNamed, type MatchKind } from '../../engine/match/kind.js';
import { findClicked, loadOwn, ownPart } from '../../engine/match/life.js';
import { parsePage, parseWhole } from '../../engine/parsing/numbers.js';
import type { Message } from '../../engine/request.js';
import { unknownButton, wholeField } from '../../engine/route.js';
import { askerOf, type Game, hasEnded, playOf } from '../../game/game.js';
import { games } from '../../game/kind.js';
import { lastEnded } from '../../game/queries.js';
import { gameJson, gameView } from '../../game/view.js';
import type { Outcomes } from '../../grading/outcomes.js';
import { isEndless } from '../../rules/board.js';
import type { Match } from '../../store/matches.js';
import { type Button, buttons, type Card } from '../../ui/card.js';
import { proofCard } from '../../ui/proof.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { reviewCard, stepCard } from './cards.js';

type SealedKind = MatchKind & Required<Pick<MatchKind, 'proof'>>;

function isSealed(kind: MatchKind): kind is SealedKind {
  return kind.proof !== undefined;
}

function sealedKind(context: Context, name: string): SealedKind {
  const kind = kindNamed(context, name);
  if (!isSealed(kind)) throw unknownButton();
  return kind;
}

function showProof(context: Context, kind: SealedKind, match: Match): Answer {
  const proof = kind.proof.of(kind.viewFor(match, context.request.player.id));
  return say('private', proofCard(proof), { proof: proof.seals });
}

/** Of the match of that kind in which the player last acted, over or not. */
async function verifyLatest(context: Context, name: string): Promise<Answer> {
  const [kind, player] = [sealedKind(context, name), playerKey(context)];
  const ended = await kind.proof.lastEnded(context, player);
  const lastAction = (match: Match): string => ownPart(context, kind, match).lastAction;
  const [latest] = [...(await kind.store.unfinished(context, player)), ...(ended ? [ended] : [])].sort((one, other) =>
    lastAction(one) < lastAction(other) ? 1 : -1,
  );
  if (!latest) throw new Refusal(t('review.nothing-to-verify', { kind: name }), kind.begin);
  return showProof(context, kind, latest);
}

const verifyClick: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [name, id]) {
    const kind = sealedKind(context, name);
    const match = await findClicked(context, kind, id);
    if (!kind.proof.isPublic(match)) ownPart(context, kind, match);
    return showProof(context, kind, match);
  },
};

/** Every page of a review has the same chart, which on a large board takes half a second. */
const charted = new LRUCache<string, Outcomes>({ max: 20 });

/** With more, the chart would take seconds. */
const MOST_CHARTED_HIDINGS = 1000;

/** Where looks can miss, best play's games have no end of ways to come out. */
async function outcomesOf({ analyst }: Context, game: Game): Promise<Outcomes | undefined> {
  const { board, odds } = game.setup;
  if (isEndless(board) || (odds.kind === 'listed' && odds.hidings.length > MOST_CHARTED_HIDINGS)) return undefined;
  const outcomes = charted.get(game.id) ?? (await analyst.run('outcomes', playOf(game), askerOf(game)));
  charted.set(game.id, outcomes);
  return outcomes;
}

const MOST_GAMES_BACK = 100;

/** So that what its buttons would type means the same game. */
function goingBack(shown: Card, last: number): Card {
  const button = ({ typed, ...rest }: Button): Button => ({
    ...rest,
    typed: { ...typed, options: { ...typed.options, last } },
  });
  return {
    ...shown,
    blocks: shown.blocks.map((block) => (block.kind === 'buttons' ? buttons(...block.buttons.map(button)) : block)),
  };
}

async function showReview(
  context: Context,
  game: Game | undefined,
  { page = 1, move, last = 1 }: { page?: number; move?: number; last?: number },
  to: Message['to'],
): Promise<Answer> {
  if (!game || !hasEnded(game)) throw new Refusal(t('review.nothing-yet'), { name: 'start' });
  if (game.setup.hider === 'classmate')
    throw new Refusal(t('review.of-classmate'), { name: 'round', subject: ['action', 'results'] });
  const reviewed = await context.analyst.run('review', playOf(game), askerOf(game));
  const view = gameView(game);
  const moves = reviewed.map(({ chosen, foundBall, mistake, luck, options }) => ({
    box: chosen.box + 1,
    foundBall,
    mistake,
    luck,
    options: options.map((option) => ({ box: option.box + 1, chance: option.chance, mistake: option.mistake })),
  }));
  const shown =
    move && reviewed.length > 0
      ? stepCard(view, reviewed, move)
      : reviewCard(view, reviewed, page, await outcomesOf(context, game));
  return say(to, last > 1 ? goingBack(shown, last) : shown, { game: gameJson(view), review: moves });
}

export const review: Command = {
  name: 'review',
  description: t('review.about'),
  options: [
    { name: 'page', type: 'integer', description: t('review.option.page') },
    { name: 'move', type: 'integer', description: t('review.option.move') },
    { name: 'last', type: 'integer', description: t('review.option.last') },
    {
      name: 'proof',
      type: 'text',
      choices: ['game', 'duel'],
      synonyms: { duels: 'duel' },
      description: t('review.option.proof'),
    },
  ],
  subject: 'page',
  audience: 'private',
  isSafeToRepeat: true,
  help: [t('review.help.1'), t('review.help.2')],
  aliases: ['verify'],
  rephrase: (line) => line.replace(/^verify$/, 'review proof=game').replace(/^verify /, 'review proof='),
  example: { name: 'review' },
  async run(context, args) {
    if (args.proof) return verifyLatest(context, args.proof);
    const page = parsePage(args.page);
    const last = args.last
      ? parseWhole(args.last, 1, MOST_GAMES_BACK, t('review.bad-last', { most: MOST_GAMES_BACK }))
      : 1;
    const recent = await lastEnded(context, playerKey(context), last);
    if (recent.length > 0 && recent.length < last) throw new Refusal(t('review.too-few', { count: recent.length }));
    const move = args.move ? parseWhole(args.move, 1, Number.MAX_VALUE, t('review.bad-move')) : undefined;
    return showReview(context, recent.at(-1), { page, move, last }, 'private');
  },
  clicks: {
    verify: verifyClick,
    // Without a page, the button is on the result, which stays.
    review: {
      isSafeToRepeat: true,
      async run(context, [id, page, move]) {
        const game = await loadOwn(context, games, id);
        return page
          ? showReview(
              context,
              game,
              { page: Math.max(1, wholeField(page)), move: move ? wholeField(move) : undefined },
              'clicked',
            )
          : showReview(context, game, {}, 'private');
      },
    },
  },
};
