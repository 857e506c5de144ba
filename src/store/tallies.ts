// Running totals. They are written in the transaction that ends a match, with its player locked.

import { join, sqltag as sql } from '@prisma/client/runtime/client';
import { z } from 'zod';
import { ALL_TIME } from '../common/calendar.js';
import type { Estimate } from '../common/margin.js';
import type { Database } from './database.js';
import type { Dialect, Transaction } from './drivers/driver.js';
import type { Standing } from './generated/sqlite/client.js';
import { readJson } from './json.js';
import type { PlayerKey } from './players.js';

export const countsShape = {
  games: z.int().default(0),
  /** The games that say something of skill, which alone settle a row. */
  skillGames: z.int().default(0),
};

export type Counts = z.output<z.ZodObject<typeof countsShape>>;

export interface Score extends Estimate {
  readonly games: number;
  readonly provisional: boolean;
  /** The same, with the luck left in. */
  readonly actual?: Estimate;
  /** Rows rank by it, lowest first. */
  readonly key: number;
  /** Between equal keys, the higher one ranks first. */
  readonly tieBreak: number;
}

/** What a leaderboard adds up, and what the totals mean. */
export interface Scoring<Tally extends Counts = Counts> {
  readonly name: string;
  /** Its defaults are the totals of no games. */
  readonly tally: z.ZodType<Tally>;
  /** With fewer games that show skill than this, a row is provisional. */
  readonly settledGames: number;
  score(tally: Tally, provisional: boolean): Omit<Score, 'games'>;
}

export function readTally<Tally extends Counts>(scoring: Scoring<Tally>, stored = '{}'): Tally {
  // Earlier releases stored `skillGames` under another name.
  return readJson(scoring.tally, stored.replace('"telling":', '"skillGames":'));
}

/** Absent until a game has counted. */
export function scoreOf<Tally extends Counts>(scoring: Scoring<Tally>, tally: Tally): Score | undefined {
  const { games, skillGames } = tally;
  return games === 0 ? undefined : { games, ...scoring.score(tally, skillGames < scoring.settledGames) };
}

/** Rounded, so that the noise of summing never splits a tie. */
function sortKey(key: number): number {
  return Math.round(key * 1e9) / 1e9;
}

export async function lifetimeTally<Tally extends Counts>(
  client: Transaction,
  { scope, userId }: PlayerKey,
  scoring: Scoring<Tally>,
): Promise<Tally> {
  const where = {
    scope_userId_leaderboard_period: { scope, userId, leaderboard: scoring.name, period: ALL_TIME },
  };
  const row = await client.standing.findUnique({ where, select: { tally: true } });
  return readTally(scoring, row?.tally);
}

/** Each of these accounts' all-time totals, in every scope of the realm. */
export async function talliesInRealm<Tally extends Counts>(
  { client, dialect }: Database,
  realm: string,
  userIds: readonly string[],
  scoring: Scoring<Tally>,
): Promise<(userId: string) => Tally[]> {
  const rows = await client.$queryRaw<Pick<Standing, 'userId' | 'tally'>[]>`
    SELECT "userId", tally FROM ${dialect.table('Player')} JOIN ${dialect.table('Standing')} USING (scope, "userId")
    WHERE realm = ${realm} AND "userId" IN (${join(userIds)})
      AND leaderboard = ${scoring.name} AND period = ${ALL_TIME}`;
  return (userId) => rows.filter((row) => row.userId === userId).map(({ tally }) => readTally(scoring, tally));
}

export function standingColumns<Tally extends Counts>(
  scoring: Scoring<Tally>,
  tally: Tally,
): Omit<Standing, 'scope' | 'userId' | 'leaderboard' | 'period'> {
  const score = scoreOf(scoring, tally);
  return {
    games: tally.games,
    provisional: score?.provisional ?? true,
    scoreKey: sortKey(score?.key ?? 0),
    actualKey: sortKey(score?.actual?.score ?? score?.key ?? 0),
    tieKey: -(score?.tieBreak ?? 0) || 0,
    tally: JSON.stringify(tally),
  };
}

/** Applies `change` in each of the periods, and gives the new totals. */
export async function changeTallies<Tally extends Counts>(
  { dialect }: Database,
  transaction: Transaction,
  { scope, userId }: PlayerKey,
  scoring: Scoring<Tally>,
  periods: readonly string[],
  change: (tally: Tally) => Tally,
): Promise<Tally[]> {
  const leaderboard = scoring.name;
  const rows = await transaction.$queryRaw<Pick<Standing, 'period' | 'tally'>[]>`
    SELECT period, tally FROM ${dialect.table('Standing')}
    WHERE scope = ${scope} AND "userId" = ${userId} AND leaderboard = ${leaderboard} AND period IN (${join(periods)})`;
  const tallies = periods.map((period) => change(readTally(scoring, rows.find((row) => row.period === period)?.tally)));
  const data = periods.map((period, at) => ({
    scope,
    userId,
    leaderboard,
    period,
    ...standingColumns(scoring, tallies[at]),
  }));
  await upsertStandings(dialect, transaction, data);
  return tallies;
}

/** Prisma's own upsert takes one row at a time. This SQL is the same on both databases. */
async function upsertStandings(dialect: Dialect, transaction: Transaction, rows: readonly Standing[]): Promise<void> {
  const values = rows.map(
    (row) => sql`(${row.scope}, ${row.userId}, ${row.leaderboard}, ${row.period}, ${row.games}, ${row.provisional},
      ${row.scoreKey}, ${row.actualKey}, ${row.tieKey}, ${row.tally})`,
  );
  await transaction.$executeRaw`
    INSERT INTO ${dialect.table('Standing')} (scope, "userId", leaderboard, period, games, provisional, "scoreKey", "actualKey", "tieKey", tally)
    VALUES ${join(values)}
    ON CONFLICT (scope, "userId", leaderboard, period) DO UPDATE SET
      games = excluded.games, provisional = excluded.provisional, "scoreKey" = excluded."scoreKey",
      "actualKey" = excluded."actualKey", "tieKey" = excluded."tieKey", tally = excluded.tally`;
}
