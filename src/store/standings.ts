// Reads leaderboards from running totals, so the number of games played does not matter.
import { type Period, periodKey } from '../common/calendar.js';
import { type Score, scoreOf } from '../game/scores.js';
import type { Leaderboard, Tallies } from '../game/tallies.js';
import type { Database } from './database.js';
import type { Prisma, Standing } from './generated/sqlite/client.js';
import type { PlayerKey } from './players.js';
import { lifetimeTally, readTally } from './tallies.js';

export interface Table {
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
  readonly tally: Tallies[Leaderboard];
}

export interface Standings {
  size(table: Table): Promise<number>;
  /** The rows that rank above optimal play's 100%. */
  aboveOptimal(table: Table): Promise<number>;
  rows(table: Table, skip: number, take: number): Promise<RankedRow[]>;
  rowOf(table: Table, userId: string): Promise<RankedRow | undefined>;
  lifetime<Name extends Leaderboard>(player: PlayerKey, leaderboard: Name): Promise<Tallies[Name]>;
}

type Row = Standing & { player: { name: string } };

const WITH_NAME = { player: { select: { name: true } } } as const;

function whereOf({ scope, leaderboard, period, now }: Table): Prisma.StandingWhereInput {
  return { scope, leaderboard, period: periodKey(period, now), games: { gt: 0 } };
}

function keyOf({ sort }: Table): 'scoreKey' | 'actualKey' {
  return sort === 'actual' ? 'actualKey' : 'scoreKey';
}

function ranked({ leaderboard }: Table, row: Row, rank: number): RankedRow[] {
  const tally = readTally(leaderboard, row.tally);
  const score = scoreOf(leaderboard, tally);
  return score ? [{ ...score, rank, userId: row.userId, name: row.player.name, tally }] : [];
}

export function createStandings({ client }: Database): Standings {
  async function rankOf(table: Table, row: Row): Promise<number> {
    const key = keyOf(table);
    const { provisional, tieKey } = row;
    const ahead = [
      ...(provisional ? [{ provisional: false }] : []),
      { provisional, [key]: { lt: row[key] } },
      { provisional, [key]: row[key], tieKey: { lt: tieKey } },
    ];
    return 1 + (await client.standing.count({ where: { ...whereOf(table), OR: ahead } }));
  }

  return {
    size: (table) => client.standing.count({ where: whereOf(table) }),
    aboveOptimal: (table) =>
      client.standing.count({ where: { ...whereOf(table), provisional: false, [keyOf(table)]: { lt: 1 } } }),
    async rows(table, skip, take) {
      const key = keyOf(table);
      const orderBy = ['provisional', key, 'tieKey', 'userId'].map((column) => ({ [column]: 'asc' }));
      const rows = await client.standing.findMany({ where: whereOf(table), orderBy, skip, take, include: WITH_NAME });
      const firstRank = skip > 0 && rows.length > 0 ? await rankOf(table, rows[0]) : 1;
      return rows.flatMap((row) => {
        const tiesFrom = rows.findIndex(
          (other) => other.provisional === row.provisional && other[key] === row[key] && other.tieKey === row.tieKey,
        );
        return ranked(table, row, tiesFrom === 0 ? firstRank : skip + tiesFrom + 1);
      });
    },
    async rowOf(table, userId) {
      const row = await client.standing.findFirst({ where: { ...whereOf(table), userId }, include: WITH_NAME });
      return row ? ranked(table, row, await rankOf(table, row))[0] : undefined;
    },
    lifetime: (player, leaderboard) => lifetimeTally(client, player, leaderboard),
  };
}
