// What a tally means on its leaderboard.
import { sum } from '../common/vectors.js';
import { type Estimate, meanMargin, Z_95 } from './margin.js';
import { pointsOf, rivalsPlayed } from './rating.js';
import { type Leaderboard, type Tallies, totalShare } from './tallies.js';

/** With fewer telling games than this, a row is provisional. */
export const SETTLED_GAMES: Readonly<Record<Leaderboard, number>> = { classic: 5, ranked: 5, daily: 3, duel: 5 };
export const SETTLED_RIVALS = 2;
/** Optimal play stays this near to the value in ranked games. */
export const NEAR_VALUE = 0.02;
/** Behind any real score. */
const UNTESTED = 1e6;

export interface Score extends Estimate {
  readonly games: number;
  readonly provisional: boolean;
  /** Classic only: the same, with the luck left in. */
  readonly actual?: Estimate;
  /** Rows rank by it, lowest first. */
  readonly key: number;
  /** Between equal keys, the higher one ranks first. */
  readonly tieBreak: number;
}

type Scorer<Name extends Leaderboard> = (tally: Tallies[Name], provisional: boolean) => Omit<Score, 'games'>;

const SCORERS: { readonly [Name in Leaderboard]: Scorer<Name> } = {
  classic(tally, provisional) {
    const { games, telling, excessSquares, open } = tally;
    const all = totalShare(open ? [tally, open] : [tally]);
    // Every mistake counts, and only a telling game can make up for one.
    const score = 1 + all.excess / (telling || games);
    // Each move's luck has a known variance, which gives an honest interval from the first game on.
    const luckMargin = (Z_95 * Math.sqrt(all.luckVariance)) / all.games;
    const actualMargin = Math.hypot(meanMargin(games, tally.excess, excessSquares) ?? 0, luckMargin);
    return {
      score,
      margin: meanMargin(telling || games, tally.excess, excessSquares),
      actual: { score: 1 + all.actualExcess / all.games, margin: actualMargin },
      provisional: provisional || open?.overflows === true,
      key: telling > 0 ? score : UNTESTED + score,
      tieBreak: telling || games,
    };
  },
  ranked({ telling, recent, owed }, provisional) {
    const score = 1 + (sum(recent) + owed) / recent.length;
    const margin = meanMargin(recent.length, sum(recent), sum(recent.map((excess) => excess ** 2)));
    if (provisional || score > 1 + NEAR_VALUE) return { score, margin, provisional, key: score, tieBreak: telling };
    // Less than the value comes from luck, a faked habit or knowing the odds, so here the steadiest player leads.
    const steady = recent.filter((excess) => Math.abs(excess) <= NEAR_VALUE).length;
    return { score, margin, provisional, key: 1 + NEAR_VALUE, tieBreak: steady };
  },
  daily({ games, excess, excessSquares, bestStreak }, provisional) {
    const score = excess / games;
    return { score, margin: meanMargin(games, excess, excessSquares), provisional, key: score, tieBreak: bestStreak };
  },
  duel(tally, provisional) {
    const points = pointsOf(tally.skill);
    const hasFewRivals = rivalsPlayed(tally) < SETTLED_RIVALS;
    return { ...points, provisional: provisional || hasFewRivals, key: -points.score, tieBreak: tally.telling };
  },
};

/** Absent until a game has counted. */
export function scoreOf<Name extends Leaderboard>(leaderboard: Name, tally: Tallies[Name]): Score | undefined {
  const { games, telling } = tally;
  return games === 0 ? undefined : { games, ...SCORERS[leaderboard](tally, telling < SETTLED_GAMES[leaderboard]) };
}
