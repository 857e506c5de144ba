// Writes running totals, in the transaction that ends a game and with its player locked.
import { join, sqltag as sql } from '@prisma/client/runtime/client';
import { PERIODS, periodKey } from '../common/calendar.js';
import { scoreOf } from '../game/scores.js';
import { EMPTY_TALLIES, type Leaderboard, type Tallies } from '../game/tallies.js';
import type { Transaction } from './drivers/driver.js';
import type { Standing } from './generated/sqlite/client.js';
import type { PlayerKey } from './players.js';

export function readTally<Name extends Leaderboard>(leaderboard: Name, stored = '{}'): Tallies[Name] {
  return { ...EMPTY_TALLIES[leaderboard], ...JSON.parse(stored) };
}

/** Rounded, so that the noise of summing never splits a tie. */
function sortKey(key: number): number {
  return Math.round(key * 1e9) / 1e9;
}

export async function lifetimeTally<Name extends Leaderboard>(
  client: Transaction,
  { scope, userId }: PlayerKey,
  leaderboard: Name,
): Promise<Tallies[Name]> {
  const where = { scope_userId_leaderboard_period: { scope, userId, leaderboard, period: periodKey('all', 0) } };
  const row = await client.standing.findUnique({ where, select: { tally: true } });
  return readTally(leaderboard, row?.tally);
}

export function standingColumns<Name extends Leaderboard>(
  leaderboard: Name,
  tally: Tallies[Name],
): Omit<Standing, 'scope' | 'userId' | 'leaderboard' | 'period'> {
  const score = scoreOf(leaderboard, tally);
  return {
    games: tally.games,
    provisional: score?.provisional ?? true,
    scoreKey: sortKey(score?.key ?? 0),
    actualKey: sortKey(score?.actual?.score ?? score?.key ?? 0),
    tieKey: -(score?.tieBreak ?? 0) || 0,
    tally: JSON.stringify(tally),
  };
}

/** Applies `change` to the week, the month and all time. */
export async function changeTallies<Name extends Leaderboard>(
  transaction: Transaction,
  { scope, userId }: PlayerKey,
  leaderboard: Name,
  time: number,
  change: (tally: Tallies[Name]) => Tallies[Name],
): Promise<void> {
  const periods = PERIODS.map((period) => periodKey(period, time));
  const where = { scope, userId, leaderboard, period: { in: periods } };
  const rows = await transaction.standing.findMany({ where, select: { period: true, tally: true } });
  const data = periods.map((period) => {
    const stored = rows.find((row) => row.period === period);
    const tally = change(readTally(leaderboard, stored?.tally));
    return { scope, userId, leaderboard, period, ...standingColumns(leaderboard, tally) };
  });
  await upsertStandings(transaction, data);
}

/** Prisma's own upsert takes one row at a time. This SQL is the same on both databases. */
async function upsertStandings(transaction: Transaction, rows: readonly Standing[]): Promise<void> {
  const values = rows.map(
    (row) => sql`(${row.scope}, ${row.userId}, ${row.leaderboard}, ${row.period}, ${row.games}, ${row.provisional},
      ${row.scoreKey}, ${row.actualKey}, ${row.tieKey}, ${row.tally})`,
  );
  await transaction.$executeRaw`
    INSERT INTO "Standing" (scope, "userId", leaderboard, period, games, provisional, "scoreKey", "actualKey", "tieKey", tally)
    VALUES ${join(values)}
    ON CONFLICT (scope, "userId", leaderboard, period) DO UPDATE SET
      games = excluded.games, provisional = excluded.provisional, "scoreKey" = excluded."scoreKey",
      "actualKey" = excluded."actualKey", "tieKey" = excluded."tieKey", tally = excluded.tally`;
}
