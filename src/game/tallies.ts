// The running totals behind the leaderboards.

import { dayNumber } from '../common/calendar.js';
import { sum } from '../common/vectors.js';
import type { EndedGame } from './game.js';
import { type DuelShare, NEW_RATING, type Rating } from './rating.js';
import { type OpenShares, offeredWrongMove, type Share, shareOf, wasPlayedOut } from './shares.js';
import { longestRun, type Runs, withDay } from './streak.js';

export const LEADERBOARDS = ['classic', 'ranked', 'daily', 'duel'] as const;
export type Leaderboard = (typeof LEADERBOARDS)[number];
export type SoloLeaderboard = Exclude<Leaderboard, 'duel'>;

export const RECENT_RANKED_GAMES = 20;

interface Counts {
  readonly games: number;
  /** The games that say something of skill, which alone settle a row. */
  readonly telling: number;
}

interface Sums extends Counts {
  /** Of the luck-adjusted result. */
  readonly excess: number;
  readonly excessSquares: number;
}

export interface Tallies {
  /** `open` is what the player's open games had come to when their last game ended. */
  readonly classic: Sums & Share & { readonly open?: Share & { readonly overflows: boolean } };
  /** `owed` is what hinted games have left for the next rated one to carry. */
  readonly ranked: Counts & { readonly recent: readonly number[]; readonly owed: number };
  readonly daily: Sums & { readonly runs: Runs; readonly bestStreak: number };
  /** The rating is over all time, whatever the period. */
  readonly duel: Counts & Rating & { readonly wins: number; readonly draws: number };
}

const NO_GAMES: Counts = { games: 0, telling: 0 };
const NO_SUMS: Sums = { ...NO_GAMES, excess: 0, excessSquares: 0 };

export const EMPTY_TALLIES: Tallies = {
  classic: { ...NO_SUMS, actualExcess: 0, luckVariance: 0 },
  ranked: { ...NO_GAMES, recent: [], owed: 0 },
  daily: { ...NO_SUMS, runs: [], bestStreak: 0 },
  duel: { ...NO_GAMES, ...NEW_RATING, wins: 0, draws: 0 },
};

export function totalShare(shares: readonly Share[]): Share {
  const total = (part: keyof Share): number => sum(shares.map((share) => share[part]));
  return {
    games: total('games'),
    excess: total('excess'),
    actualExcess: total('actualExcess'),
    luckVariance: total('luckVariance'),
  };
}

function added(sums: Sums, { games, excess }: Share, isTelling: boolean): Sums {
  return {
    games: sums.games + games,
    telling: sums.telling + Number(isTelling),
    excess: sums.excess + excess,
    excessSquares: sums.excessSquares + excess ** 2,
  };
}

export const ADD_GAME: {
  readonly [Name in SoloLeaderboard]: (tally: Tallies[Name], game: EndedGame) => Tallies[Name];
} = {
  classic(tally, game) {
    const share = shareOf(game);
    return { ...totalShare([tally, share]), ...added(tally, share, wasPlayedOut(game) && offeredWrongMove(game)) };
  },
  ranked(tally, game) {
    const { games, excess } = shareOf(game);
    if (games === 0) return { ...tally, owed: tally.owed + excess };
    const recent = [...tally.recent, excess + tally.owed].slice(-RECENT_RANKED_GAMES);
    return { games: tally.games + 1, telling: tally.telling + Number(wasPlayedOut(game)), recent, owed: 0 };
  },
  daily(tally, game) {
    const solved = wasPlayedOut(game);
    const runs = solved ? withDay(tally.runs, dayNumber(game.startedAt)) : tally.runs;
    return { ...added(tally, shareOf(game), solved), runs, bestStreak: Math.max(tally.bestStreak, longestRun(runs)) };
  },
};

export function withOpenGames(tally: Tallies['classic'], { byGame, overflows }: OpenShares): Tallies['classic'] {
  return byGame.size === 0 ? tally : { ...tally, open: { ...totalShare([...byGame.values()]), overflows } };
}

/** The time that decides a game's week and month. */
export function filedAt(game: EndedGame): number {
  return game.mode === 'daily' ? game.startedAt : game.endedAt;
}

export function addDuel(tally: Tallies['duel'], { result, played, rating }: DuelShare): Tallies['duel'] {
  return {
    ...rating,
    games: tally.games + 1,
    telling: tally.telling + Number(played),
    wins: tally.wins + Number(result === 'win'),
    draws: tally.draws + Number(result === 'draw'),
  };
}
