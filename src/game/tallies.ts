// The running totals behind the leaderboards. An "excess" is a result ÷ its yardstick − 1, so no cost scale matters.
import { sum } from '../solver/vectors.js';
import { dayNumber } from './calendar.js';
import { type EndedGame, isRated } from './game.js';
import { NEW_SKILL, type Skill } from './rating.js';
import { longestRun, type Runs, withDay } from './streak.js';

export const LEADERBOARDS = ['classic', 'ranked', 'daily', 'duel'] as const;
export type Leaderboard = (typeof LEADERBOARDS)[number];
export type SoloLeaderboard = Exclude<Leaderboard, 'duel'>;

export const RECENT_RANKED_GAMES = 20;

interface Sums {
  readonly games: number;
  /** Of the luck-adjusted result. */
  readonly excess: number;
  readonly excessSquares: number;
}

export interface Tallies {
  readonly classic: Sums & { readonly actualExcess: number; readonly luckVariance: number };
  /** `owed` is what hinted games have left for the next rated one to carry. */
  readonly ranked: { readonly games: number; readonly recent: readonly number[]; readonly owed: number };
  readonly daily: Sums & { readonly runs: Runs; readonly bestStreak: number };
  /** `skill` is over all time, whatever the period. */
  readonly duel: { readonly games: number; readonly wins: number; readonly draws: number; readonly skill: Skill };
}

const NO_SUMS: Sums = { games: 0, excess: 0, excessSquares: 0 };

export const EMPTY_TALLIES: Tallies = {
  classic: { ...NO_SUMS, actualExcess: 0, luckVariance: 0 },
  ranked: { games: 0, recent: [], owed: 0 },
  daily: { ...NO_SUMS, runs: [], bestStreak: 0 },
  duel: { games: 0, wins: 0, draws: 0, skill: NEW_SKILL },
};

interface Contribution {
  readonly games: 0 | 1;
  readonly excess: number;
  readonly actualExcess: number;
  readonly luckVariance: number;
}

/** A hinted game is no game, but what had gone wrong before the hint stays, or a hint would wipe a bad start. */
export function contributionOf(game: EndedGame): Contribution {
  const { par, mistakes, payoff, moves } = game.result;
  const yardstick = game.mode === 'ranked' ? game.setup.value : par;
  if (isRated(game)) {
    return {
      games: 1,
      excess: (par + mistakes) / yardstick - 1,
      actualExcess: payoff / yardstick - 1,
      luckVariance: sum(moves.map(({ variance }) => variance)) / yardstick ** 2,
    };
  }
  const unaided = moves.slice(0, game.hintedAt);
  const excess = sum(unaided.map(({ mistake }) => mistake)) / yardstick;
  const badLuck = Math.max(0, sum(unaided.map(({ luck }) => luck))) / yardstick;
  return { games: 0, excess, actualExcess: excess + badLuck, luckVariance: 0 };
}

function added(sums: Sums, { games, excess }: Contribution): Sums {
  return { games: sums.games + games, excess: sums.excess + excess, excessSquares: sums.excessSquares + excess ** 2 };
}

export const ADD_GAME: {
  readonly [Name in SoloLeaderboard]: (tally: Tallies[Name], game: EndedGame) => Tallies[Name];
} = {
  classic(tally, game) {
    const share = contributionOf(game);
    return {
      ...added(tally, share),
      actualExcess: tally.actualExcess + share.actualExcess,
      luckVariance: tally.luckVariance + share.luckVariance,
    };
  },
  ranked(tally, game) {
    const { games, excess } = contributionOf(game);
    if (games === 0) return { ...tally, owed: tally.owed + excess };
    const recent = [...tally.recent, excess + tally.owed].slice(-RECENT_RANKED_GAMES);
    return { games: tally.games + 1, recent, owed: 0 };
  },
  daily(tally, game) {
    const solved = isRated(game) && game.status === 'finished';
    const runs = solved ? withDay(tally.runs, dayNumber(game.startedAt)) : tally.runs;
    return { ...added(tally, contributionOf(game)), runs, bestStreak: Math.max(tally.bestStreak, longestRun(runs)) };
  },
};

/** The time that decides a game's week and month. */
export function filedAt(game: EndedGame): number {
  return game.mode === 'daily' ? game.startedAt : game.endedAt;
}

export function addDuel(tally: Tallies['duel'], result: 'win' | 'draw' | 'loss', skill: Skill): Tallies['duel'] {
  const { games, wins, draws } = tally;
  return { games: games + 1, wins: wins + Number(result === 'win'), draws: draws + Number(result === 'draw'), skill };
}
