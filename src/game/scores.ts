// What a tally means on its leaderboard.
import { sum } from '../solver/vectors.js';
import { type Estimate, meanMargin, Z_95 } from './margin.js';
import { ratingOf } from './rating.js';
import type { Leaderboard, Tallies } from './tallies.js';

/** With fewer games than this, a row is provisional. */
export const SETTLED_GAMES: Readonly<Record<Leaderboard, number>> = { classic: 5, ranked: 5, daily: 3, duel: 5 };

export interface Score extends Estimate {
  readonly games: number;
  readonly provisional: boolean;
  /** Classic only: the same, with the luck left in. */
  readonly actual?: Estimate;
  /** Between equal scores, the higher one ranks first. */
  readonly tieBreak: number;
}

const SCORERS: { readonly [Name in Leaderboard]: (tally: Tallies[Name]) => Omit<Score, 'games' | 'provisional'> } = {
  classic({ games, excess, excessSquares, actualExcess, luckVariance }) {
    const margin = meanMargin(games, excess, excessSquares);
    // Each move's luck has a known variance, which gives an honest interval from the first game on.
    const actualMargin = Math.hypot(margin ?? 0, (Z_95 * Math.sqrt(luckVariance)) / games);
    const actual = { score: 1 + actualExcess / games, margin: actualMargin };
    return { score: 1 + excess / games, margin, actual, tieBreak: games };
  },
  ranked({ games, recent, owed }) {
    const margin = meanMargin(recent.length, sum(recent), sum(recent.map((excess) => excess ** 2)));
    return { score: 1 + (sum(recent) + owed) / recent.length, margin, tieBreak: games };
  },
  daily: ({ games, excess, excessSquares, bestStreak }) => ({
    score: excess / games,
    margin: meanMargin(games, excess, excessSquares),
    tieBreak: bestStreak,
  }),
  duel: ({ games, skill }) => ({ ...ratingOf(skill), tieBreak: games }),
};

/** Absent until a game has counted. */
export function scoreOf<Name extends Leaderboard>(leaderboard: Name, tally: Tallies[Name]): Score | undefined {
  const { games } = tally;
  if (games === 0) return undefined;
  return { games, provisional: games < SETTLED_GAMES[leaderboard], ...SCORERS[leaderboard](tally) };
}

/** Lowest first, and rounded so that the noise of summing never splits a tie. */
export function sortKey(leaderboard: Leaderboard, { score }: Estimate): number {
  return Math.round((leaderboard === 'duel' ? -score : score) * 1e9) / 1e9;
}
