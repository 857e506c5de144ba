import { z } from 'zod';
import type { Leaderboard } from '../../engine/leaderboard.js';
import { countsShape } from '../../store/tallies.js';
import { count } from '../../ui/format.js';
import type { DuelShare } from './rating.js';
import { NEW_RATING, pointsOf, RIVAL_POINTS, rivalsPlayed } from './rating.js';

const SETTLED_RIVALS = 2;

const tally = z.object({
  ...countsShape,
  // The rating is over all time, whatever the period.
  skill: z.object({ mu: z.number(), sigma: z.number() }).default(NEW_RATING.skill),
  rivals: z.record(z.string(), z.object({ net: z.number(), played: z.boolean() })).default({}),
  wins: z.int().default(0),
  draws: z.int().default(0),
});

export type DuelTally = z.output<typeof tally>;

export function addDuel(before: DuelTally, { result, played, rating }: DuelShare): DuelTally {
  return {
    ...rating,
    games: before.games + 1,
    telling: before.telling + Number(played),
    wins: before.wins + Number(result === 'win'),
    draws: before.draws + Number(result === 'draw'),
  };
}

export const duelLeaderboard: Leaderboard<DuelTally> = {
  name: 'duel',
  tally,
  settledGames: 5,
  score(totals, provisional) {
    const points = pointsOf(totals.skill);
    const hasFewRivals = rivalsPlayed(totals) < SETTLED_RIVALS;
    return { ...points, provisional: provisional || hasFewRivals, key: -points.score, tieBreak: totals.telling };
  },

  title: 'Duel',
  command: 'duel',
  legend: `Ratings start at 1500. One rival can move yours by ${RIVAL_POINTS} at most.`,
  tellingGame: ['duel', ' played'],
  scoreWords: String,
  detailWords: ({ games, wins, draws }) => `won ${wins}, drew ${draws}, lost ${games - wins - draws}`,
  alsoNeeds(totals) {
    const rivals = SETTLED_RIVALS - (totals ? rivalsPlayed(totals) : 0);
    return rivals > 0 ? count(rivals, totals ? 'new rival' : 'different rival') : undefined;
  },
  json: ({ games, wins, draws }) => ({ wins, draws, losses: games - wins - draws }),
};
