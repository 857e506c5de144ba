// The hidings of a class, as they are stored.

import { z } from 'zod';
import type { Services } from '../../engine/feature.js';
import type { MatchStore } from '../../engine/match/kind.js';
import type { Hiding } from '../../rules/position.js';
import { countsSchema, draftSchema } from '../../rules/schemas.js';
import type { Transaction } from '../../store/drivers/driver.js';
import type { Prisma, Seat as SeatRow } from '../../store/generated/sqlite/client.js';
import { readJson } from '../../store/json.js';
import { asConflict, type Match, updateRow } from '../../store/matches.js';
import type { PlayerKey } from '../../store/players.js';
import { roundFromRow } from './queries.js';
import type { Round } from './round.js';

const seatState = z.object({ draft: draftSchema, hiding: countsSchema.optional() });

/** One player's part in a class, until the hidings are dealt. */
export interface Seat extends Match, PlayerKey, z.output<typeof seatState> {
  readonly round: Round;
  readonly lastAction: string;
}

export interface Sitter {
  readonly userId: string;
  readonly name: string;
  readonly hiding?: Hiding;
}

function toRow({ id, scope, userId, version, round, lastAction, draft, hiding }: Seat): SeatRow {
  const state = JSON.stringify({ draft, hiding });
  return { id, scope, userId, version, state, roundId: round.id, order: lastAction, hasHidden: hiding !== undefined };
}

export async function findSeats({ database }: Services, where: Prisma.SeatWhereInput): Promise<Seat[]> {
  const rows = await database.client.seat.findMany({ where, orderBy: { order: 'desc' }, include: { round: true } });
  return rows.map(({ id, scope, userId, version, order, state, round: row }) => {
    const round = roundFromRow(row);
    const deadline = round.status === 'hiding' ? round.deadline : undefined;
    return { id, scope, userId, version, round, deadline, lastAction: order, ...readJson(seatState, state) };
  });
}

export async function createSeat(client: Transaction, seat: Seat): Promise<void> {
  await client.seat.createMany({ data: toRow(seat) }).catch(asConflict);
}

/** In the order in which they joined. */
export async function sittersOf({ database }: Services, { id: roundId }: Round): Promise<Sitter[]> {
  const include = { player: { select: { name: true } } };
  const rows = await database.client.seat.findMany({ where: { roundId }, orderBy: { id: 'asc' }, include });
  return rows.map(({ userId, player, state }) => ({
    userId,
    name: player.name,
    hiding: readJson(seatState, state).hiding,
  }));
}

export function hidingsOf(sitters: readonly Sitter[]): Hiding[] {
  return sitters.flatMap(({ hiding }) => (hiding ? [hiding] : [])).sort();
}

export const seatStore: MatchStore<Seat> = {
  rows: (client) => client.seat,
  find: async (services, scope, id) => (await findSeats(services, { scope, id }))[0],
  async write({ database }, seat) {
    const { state, hasHidden, order, version } = toRow(seat);
    await updateRow(database.client.seat, seat, { state, hasHidden, order, version });
    return seat;
  },
  unfinished: (services, player) => findSeats(services, { ...player, round: { status: 'hiding' } }),
};
