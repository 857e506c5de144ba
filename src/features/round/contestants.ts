// A contest's standings, and the table that shows them.

import { join, sqltag as sql } from '@prisma/client/runtime/client';
import type { Services } from '../../engine/feature.js';
import type { Transaction } from '../../store/drivers/driver.js';
import type { Seat as SeatRow } from '../../store/generated/sqlite/client.js';
import { readSettings } from '../../store/settings.js';
import { inSlices } from '../../store/slices.js';
import type { TableBlock } from '../../ui/card.js';
import { medalled, PAGE_ROWS, playerName } from '../../ui/podium.js';
import { amount } from '../../words/figures.js';
import { present, t } from '../../words/words.js';
import type { Round } from './round.js';
import { MAX_PLAYERS } from './seats.js';

export interface Contestant {
  readonly userId: string;
  readonly name: string;
  /** Absent until they have ended a puzzle. */
  readonly rank?: number;
  readonly played: number;
  readonly solved: number;
  readonly mistakes: number;
  readonly seconds: number;
}

/** If even the times are equal, whoever was done first leads. */
const BEST_FIRST = sql`solved DESC, mistakes, millis, "endedAt", id`;

function contestantOf({ userId, name, rank, played, solved, mistakes, millis }: SeatRow): Contestant {
  const figures = { played: played ?? 0, solved: solved ?? 0, mistakes: mistakes ?? 0, seconds: (millis ?? 0) / 1000 };
  return { userId, name, rank: rank ?? undefined, ...figures };
}

export async function fixRanks({ database }: Services, { id }: Round, transaction: Transaction): Promise<void> {
  const table = database.dialect.table('Seat');
  await transaction.seat.updateMany({ where: { roundId: id, isRemoved: true }, data: { rank: null } });
  await transaction.$executeRaw`
    UPDATE ${table} SET rank = ranked.place FROM (
      SELECT id AS seat, ROW_NUMBER() OVER (ORDER BY ${BEST_FIRST}) AS place FROM ${table}
      WHERE "roundId" = ${id} AND played > 0 AND NOT "isRemoved"
    ) ranked WHERE id = ranked.seat`;
}

/** The first few, while it is open. */
export async function leadersOf(
  { database: { client, dialect } }: Services,
  { id, scope }: Round,
): Promise<Contestant[]> {
  const { removed } = await readSettings(client, scope);
  const rows = await client.$queryRaw<SeatRow[]>`
    SELECT "userId", name, played, solved, mistakes, millis FROM ${dialect.table('Seat')}
    WHERE "roundId" = ${id} AND played > 0 AND NOT "isRemoved" AND "userId" NOT IN (${join(['', ...removed])})
    ORDER BY ${BEST_FIRST} LIMIT ${PAGE_ROWS}`;
  return rows.map((row, at) => ({ ...contestantOf(row), rank: at + 1 }));
}

/** Everyone, once it has closed. Those without a rank come last. */
export async function contestantsOf({ database }: Services, { id: roundId }: Round): Promise<Contestant[]> {
  const read = (last: SeatRow | undefined, take: number): Promise<SeatRow[]> =>
    database.client.seat.findMany({
      where: { roundId, isRemoved: false, userId: { gt: last?.userId } },
      orderBy: { userId: 'asc' },
      take,
    });
  const all: Contestant[] = [];
  for await (const rows of inSlices(read)) all.push(...rows.map(contestantOf));
  return all.sort((one, other) => (one.rank ?? MAX_PLAYERS + 1) - (other.rank ?? MAX_PLAYERS + 1));
}

/** It takes a solved puzzle to win. */
export function winnerAmong([first]: readonly Contestant[]): Contestant | undefined {
  return first?.rank === 1 && first.solved > 0 ? first : undefined;
}

/** “1:05” */
function clockFace(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${`${Math.floor(seconds % 60)}`.padStart(2, '0')}`;
}

/** The first rows, and the reader's own. While it is open, mistakes would show the puzzles to come at their worst. */
export function contestTable(
  { standings = [], puzzles, end }: { standings?: readonly Contestant[]; puzzles?: number; end?: object },
  most = PAGE_ROWS,
  readerId?: string,
): TableBlock {
  const shown = standings.filter(({ rank, userId }, at) => rank && (at < most || userId === readerId));
  return {
    kind: 'table',
    head: present(['#', t('common.player'), t('play.solved-column'), end && t('podium.lost'), t('round.time')]),
    wordsAt: 1,
    rows: shown.map(({ rank = 0, userId, name, played, solved, mistakes, seconds }) => ({
      cells: present([
        rank,
        solved > 0 ? medalled(rank, name, userId === readerId) : playerName(name, userId === readerId),
        `${solved}/${end ? puzzles : played}`,
        end && amount(mistakes),
        clockFace(seconds),
      ]),
      isMarked: userId === readerId,
    })),
  };
}
