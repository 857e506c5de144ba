// Reads leaderboards from running totals, so the number of games played does not matter.

import { type Period, periodKey, seasonKey, type Today } from '../../common/calendar.js';
import { settingsOf, todayOf } from '../../engine/context.js';
import type { Context, Leaderboard } from '../../engine/feature.js';
import type { Database } from '../../store/database.js';
import type { Client } from '../../store/drivers/driver.js';
import type { Prisma, Standing } from '../../store/generated/sqlite/client.js';
import type { ScopeSettings } from '../../store/settings.js';
import { type Counts, readTally, type Score, scoreOf, talliesInRealm } from '../../store/tallies.js';

/** Where and when standings are asked for. */
export interface Place {
  readonly realm: string;
  readonly settings: ScopeSettings;
  readonly today: Today;
}

/** One leaderboard, as somebody has asked to see it. */
export interface Listing extends Place {
  readonly leaderboard: Leaderboard;
  readonly period: Period;
  /** With that period: which one, if not the present. */
  readonly season?: number;
  readonly sort: 'adjusted' | 'actual';
}

export interface RankedRow extends Score {
  /** Equal rows share a rank. */
  readonly rank: number;
  readonly userId: string;
  readonly name: string;
  readonly tally: Counts;
}

type NamedStanding = Standing & { player: { name: string } };

/** For one page at most: over a composite key, Prisma takes two parameters for each row. */
export const WITH_NAME = { player: { select: { name: true } } } as const;

export async function placeOf(context: Context): Promise<Place> {
  return { realm: context.request.realm, settings: await settingsOf(context), today: await todayOf(context) };
}

function whereOf({ settings, leaderboard, period, season, today }: Listing): Prisma.StandingWhereInput {
  const { id: scope, removed } = settings;
  const listed = { games: { gt: 0 }, ...(removed.length > 0 && { NOT: { userId: { in: removed } } }) };
  return {
    scope,
    leaderboard: leaderboard.name,
    period: season ? seasonKey(season) : periodKey(period, today.now, settings),
    ...listed,
  };
}

async function withRealm(database: Database, { realm, leaderboard }: Listing, rows: RankedRow[]): Promise<RankedRow[]> {
  const { withRealm: join } = leaderboard;
  if (!join || rows.length === 0) return rows;
  const everywhere = await talliesInRealm(
    database,
    realm,
    rows.map(({ userId }) => userId),
    leaderboard,
  );
  return rows.map((row) => ({ ...row, tally: join(row.tally, everywhere(row.userId)) }));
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

export async function rankedRows(
  database: Database,
  listing: Listing,
  skip: number,
  take: number,
): Promise<RankedRow[]> {
  const { client } = database;
  const key = keyOf(listing);
  const orderBy = ['provisional', key, 'tieKey', 'userId'].map((column) => ({ [column]: 'asc' }));
  const rows = await client.standing.findMany({ where: whereOf(listing), orderBy, skip, take, include: WITH_NAME });
  const firstRank = skip > 0 && rows.length > 0 ? await rankOf(client, listing, rows[0]) : 1;
  const page = rows.flatMap((row) => {
    const tiesFrom = rows.findIndex(
      (other) => other.provisional === row.provisional && other[key] === row[key] && other.tieKey === row.tieKey,
    );
    return ranked(listing, row, tiesFrom === 0 ? firstRank : skip + tiesFrom + 1);
  });
  return withRealm(database, listing, page);
}

export async function rowOf(database: Database, listing: Listing, userId: string): Promise<RankedRow | undefined> {
  const { client } = database;
  const row = await client.standing.findFirst({ where: { ...whereOf(listing), userId }, include: WITH_NAME });
  return row
    ? (await withRealm(database, listing, ranked(listing, row, await rankOf(client, listing, row))))[0]
    : undefined;
}

export function rowJson({ leaderboard, today }: Listing, row: RankedRow): object {
  const { rank, name, games, score, margin, provisional, actual, tally } = row;
  const withLuck = actual && { actual: actual.score, actualMargin: actual.margin };
  return { rank, player: name, games, score, margin, provisional, ...withLuck, ...leaderboard.json?.(tally, today) };
}

export function pluralsOf(all: readonly { name: string }[]): Record<string, string> {
  return Object.fromEntries(all.map(({ name }) => [`${name}s`, name]));
}
