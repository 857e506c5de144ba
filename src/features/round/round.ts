import { createHash } from 'node:crypto';
import { z } from 'zod';
import { groupsOf } from '../../common/vectors.js';
import type { Services } from '../../engine/feature.js';
import { oddsSchema } from '../../game/stored.js';
import { THEMES } from '../../hiders/themes.js';
import { boardSchema, countsSchema, worthShape } from '../../rules/schemas.js';
import type { Database } from '../../store/database.js';
import type { Transaction } from '../../store/drivers/driver.js';
import type { Prisma, Round as RoundRow } from '../../store/generated/sqlite/client.js';
import { readJson } from '../../store/json.js';
import { Conflict, insertRow, type Match, updateRow } from '../../store/matches.js';
import type { PlayerKey } from '../../store/players.js';

export const ROUND_KINDS = ['race', 'class'] as const;

/** A class hides first. A race begins with the search. */
export const roundStatus = z.enum(['hiding', 'searching', 'closed']);

/** A list with many repeats: each item once, with how often it came. */
export type Times<Item> = [item: Item, times: number][];

function timesSchema<Item>(item: z.ZodType<Item>): z.ZodType<Times<Item>> {
  return z.array(z.tuple([item, z.int()]));
}

export function timesOf<Item>(items: readonly Item[]): Times<Item> {
  return groupsOf(items, String)
    .map((alike): Times<Item>[number] => [alike[0], alike.length])
    .sort();
}

const puzzleSchema = z.object({
  board: boardSchema,
  odds: oddsSchema,
  value: z.number(),
  theme: z.enum(THEMES),
  level: z.int(),
  /** The most that a route's mistakes can come to. */
  worst: z.number(),
});

export type ContestPuzzle = z.output<typeof puzzleSchema>;

export const roundState = z.object({
  board: boardSchema,
  ...worthShape,
  /** In a race, those that each player's hiding is drawn from. In a class, the optimal Hider's. */
  odds: oddsSchema,
  /** The odds are on show. */
  isPuzzle: z.boolean(),
  /** In a contest. The board above is the first one's. */
  puzzles: z.array(puzzleSchema).optional(),
  /** The one that was asked for. */
  level: z.int().optional(),
  /** Until a contest closes: a mark of each player who has used `forget` in it, and so knows its puzzles. */
  left: z.array(z.string()).optional(),
  /** Its host's. */
  language: z.string().optional(),
  /** How long it was opened for. */
  minutes: z.int().optional(),
  /** The class's hidings, once they are dealt. Sorted, so that none can be traced to a player. */
  hidden: timesSchema(countsSchema).optional(),
  /** An earlier release's form of `hidden`, with one for each player. */
  hidings: z.array(countsSchema).optional(),
  outcome: z
    .object({
      how: z.enum(['closed', 'deadline']),
      at: z.number(),
      /** The finishers' mistakes in a race, and their payoffs in a class. So a name that goes moves no rank or average. */
      scores: timesSchema(z.number()).optional(),
    })
    .optional(),
});

export interface Round extends Match, Omit<z.output<typeof roundState>, 'hidings'> {
  readonly channel: string;
  readonly hostId?: string;
  readonly hostName?: string;
  /** For the weekly contest. */
  readonly week?: string;
  readonly kind: (typeof ROUND_KINDS)[number];
  readonly status: z.output<typeof roundStatus>;
  readonly deadline: number;
}

/** What a player's game in the round holds, so that they get only one of each puzzle. */
export function gameSlot({ id }: Round, userId: string, puzzle = 1): string {
  return `round:${id}${puzzle > 1 ? `#${puzzle}` : ''}:${userId}`;
}

/** It is too short to give an id back. */
export function markIn({ id }: Round, userId: string): string {
  return createHash('sha256').update(`${id} ${userId}`).digest('hex').slice(0, 5);
}

export function channelSlot(scope: string, channel: string): string {
  return JSON.stringify([scope, channel]);
}

function toRow({
  id,
  scope,
  channel,
  hostId,
  hostName,
  week,
  kind,
  status,
  version,
  deadline,
  ...state
}: Round): RoundRow {
  return {
    id,
    scope,
    channel,
    kind,
    status,
    version,
    hostId: hostId ?? null,
    hostName: hostName ?? null,
    deadline: new Date(deadline),
    week: week ?? null,
    // Or anyone could keep the weekly contest out with a long round.
    slot: status === 'closed' || week ? null : channelSlot(scope, channel),
    state: JSON.stringify(state),
  };
}

export function roundFromRow({
  hostId,
  hostName,
  week,
  kind,
  status,
  deadline,
  state,
  slot: _,
  ...row
}: RoundRow): Round {
  const { hidings, ...fixed } = readJson(roundState, state);
  return {
    ...row,
    hostId: hostId ?? undefined,
    hostName: hostName ?? undefined,
    week: week ?? undefined,
    deadline: deadline.getTime(),
    kind: z.enum(ROUND_KINDS).parse(kind),
    status: roundStatus.parse(status),
    hidden: hidings && timesOf(hidings),
    ...fixed,
  };
}

/** The newest first. */
export async function findRounds({ database }: Services, where: Prisma.RoundWhereInput, take = 1): Promise<Round[]> {
  return (await database.client.round.findMany({ where, orderBy: { id: 'desc' }, take })).map(roundFromRow);
}

/** Throws a `Conflict` if the channel has a round open. */
export async function createRound(database: Database, round: Round, client: Transaction): Promise<void> {
  await insertRow(database, 'Round', toRow(round), client);
}

/**
 * For a player's write that holds only at the round's present step. Throws a `Conflict` if it has moved on.
 * Players share the round's lock, so a crowd does not queue.
 */
export function atStep<Result>(
  { database }: Services,
  { id, status }: Round,
  write: (transaction: Transaction) => Promise<Result>,
  alone?: string,
): Promise<Result> {
  return database.transaction(
    async (transaction) => {
      if ((await transaction.round.count({ where: { id, status } })) === 0) throw new Conflict();
      return write(transaction);
    },
    { shared: id, alone },
  );
}

/** `change` sees every player's write that came before it, and no other comes until it is stored. */
export function changeRound(
  { database }: Services,
  round: Round,
  change: (transaction: Transaction) => Promise<Partial<Round>>,
): Promise<Round> {
  const [id, version] = [round.id, round.version + 1];
  return database.transaction(
    async (transaction) => {
      await updateRow(database, 'Round', { id, version }, { version }, transaction);
      const changed = { ...round, ...(await change(transaction)), version };
      const { status, state, slot } = toRow(changed);
      await transaction.round.updateMany({ where: { id }, data: { status, state, slot } });
      return changed;
    },
    { alone: id },
  );
}

/** The latest round in each channel in which the player has hosted one, the newest first. */
export async function latestHosted(services: Services, { scope, userId }: PlayerKey, take: number): Promise<Round[]> {
  const channels = await services.database.client.round.groupBy({
    by: ['channel'],
    where: { scope, hostId: userId },
    _max: { id: true },
    orderBy: { _max: { id: 'desc' } },
    take,
  });
  return findRounds(services, { id: { in: channels.flatMap(({ _max }) => _max.id ?? []) } }, take);
}

/** In its channel, from 1. */
export function numberOf({ database }: Services, { scope, channel, id }: Round): Promise<number> {
  return database.client.round.count({ where: { scope, channel, id: { lte: id } } });
}
