// What one game adds to a leaderboard. An "excess" is a result ÷ its yardstick − 1, so no cost scale matters.

import { z } from 'zod';
import { sum } from '../common/vectors.js';
import type { MoveGrade } from '../grading/grade.js';
import { countsShape } from '../store/tallies.js';
import type { Share } from './game.js';
import { type EndedGame, type Game, isRated } from './game.js';

/** A hinted game is no game, but what had gone wrong before the hint stays, or a hint would wipe a bad start. */
export function shareOfMoves(game: Game, moves: readonly MoveGrade[], yardstick: number): Share {
  const unaided = moves.slice(0, game.hintedAt);
  const excess = sum(unaided.map(({ mistake }) => mistake)) / yardstick;
  const luck = sum(unaided.map((move) => move.luck)) / yardstick;
  if (!isRated(game)) return { games: 0, excess, actualExcess: excess + Math.max(0, luck), luckVariance: 0 };
  const luckVariance = sum(moves.map(({ variance }) => variance)) / yardstick ** 2;
  return { games: 1, excess, actualExcess: excess + luck, luckVariance };
}

/** The result without luck. */
export function adjustedResult({ mode, status, setup, result }: EndedGame): number {
  return Math.max(result.par + result.mistakes, (status === 'resigned' && mode.leavingCountsAs?.(setup.board)) || 0);
}

export function shareOf(game: EndedGame): Share {
  const { par, payoff, moves } = game.result;
  const yardstick = game.mode.yardstick === 'value' ? game.setup.value : par;
  const share = shareOfMoves(game, moves, yardstick);
  if (!isRated(game)) return share;
  return { ...share, excess: adjustedResult(game) / yardstick - 1, actualExcess: payoff / yardstick - 1 };
}

export function wasPlayedOut(game: EndedGame): boolean {
  return isRated(game) && game.status === 'finished';
}

/** Totals of the luck-adjusted results. */
export const sumsSchema = z.object({
  ...countsShape,
  excess: z.number().default(0),
  excessSquares: z.number().default(0),
});

type Sums = z.output<typeof sumsSchema>;

export function withShare(sums: Sums, { games, excess }: Share, isTelling: boolean): Sums {
  return {
    games: sums.games + games,
    telling: sums.telling + Number(isTelling),
    excess: sums.excess + excess,
    excessSquares: sums.excessSquares + excess ** 2,
  };
}

/** The time that decides a game's week and month. */
export function filedAt(game: EndedGame): number {
  return game[game.mode.leaderboard?.filesBy ?? 'endedAt'];
}
