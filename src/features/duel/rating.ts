import { createHash } from 'node:crypto';
import { z } from 'zod';
import { type Estimate, Z_95 } from '../../common/margin.js';
import type { Leaderboard } from '../../engine/feature.js';
import { countsShape } from '../../store/tallies.js';
import { t } from '../../words/words.js';
import { type Duel, type Outcome, otherSeat, SEATS, type Seat } from './duel.js';

export interface Skill {
  readonly mu: number;
  readonly sigma: number;
}

/** How a player stands with one rival. */
interface Rivalry {
  /** The μ won from that rival in all, before the limit. */
  readonly net: number;
  readonly played: boolean;
}

export interface Rating {
  readonly skill: Skill;
  /** By the pair's mark. */
  readonly rivals: Readonly<Record<string, Rivalry>>;
}

/** What a duel was for one of its players. */
export interface DuelShare {
  readonly result: 'win' | 'draw' | 'loss';
  /** Both players hid. */
  readonly played: boolean;
  readonly rating: Rating;
}

/** OpenSkill's own start. */
export const NEW_RATING: Rating = { skill: { mu: 25, sigma: 25 / 3 }, rivals: {} };

/** OpenSkill's numbers, put on the scale that players know from chess. */
const START_POINTS = 1500;
const POINTS_PER_MU = 40;
/** The most that all duels with one rival can add or take. */
export const RIVAL_POINTS = 150;
/** The most that a lead over one rival can be raised to by duels that were given up before both had hidden. */
const WALKOVER_POINTS = 20;

export function pointsOf({ mu, sigma }: Skill): Required<Estimate> {
  return {
    score: Math.round(START_POINTS + POINTS_PER_MU * (mu - NEW_RATING.skill.mu)),
    margin: Z_95 * POINTS_PER_MU * sigma,
  };
}

export function ratingAt(points: number): Rating {
  const { mu, sigma } = NEW_RATING.skill;
  return { ...NEW_RATING, skill: { mu: mu + (points - START_POINTS) / POINTS_PER_MU, sigma } };
}

/** It outlives either player's `forget`, or forgetting would make a new rival. So it is too short to give an id back. */
export function pairMark({ scope, sides }: Duel): string {
  const ids = sides.map(({ player }) => player?.id ?? '').sort();
  return createHash('sha256')
    .update(JSON.stringify([scope, ids]))
    .digest('hex')
    .slice(0, 4);
}

export function rivalsPlayed({ rivals }: Rating): number {
  return Object.values(rivals).filter(({ played }) => played).length;
}

function limited(net: number): number {
  const most = RIVAL_POINTS / POINTS_PER_MU;
  return Math.max(-most, Math.min(most, net));
}

function moved({ skill, rivals }: Rating, to: Skill, pair: string, played: boolean): Rating {
  const before = rivals[pair] ?? { net: 0, played: false };
  const room = played ? Infinity : Math.max(0, WALKOVER_POINTS / POINTS_PER_MU - before.net);
  const net = before.net + Math.min(room, to.mu - skill.mu);
  return {
    skill: { mu: skill.mu + limited(net) - limited(before.net), sigma: played ? to.sigma : skill.sigma },
    rivals: { ...rivals, [pair]: { net, played: played || before.played } },
  };
}

/** Both arrays go by seat. */
export async function rateDuel(
  { sides }: Duel,
  { winner, pair }: Pick<Outcome, 'winner'> & { pair: string },
  before: readonly Rating[],
): Promise<DuelShare[]> {
  // Loaded late: it brings 20 MB of modules.
  const { rate } = await import('openskill');
  const resultOf = (seat: Seat): DuelShare['result'] =>
    winner === seat ? 'win' : winner === otherSeat(seat) ? 'loss' : 'draw';
  const rank = SEATS.map((seat) => (resultOf(seat) === 'loss' ? 2 : 1));
  const after = rate(
    before.map(({ skill }) => [{ ...skill }]),
    { rank },
  );
  const played = sides.every(({ sealed }) => sealed);
  return SEATS.map((seat) => ({
    result: resultOf(seat),
    played,
    rating: moved(before[seat], after[seat][0], pair, played),
  }));
}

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
    skillGames: before.skillGames + Number(played),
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
    return { ...points, provisional: provisional || hasFewRivals, key: -points.score, tieBreak: totals.skillGames };
  },

  title: t('duel.title'),
  begin: { name: 'duel' },
  legend: t('duel.legend', { first: START_POINTS, most: RIVAL_POINTS }),
  scoreWords: (rating) => rating,
  columns: [
    { head: t('duel.won'), cell: ({ wins }) => wins },
    { head: t('duel.lost'), cell: ({ games, wins, draws }) => games - wins - draws },
  ],
  toSettle: (missing, totals) =>
    t('duel.to-settle', { missing: Math.max(0, missing), rivals: Math.max(0, SETTLED_RIVALS - rivalsPlayed(totals)) }),
  json: ({ games, wins, draws }) => ({ wins, draws, losses: games - wins - draws }),
};
