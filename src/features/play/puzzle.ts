import { playerKey } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import { show, takeUp } from '../../engine/match/life.js';
import { type EndedGame, hasEnded, type Mode } from '../../game/game.js';
import { beginGame, games } from '../../game/kind.js';
import { findGame } from '../../game/queries.js';
import { LEVELS } from '../../hiders/puzzles.js';
import { lifetimeTally } from '../../store/tallies.js';
import { commandButton } from '../../ui/buttons.js';
import type { Extras } from '../../ui/card.js';
import { signedAmount } from '../../ui/format.js';
import { puzzleLeaderboard } from './leaderboard.js';
import { NEXT_PUZZLE } from './menu-card.js';
import { isSolved, levelFor, ratingChange } from './rating.js';
import { takePuzzle } from './stock.js';

function ending(game: EndedGame): Extras {
  const { before, after } = ratingChange(game);
  return {
    title: isSolved(game) ? '🏆 Solved!' : undefined,
    lines: [[{ bold: `Rating ${after}` }, ` (${signedAmount(after - before)})`]],
    buttons: [commandButton('Next puzzle', NEXT_PUZZLE, 'primary')],
  };
}

export const PUZZLE: Mode = {
  name: 'puzzle',
  audience: 'private',
  leaderboard: puzzleLeaderboard,
  givesClues: true,
  ratesHints: true,
  label: () => 'Puzzle',
  json: (game) => ({
    level: game.setup.puzzle?.level,
    rating: hasEnded(game) ? ratingChange(game).after : game.setup.puzzle?.rating,
  }),
  ending,
};

/** One puzzle is open at a time, so none can be skipped, and each starts from the rating that the last one left. */
export async function playPuzzle(context: Context): Promise<Answer> {
  const { request, database, random } = context;
  const slot = `puzzle:${request.scope}:${request.player.id}`;
  const stored = await findGame(context, { slot });
  const held = stored && (await takeUp(context, games, stored));
  if (held && !hasEnded(held)) return show(context, games, held);

  const { rating, played } = await lifetimeTally(database.client, playerKey(context), puzzleLeaderboard);
  const level = levelFor(rating, random);
  const puzzle = { level, against: LEVELS[level - 1].rating, rating, played };
  return beginGame(context, { mode: PUZZLE, slot }, { ...(await takePuzzle(context, level)), hider: 'lineup', puzzle });
}
