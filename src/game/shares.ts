import { z } from 'zod';
import { sum } from '../common/vectors.js';
import type { MoveGrade } from '../grading/grade.js';
import { type Counts, countsShape } from '../store/tallies.js';
import type { Chart } from '../ui/chart.js';
import { chance, percent } from '../words/figures.js';
import { t, type Words } from '../words/words.js';
import { type EndedGame, type Game, isRated, type Share } from './game.js';

// What one game adds to a leaderboard. An "excess" is a result ÷ its yardstick − 1, so no cost scale matters.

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

export function withShare(sums: Sums, { games, excess }: Share, showsSkill: boolean): Sums {
  return {
    games: sums.games + games,
    skillGames: sums.skillGames + Number(showsSkill),
    excess: sums.excess + excess,
    excessSquares: sums.excessSquares + excess ** 2,
  };
}

/** The time that decides a game's week and month. */
export function filedAt(game: EndedGame): number {
  return game[game.mode.leaderboard?.filesBy ?? 'endedAt'];
}

/** Draws games on the scale of their leaderboard, on which best play scores `optimal`. */
export function progressChart(
  optimal: number,
  title: (count: number) => Words,
): (games: readonly EndedGame[]) => Chart {
  return (games) => {
    const scores = games.map((game) => optimal + shareOf(game).excess);
    const [average, latest] = [sum(scores) / scores.length, scores[scores.length - 1]].map(percent);
    return {
      kind: 'line',
      title: title(scores.length),
      alt: t('game.chart.alt', { optimal: chance(optimal), average, latest }),
      series: t('game.chart.series'),
      axis: t('game.chart.axis'),
      points: scores.map((ratio, index) => ({ label: index + 1, value: 100 * ratio })),
      reference: { label: t('common.optimal'), value: 100 * optimal },
    };
  };
}

export const GAMES_COLUMN = { head: t('common.games'), cell: ({ games }: Counts): number => games };

export function gamesToSettle(missing: number): Words {
  return t('game.to-settle', { missing });
}
