// Gathers what the adaptive Hider studies.

import { asker, playerKey } from '../engine/context.js';
import type { Context } from '../engine/feature.js';
import { type Adaptation, GAMES_STUDIED } from '../hiders/adaptive.js';
import type { PastGame } from '../hiders/habits.js';
import { type Board, isPlain } from '../rules/board.js';
import { countHidings } from '../rules/hidings.js';
import { replay } from '../rules/search.js';
import type { HiderOdds } from '../solver/odds.js';
import { isOverdue } from '../store/matches.js';
import { type Game, isRated, type Mode, modesOf, soleSlot } from './game.js';
import { findGames, lastEnded } from './queries.js';
import type { Setup } from './stored.js';

interface Solved {
  readonly value: number;
  readonly hider: HiderOdds;
}

/** From this many games of a rated mode on, its Hider studies only those, or a habit could be faked at no cost elsewhere. */
const ENOUGH_OF_MODE = 3;
/** Larger boards could need a long solve. */
const MAX_COMPARED_HIDINGS = 60;

async function lastGames(context: Context, mode?: Mode): Promise<Game[]> {
  // Hinted and unplayed games show nothing, so they must not be able to push the others out of the Hider's memory.
  const games = await lastEnded(context, playerKey(context), GAMES_STUDIED, { mode, unhinted: true, showsHabit: true });
  // A line-up or a twist tells the player where to look, so it shows no habit.
  return games.filter(({ setup }) => setup.hider !== 'lineup' && isPlain(setup.board)).reverse();
}

async function pastGame(context: Context, { setup: { board, hiding }, moves }: Game): Promise<PastGame> {
  if (countHidings(board) > MAX_COMPARED_HIDINGS) return { board, hiding, moves };
  const positions = replay(board, hiding, moves).map(({ before }) => before);
  return { board, hiding, moves, optimalOdds: await context.solver.searcherOdds(board, positions, asker(context)) };
}

/** A practice Hider that studied the same games would show the odds of an open rated game, in a hint or a review. */
export async function adaptForPractice(
  context: Context,
  board: Board,
  solution: Solved,
): Promise<Adaptation & Pick<Setup, 'unstudied'>> {
  const slots = modesOf(context).flatMap((mode) => (mode.isStudied ? soleSlot(context, mode) : []));
  const open = await findGames(context, { where: { slot: { in: slots } } });
  const isSecret = open.some((game) => isRated(game) && !isOverdue(game, context.now));
  return isSecret ? { odds: solution.hider, unstudied: true } : adaptTo(context, board, solution);
}

export async function adaptTo(context: Context, board: Board, solution: Solved, mode?: Mode): Promise<Adaptation> {
  const ofMode = await lastGames(context, mode);
  const games = mode && ofMode.length < ENOUGH_OF_MODE ? await lastGames(context) : ofMode;
  const history = await Promise.all(games.map((game) => pastGame(context, game)));
  return context.analyst.run(
    'adapt',
    { board, optimal: solution.hider, value: solution.value, history },
    asker(context),
  );
}
