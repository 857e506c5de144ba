// Reads leaderboards from running totals, so the number of games played does not matter.

import type { Period } from '../../common/calendar.js';
import { periodKey } from '../../common/calendar.js';
import type { Leaderboard } from '../../engine/leaderboard.js';
import type { Client } from '../../store/drivers/driver.js';
import type { Prisma, Standing } from '../../store/generated/sqlite/client.js';
import type { Counts, Score } from '../../store/tallies.js';
import { readTally, scoreOf } from '../../store/tallies.js';

/** One leaderboard, as somebody has asked to see it. */
export interface Listing {
  readonly scope: string;
  readonly leaderboard: Leaderboard;
  readonly period: Period;
  readonly sort: 'adjusted' | 'actual';
  /** Decides which week or month is meant. */
  readonly now: number;
}

export interface RankedRow extends Score {
  /** Equal rows share a rank. */
  readonly rank: number;
  readonly userId: string;
  readonly name: string;
  readonly tally: Counts;
}

type NamedStanding = Standing & { player: { name: string } };

const WITH_NAME = { player: { select: { name: true } } } as const;

function whereOf({ scope, leaderboard, period, now }: Listing): Prisma.StandingWhereInput {
  return { scope, leaderboard: leaderboard.name, period: periodKey(period, now), games: { gt: 0 } };
}

function keyOf({ sort }: Listing): 'scoreKey' | 'actualKey' {
  return sort === 'actual' ? 'actualKey' : 'scoreKey';
}

function ranked({ leaderboard }: Listing, row: NamedStanding, rank: number): RankedRow[] {
  const tally = readTally(leaderboard, row.tally);
  const score = scoreOf(leaderboard, tally);
  return score ? [{ ...score, rank, userId: row.userId, name: row.player.name, tally }] : [];
}

async function rankOf(client: Client, listing: Listing, row: Standing): Promise<number> {
  const key = keyOf(listing);
  const { provisional, tieKey } = row;
  const ahead = [
    ...(provisional ? [{ provisional: false }] : []),
    { provisional, [key]: { lt: row[key] } },
    { provisional, [key]: row[key], tieKey: { lt: tieKey } },
  ];
  return 1 + (await client.standing.count({ where: { ...whereOf(listing), OR: ahead } }));
}

export function countPlayers(client: Client, listing: Listing): Promise<number> {
  return client.standing.count({ where: whereOf(listing) });
}

/** The rows that rank above optimal play's 100%. */
export function countAboveOptimal(client: Client, listing: Listing): Promise<number> {
  return client.standing.count({ where: { ...whereOf(listing), provisional: false, [keyOf(listing)]: { lt: 1 } } });
}

export async function rankedRows(client: Client, listing: Listing, skip: number, take: number): Promise<RankedRow[]> {
  const key = keyOf(listing);
  const orderBy = ['provisional', key, 'tieKey', 'userId'].map((column) => ({ [column]: 'asc' }));
  const rows = await client.standing.findMany({ where: whereOf(listing), orderBy, skip, take, include: WITH_NAME });
  const firstRank = skip > 0 && rows.length > 0 ? await rankOf(client, listing, rows[0]) : 1;
  return rows.flatMap((row) => {
    const tiesFrom = rows.findIndex(
      (other) => other.provisional === row.provisional && other[key] === row[key] && other.tieKey === row.tieKey,
    );
    return ranked(listing, row, tiesFrom === 0 ? firstRank : skip + tiesFrom + 1);
  });
}

export async function rowOf(client: Client, listing: Listing, userId: string): Promise<RankedRow | undefined> {
  const row = await client.standing.findFirst({ where: { ...whereOf(listing), userId }, include: WITH_NAME });
  return row ? ranked(listing, row, await rankOf(client, listing, row))[0] : undefined;
}
