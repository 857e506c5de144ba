// One puzzle of each level is made ahead, so that the next player waits for neither the drawing nor the solver.

import { seededRandom } from '../../common/random.js';
import { asker, playerKey } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import { show } from '../../engine/match/life.js';
import { type EndedGame, hasEnded, type Mode, soleSlot } from '../../game/game.js';
import { beginGame, games, stillHeld } from '../../game/kind.js';
import { wrongMoves } from '../../game/result-card.js';
import type { Puzzle } from '../../hiders/lineup.js';
import { drawRatedPuzzle, LEVELS } from '../../hiders/puzzles.js';
import { makeSalt } from '../../rules/seal.js';
import type { Database } from '../../store/database.js';
import { lifetimeTally } from '../../store/tallies.js';
import { commandButton, type Extras } from '../../ui/card.js';
import { signed } from '../../words/figures.js';
import { sentences, t } from '../../words/words.js';
import { NEXT_PUZZLE } from './lesson.js';
import { isSolved, levelFor, puzzleLeaderboard, puzzleOf, ratingChange } from './rating.js';

/** Long enough for the answer that took the last one to have gone out. */
const MAKE_NEXT_AFTER_MS = 25;

type Valued = Puzzle & { readonly value: number };
type Maker = () => Promise<Valued>;

const madeAhead = new WeakMap<Database, Map<number, Maker>>();

/** The seed fixes the puzzle, so it does not matter when it is made. */
function makerOf(context: Context, level: number): Maker {
  const [seed, name, { solver }] = [makeSalt(context.random), asker(context), context];
  let made: Promise<Valued> | undefined;
  async function make(): Promise<Valued> {
    const puzzle = drawRatedPuzzle(level, seededRandom(seed));
    return { ...puzzle, value: (await solver.solve(puzzle.board, name)).value };
  }
  return () => {
    made = made?.catch(make) ?? make();
    return made;
  };
}

async function takePuzzle(context: Context, level: number): Promise<Valued> {
  const byLevel = madeAhead.get(context.database) ?? new Map<number, Maker>();
  madeAhead.set(context.database, byLevel);
  const [own, next] = [byLevel.get(level) ?? makerOf(context, level), makerOf(context, level)];
  byLevel.set(level, next);
  const puzzle = await own();
  // If this fails, whoever takes that puzzle tries again.
  setTimeout(() => next().catch(() => {}), MAKE_NEXT_AFTER_MS).unref();
  return puzzle;
}

function ending(game: EndedGame): Extras {
  const { before, after } = ratingChange(game);
  const [wrong, isHinted, isFinished] = [
    wrongMoves(game.result),
    game.hintedAt !== undefined,
    game.status === 'finished',
  ];
  const missed = isHinted ? t('play.missed-by-hint') : t('play.missed', { wrong });
  return {
    title: isSolved(game) ? t('play.solved') : isFinished ? missed : undefined,
    tone: isSolved(game) ? 'good' : 'warning',
    lines: [
      sentences(
        t('common.rating-change', { rating: after, change: signed(after - before) }),
        isFinished && !isHinted && wrong > 0 && t('play.any-slip'),
      ),
    ],
    buttons: [commandButton(t('play.next-puzzle'), NEXT_PUZZLE, 'primary')],
  };
}

export const PUZZLE: Mode = {
  name: 'puzzle',
  audience: 'private',
  leaderboard: puzzleLeaderboard,
  givesClues: true,
  ratesHints: true,
  hintLoses: { brief: t('play.hint.brief'), warning: t('play.hint') },
  label: () => t('play.puzzle'),
  json: (game) => ({
    level: puzzleOf(game).level,
    rating: hasEnded(game) ? ratingChange(game).after : puzzleOf(game).rating,
  }),
  ending,
};

/** One puzzle is open at a time, so none can be skipped, and each starts from the rating that the last one left. */
export async function playPuzzle(context: Context): Promise<Answer> {
  const { database, random } = context;
  const slot = soleSlot(context, PUZZLE);
  const held = await stillHeld(context, slot);
  if (held) return show(context, games, held);

  const { rating, played } = await lifetimeTally(database.client, playerKey(context), puzzleLeaderboard);
  const level = levelFor(rating, random);
  const puzzle = { level, against: LEVELS[level - 1].rating, rating, played };
  return beginGame(
    context,
    { mode: PUZZLE, slot },
    { ...(await takePuzzle(context, level)), hider: 'lineup', own: { puzzle } },
  );
}
