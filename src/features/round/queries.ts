import { z } from 'zod';
import type { Services } from '../../engine/feature.js';
import type { Transaction } from '../../store/drivers/driver.js';
import type { Prisma, Round as RoundRow } from '../../store/generated/sqlite/client.js';
import { readJson } from '../../store/json.js';
import { asConflict, updateRow } from '../../store/matches.js';
import { ROUND_KINDS, type Round, roundState, roundStatus } from './round.js';

function toRow({ id, scope, channel, hostId, kind, status, version, deadline, ...state }: Round): RoundRow {
  return {
    ...{ id, scope, channel, kind, status, version, hostId: hostId ?? null, deadline: new Date(deadline) },
    slot: status === 'closed' ? null : JSON.stringify([scope, channel]),
    state: JSON.stringify(state),
  };
}

export function roundFromRow({ hostId, kind, status, deadline, state, slot: _, ...row }: RoundRow): Round {
  return {
    ...{ ...row, hostId: hostId ?? undefined, deadline: deadline.getTime() },
    ...{ kind: z.enum(ROUND_KINDS).parse(kind), status: roundStatus.parse(status) },
    ...readJson(roundState, state),
  };
}

/** The newest first. */
export async function findRounds({ database }: Services, where: Prisma.RoundWhereInput, take = 1): Promise<Round[]> {
  return (await database.client.round.findMany({ where, orderBy: { id: 'desc' }, take })).map(roundFromRow);
}

/** Throws a `Conflict` if the channel has a round open. */
export async function createRound(client: Transaction, round: Round): Promise<void> {
  await client.round.createMany({ data: toRow(round) }).catch(asConflict);
}

/** Joining and playing never write to the round, so a crowd does not queue for its row. */
export async function saveRound(client: Transaction, changed: Round): Promise<Round> {
  const round = { ...changed, version: changed.version + 1 };
  const { status, state, slot, version } = toRow(round);
  await updateRow(client.round, round, { status, state, slot, version });
  return round;
}

/** Of all who have joined, but one. */
export async function namesIn(
  { database: { client } }: Services,
  { scope, id }: Pick<Round, 'scope' | 'id'>,
  except: string,
): Promise<string[]> {
  const [userId, select] = [{ not: except }, { player: { select: { name: true } } }];
  const seats = await client.seat.findMany({ where: { scope, roundId: id, userId }, select });
  const games = await client.game.findMany({ where: { scope, event: id, userId }, select });
  return [...seats, ...games].map(({ player }) => player.name);
}
