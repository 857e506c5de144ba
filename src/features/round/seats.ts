// Who is in a round, under what name, and in a class with what hiding.

import { randomInt } from 'node:crypto';
import { z } from 'zod';
import { range } from '../../common/vectors.js';
import type { Services } from '../../engine/feature.js';
import type { MatchStore } from '../../engine/match/kind.js';
import type { EndedGame, Game } from '../../game/game.js';
import { rowOfGame } from '../../game/queries.js';
import { countsSchema, draftSchema } from '../../rules/schemas.js';
import type { Transaction } from '../../store/drivers/driver.js';
import type { Prisma, Seat as SeatRow } from '../../store/generated/sqlite/client.js';
import { readJson } from '../../store/json.js';
import { asConflict, Conflict, insertRow, type Match, updateRow } from '../../store/matches.js';
import type { PlayerKey } from '../../store/players.js';
import { Refusal } from '../../words/refusal.js';
import { clipped, NAME_LENGTH } from '../../words/users-text.js';
import { t } from '../../words/words.js';
import { atStep, changeRound, markIn, type Round, roundFromRow } from './round.js';

export const MAX_PLAYERS = 10_000;
/** Past this many of one name, a namesake's number is drawn. */
const NUMBERED = 50;

export const seatState = z.object({
  draft: draftSchema,
  hiding: countsSchema.optional(),
  /** In a contest, of the puzzles that have ended. */
  mistakes: z.number().optional(),
});

/** As a match, it is one player's part in a class until the hidings are dealt. */
export interface Seat extends Match, PlayerKey, z.output<typeof seatState> {
  readonly round: Round;
  readonly lastAction: string;
  readonly name: string;
  readonly isRemoved?: boolean;
  readonly hasFinished?: boolean;
  readonly played?: number;
  readonly solved?: number;
}

function hidingColumns({
  version,
  lastAction,
  draft,
  hiding,
}: Seat): Pick<SeatRow, 'version' | 'state' | 'order' | 'hasHidden'> {
  return { version, state: JSON.stringify({ draft, hiding }), order: lastAction, hasHidden: hiding !== undefined };
}

function seatFromRow(
  { id, scope, userId, name, isRemoved, hasFinished, played, solved, version, order, state }: SeatRow,
  round: Round,
): Seat {
  const deadline = round.status === 'hiding' ? round.deadline : undefined;
  return {
    id,
    scope,
    userId,
    name,
    isRemoved,
    hasFinished,
    played: played ?? 0,
    solved: solved ?? 0,
    version,
    round,
    deadline,
    lastAction: order,
    ...readJson(seatState, state),
  };
}

/** The latest few. */
export async function findSeats({ database }: Services, where: Prisma.SeatWhereInput): Promise<Seat[]> {
  const rows = await database.client.seat.findMany({
    where,
    orderBy: { order: 'desc' },
    take: 20,
    include: { round: true },
  });
  return rows.map((row) => seatFromRow(row, roundFromRow(row.round)));
}

export async function seatIn({ database }: Services, round: Round, userId: string): Promise<Seat | undefined> {
  const row = await database.client.seat.findFirst({ where: { roundId: round.id, userId } });
  return row ? seatFromRow(row, round) : undefined;
}

/** The same for names that a reader cannot tell apart by case, spacing or unseen characters. */
function fold(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Gives `write` a name that nobody else in the round has: the second Ann is “Ann 2”. */
function withFreeName(
  services: Services,
  { round, userId, name: wanted }: Seat,
  write: (transaction: Transaction, names: Pick<SeatRow, 'name' | 'folded'>) => Promise<unknown>,
): Promise<unknown> {
  const stem = clipped(wanted, NAME_LENGTH - 4);
  async function freeAmong(transaction: Transaction, names: readonly string[]): Promise<string | undefined> {
    const where = { roundId: round.id, folded: { in: names.map(fold) }, userId: { not: userId } };
    const taken = await transaction.seat.findMany({ where, select: { folded: true } });
    return names.find((name) => !taken.some(({ folded }) => folded === fold(name)));
  }
  return atStep(
    services,
    round,
    async (transaction) => {
      const name =
        (await freeAmong(transaction, [wanted])) ??
        (await freeAmong(
          transaction,
          range(NUMBERED).map((at) => `${stem} ${at + 2}`),
        )) ??
        `${clipped(wanted, NAME_LENGTH - 7)} ${randomInt(100_000, 1_000_000)}`;
      return write(transaction, { name, folded: fold(name) }).catch(asConflict);
    },
    `${round.id} ${fold(wanted)}`,
  );
}

/** With the `game` that they begin at once, if any. Throws a `Conflict` if the round has moved on. */
export async function takeSeat(services: Services, seat: Seat, game?: Game): Promise<void> {
  const { id, scope, userId, round } = seat;
  await withFreeName(services, seat, async (transaction, names) => {
    if ((await transaction.seat.count({ where: { roundId: round.id } })) >= MAX_PLAYERS)
      throw new Refusal(t('round.full', { most: MAX_PLAYERS }), { name: 'play' });
    await transaction.seat.createMany({
      data: { id, scope, userId, roundId: round.id, ...names, ...hidingColumns(seat) },
    });
    if (game) await insertRow(services.database, 'Game', rowOfGame(game), transaction);
  });
}

/** Only in the rounds that are open. */
export async function renameInRounds(services: Services, player: PlayerKey, name: string): Promise<void> {
  const isOpen = { status: { not: 'closed' }, deadline: { gt: new Date(services.clock()) } };
  await services.database.client.round.updateMany({
    where: { scope: player.scope, hostId: player.userId, ...isOpen },
    data: { hostName: name },
  });
  for (const seat of await findSeats(services, { ...player, isRemoved: false, round: isOpen })) {
    await withFreeName(services, { ...seat, name }, (transaction, data) =>
      transaction.seat.updateMany({ where: { id: seat.id }, data }),
    ).catch((error: unknown) => error instanceof Conflict || Promise.reject(error));
  }
}

/** In alphabetical order. */
export function namesIn(
  { database }: Services,
  { id: roundId }: Round,
  skip: number,
  take: number,
): Promise<Pick<SeatRow, 'id' | 'name' | 'isRemoved'>[]> {
  const select = { id: true, name: true, isRemoved: true };
  return database.client.seat.findMany({
    where: { roundId },
    orderBy: [{ folded: 'asc' }, { id: 'asc' }],
    select,
    skip,
    take,
  });
}

/** Each of their rounds gets a new version, by which every replica knows to read its results again. */
export async function leaveRounds(services: Services, { scope, userId }: PlayerKey): Promise<void> {
  const { database } = services;
  for (const { round } of await findSeats(services, { scope, userId, round: { status: 'searching' } })) {
    const left = [...(round.left ?? []), markIn(round, userId)];
    if (round.puzzles) await changeRound(services, round, async () => ({ left }));
  }
  const { table } = database.dialect;
  await database.transaction(async (transaction) => {
    await transaction.round.updateMany({
      where: { scope, hostId: userId },
      data: { hostId: null, hostName: null, version: { increment: 1 } },
    });
    // Prisma's own filter would look at every round.
    await transaction.$executeRaw`UPDATE ${table('Round')} SET version = version + 1
      WHERE id IN (SELECT "roundId" FROM ${table('Seat')} WHERE scope = ${scope} AND "userId" = ${userId})`;
    await transaction.seat.deleteMany({ where: { scope, userId } });
  });
}

export const seatStore: MatchStore<Seat> = {
  table: 'Seat',
  find: async (services, scope, id) => (await findSeats(services, { scope, id }))[0],
  async write(services, seat) {
    const write = (client?: Transaction): Promise<void> =>
      updateRow(services.database, 'Seat', seat, hidingColumns(seat), client);
    // Only a whole hiding matters to the deal.
    await (seat.hiding ? atStep(services, seat.round, write) : write());
    return seat;
  },
  unfinished: (services, player) => findSeats(services, { ...player, isRemoved: false, round: { status: 'hiding' } }),
};

/** Its player's seat, if the game ended while its round was open. The close waits for this, or this for the close. */
export function seatInTime({ event: roundId = '', userId, endedAt }: EndedGame): Prisma.SeatWhereInput {
  return { roundId, userId, round: { status: 'searching', deadline: { gt: new Date(endedAt) } } };
}
