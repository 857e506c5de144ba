// What one game adds to a leaderboard. An "excess" is a result ÷ its yardstick − 1, so no cost scale matters.

import { sum } from '../common/vectors.js';
import type { MoveGrade } from '../grading/grade.js';
import type { Board } from '../rules/board.js';
import { type EndedGame, type Game, isRated } from './game.js';

/** A wrong move that loses less than this share of par is too cheap to tell care from none. */
const LEAST_STAKE = 0.01;

export interface Share {
  /** 0 for a hinted game. */
  readonly games: number;
  /** Of the luck-adjusted result. */
  readonly excess: number;
  readonly actualExcess: number;
  readonly luckVariance: number;
}

/** The classic games that a player has moved in and not ended. */
export interface OpenShares {
  readonly byGame: ReadonlyMap<string, Share>;
  /** There are more than could be graded. */
  readonly overflows: boolean;
}

/** More open games than this make a row provisional, so that ending a game has a bounded cost. */
export const MAX_OPEN_GRADED = 50;

/** A hinted game is no game, but what had gone wrong before the hint stays, or a hint would wipe a bad start. */
export function shareOfMoves(game: Game, moves: readonly MoveGrade[], yardstick: number): Share {
  const unaided = moves.slice(0, game.hintedAt);
  const excess = sum(unaided.map(({ mistake }) => mistake)) / yardstick;
  const luck = sum(unaided.map((move) => move.luck)) / yardstick;
  if (!isRated(game)) return { games: 0, excess, actualExcess: excess + Math.max(0, luck), luckVariance: 0 };
  const luckVariance = sum(moves.map(({ variance }) => variance)) / yardstick ** 2;
  return { games: 1, excess, actualExcess: excess + luck, luckVariance };
}

/** On a ranked board: every ball is in the dearest box, which is opened last. */
function highestCost({ costs, k }: Board): number {
  return sum(costs) + (k - 1) * Math.max(...costs);
}

/** Leaving a ranked game must cost more than a habit does, since it also shows the Hider nothing to punish. */
export function adjustedResult({ mode, status, setup, result }: EndedGame): number {
  const adjusted = result.par + result.mistakes;
  return mode === 'ranked' && status === 'resigned' ? Math.max(adjusted, highestCost(setup.board)) : adjusted;
}

export function shareOf(game: EndedGame): Share {
  const { par, payoff, moves } = game.result;
  const yardstick = game.mode === 'ranked' ? game.setup.value : par;
  const share = shareOfMoves(game, moves, yardstick);
  if (!isRated(game)) return share;
  return { ...share, excess: adjustedResult(game) / yardstick - 1, actualExcess: payoff / yardstick - 1 };
}

export function wasPlayedOut(game: EndedGame): boolean {
  return isRated(game) && game.status === 'finished';
}

export function offeredWrongMove({ result: { stake = 0, par } }: EndedGame): boolean {
  return stake > 0 && stake >= LEAST_STAKE * par;
}
