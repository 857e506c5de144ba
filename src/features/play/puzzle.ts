// Puzzles of each level are made ahead, so that the next player waits for neither the drawing nor the solver.

import { z } from 'zod';
import { range } from '../../common/vectors.js';
import { asker, playerKey } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import { show } from '../../engine/match/life.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { type EndedGame, hasEnded, type Mode, soleSlot } from '../../game/game.js';
import { beginGame, games, stillHeld } from '../../game/kind.js';
import { makePuzzle, parseLevel, puzzleExtras, type ReadyPuzzle } from '../../game/puzzles.js';
import { LEVELS, TOP_QUICK_LEVEL } from '../../hiders/puzzles.js';
import { THEMES } from '../../hiders/themes.js';
import { makeSalt } from '../../rules/seal.js';
import { perDatabase } from '../../store/per-database.js';
import { lifetimeTally } from '../../store/tallies.js';
import { commandButton, type Extras } from '../../ui/card.js';
import { signed } from '../../words/figures.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { NEXT_PUZZLE } from './lesson.js';
import { levelFor, practiceLine, puzzleLeaderboard, puzzleOf, ratingChange } from './rating.js';

/** Long enough for the answer that took the last one to have gone out. */
const MAKE_NEXT_AFTER_MS = 25;

/** Of a level whose puzzles can take a second to draw. Of any other there is one. */
const SLOW_ONES_AHEAD = 6;

type Maker = () => Promise<ReadyPuzzle>;

const madeAhead = perDatabase(() => new Map<number, Maker[]>());

/** The seed fixes the puzzle, so it does not matter when it is made. */
function makerOf(context: Context, level: number): Maker {
  const seed = makeSalt(context.random);
  const make: Maker = () => makePuzzle(context, { level }, seed, asker(context));
  let made: Promise<ReadyPuzzle> | undefined;
  return () => {
    made = made?.catch(make) ?? make();
    return made;
  };
}

async function takePuzzle(context: Context, level: number): Promise<ReadyPuzzle> {
  const byLevel = madeAhead(context.database);
  const made =
    byLevel.get(level) ?? range(level > TOP_QUICK_LEVEL ? SLOW_ONES_AHEAD : 1).map(() => makerOf(context, level));
  const [own, ...later] = [...made, makerOf(context, level)];
  byLevel.set(level, later);
  const puzzle = await own();
  async function makeLater(): Promise<void> {
    // If one fails, whoever takes it tries again.
    for (const make of later) await make().catch(() => {});
  }
  setTimeout(makeLater, MAKE_NEXT_AFTER_MS).unref();
  return puzzle;
}

function ending(game: EndedGame): Extras {
  const { before, after } = ratingChange(game);
  const change = t('common.rating-change', { rating: after, change: signed(after - before) });
  return puzzleExtras(game, change, commandButton(t('play.next-puzzle'), NEXT_PUZZLE, 'primary'));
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

/** A game keeps its level, and the options that ask for another like it. */
const practiceSetup = z.object({
  practice: z.object({ level: z.int(), asked: z.record(z.string(), z.string()) }),
});

export const PRACTICE: Mode = {
  name: 'drill',
  audience: 'private',
  givesClues: true,
  label: ({ setup }) => t('play.practice', practiceSetup.parse(setup).practice),
  json: ({ setup }) => ({ level: practiceSetup.parse(setup).practice.level }),
  ending(game) {
    const again = practiceLine(practiceSetup.parse(game.setup).practice.asked);
    return puzzleExtras(game, undefined, commandButton(t('play.next-puzzle'), again, 'primary'));
  },
};

async function levelForTheme(context: Context): Promise<number> {
  const { rating } = await lifetimeTally(context.database.client, playerKey(context), puzzleLeaderboard);
  return Math.min(TOP_QUICK_LEVEL, levelFor(rating, context.random));
}

export async function practise(context: Context, args: Arguments): Promise<Answer> {
  const { random } = context;
  const theme = THEMES.find((name) => name === args.theme);
  const level = args.level ? parseLevel(args.level) : await levelForTheme(context);
  if (theme && level > TOP_QUICK_LEVEL)
    throw new Refusal(t('play.theme-too-hard', { most: TOP_QUICK_LEVEL }), practiceLine({ theme }));
  const puzzle = await (theme
    ? makePuzzle(context, { level, theme }, makeSalt(random), asker(context))
    : takePuzzle(context, level));
  const asked = { ...(args.level && { level: `${level}` }), ...(theme && { theme }) };
  return beginGame(context, { mode: PRACTICE }, { ...puzzle, hider: 'lineup', own: { practice: { level, asked } } });
}
