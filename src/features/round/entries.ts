import { sqltag as sql } from '@prisma/client/runtime/client';
import type { Services, ServicesNow } from '../../engine/feature.js';
import { figuresSchema } from '../../game/stored.js';
import type { Hiding } from '../../rules/position.js';
import { countsSchema } from '../../rules/schemas.js';
import type { Transaction } from '../../store/drivers/driver.js';
import { readJson } from '../../store/json.js';
import { Conflict, isOverdue } from '../../store/matches.js';
import { readSettings } from '../../store/settings.js';
import { inSlices } from '../../store/slices.js';
import { type Figures, mistakesKey, placed } from '../../ui/podium.js';
import { fixRanks } from './contestants.js';
import { changeRound, findRounds, gameSlot, type Round, type Times, timesOf } from './round.js';
import { seatState } from './seats.js';

// Everyone in a round, with how they did.

export interface Entry {
  readonly userId: string;
  readonly name: string;
  readonly lastAction: string;
  /** In a class. */
  readonly hid?: Hiding;
  /** For a game that counts. A class has no ranks. */
  readonly finish?: {
    readonly result: Figures;
    readonly hiding: Hiding;
    readonly moves: readonly number[];
    readonly rank?: number;
  };
}

interface Row extends Record<'id' | 'userId' | 'name' | 'order' | 'state', string> {
  readonly endedAt: Date | null;
  readonly hasFinished: boolean;
  readonly gameId: string | null;
  readonly result: string;
  readonly hiding: string;
  readonly moves: string;
}

function entryOf({ userId, name, order, state, hasFinished, result, hiding, moves }: Row): Entry {
  const entry = { userId, name, lastAction: order, hid: readJson(seatState, state).hiding };
  if (!hasFinished) return entry;
  const [searched, route] = [hiding, moves].map((stored) => readJson(countsSchema, stored));
  return { ...entry, finish: { result: readJson(figuresSchema, result), hiding: searched, moves: route } };
}

export function scoresOf({ outcome }: Round): number[] | undefined {
  return outcome?.scores?.flatMap(([score, times]) => Array<number>(times).fill(score));
}

/** The best first, and those who did not finish last. Equals stand in the order in which they ended, or else began. */
export async function entriesOf(
  { database }: Services,
  round: Round,
  client: Transaction = database.client,
): Promise<Entry[]> {
  const { table, json } = database.dialect;
  const read = (last: Row | undefined, take: number): Promise<Row[]> => client.$queryRaw`
    SELECT seat.*, game.id AS "gameId", game.result, game.moves, ${json(sql`game.setup`)} ->> 'hiding' AS hiding
    FROM (
      SELECT id, "userId", name, "order", state, "endedAt", "hasFinished" FROM ${table('Seat')}
      WHERE "roundId" = ${round.id} AND "userId" > ${last?.userId ?? ''} AND NOT "isRemoved" ORDER BY "userId" LIMIT ${take}
    ) seat LEFT JOIN ${table('Game')} game ON game.slot = ${gameSlot(round, '')} || seat."userId"
    ORDER BY seat."userId"`;
  const timed: { entry: Entry; ended: number; began: string }[] = [];
  for await (const rows of inSlices(read)) {
    for (const row of rows)
      timed.push({
        entry: entryOf(row),
        ended: row.endedAt?.getTime() ?? Number.MAX_VALUE,
        began: row.gameId ?? `~${row.id}`,
      });
  }
  const entries = timed
    .sort((one, other) => one.ended - other.ended || (one.began < other.began ? -1 : 1))
    .map(({ entry }) => entry);
  const others = entries.filter(({ finish }) => !finish);
  if (round.kind === 'class') return [...entries.filter(({ finish }) => finish), ...others];
  const finishers = entries.flatMap(({ finish, ...entry }) =>
    finish ? { ...entry, finish, result: finish.result } : [],
  );
  const ranked = placed(finishers, scoresOf(round)).map(({ rank, result: _, ...entry }) => ({
    ...entry,
    finish: { ...entry.finish, rank },
  }));
  return [...ranked, ...others];
}

function scoresIn({ kind }: Round, entries: readonly Entry[]): Times<number> {
  const results = entries.flatMap(({ finish }) => finish?.result ?? []);
  return timesOf(results.map((result) => (kind === 'race' ? mistakesKey(result) : result.payoff)));
}

/** Fixes the results. A game that is still open can be played to its end, and changes nothing. */
export function close(services: ServicesNow, round: Round): Promise<Round> {
  const { id: roundId, scope, kind, deadline } = round;
  return changeRound(services, round, async (transaction) => {
    if (kind === 'race') {
      const { removed } = await readSettings(transaction, scope);
      await transaction.seat.updateMany({ where: { roundId, userId: { in: removed } }, data: { isRemoved: true } });
    }
    const how = isOverdue(round, services.now) ? 'deadline' : 'closed';
    const outcome = { how, at: Math.min(services.now, deadline) } as const;
    if (round.puzzles) {
      await fixRanks(services, round, transaction);
      return { status: 'closed', outcome, left: undefined };
    }
    const entries = await entriesOf(services, round, transaction);
    const hidden =
      kind === 'class' ? (round.hidden ?? timesOf(entries.flatMap(({ hid }) => (hid ? [hid] : [])))) : undefined;
    return { status: 'closed', hidden, outcome: { ...outcome, scores: scoresIn(round, entries) } };
  });
}

/** The newest such round, closed if its time has run out. */
export async function loadRound(
  services: ServicesNow,
  where: Parameters<typeof findRounds>[1],
): Promise<Round | undefined> {
  const [round] = await findRounds(services, where);
  if (!round || round.outcome || !isOverdue(round, services.now)) return round;
  return close(services, round).catch((error: unknown) =>
    error instanceof Conflict ? loadRound(services, where) : Promise.reject(error),
  );
}

/** Takes a player out of the counts, the ranks and the average, or puts them back. The host may do so after the close too. */
export async function setRemoved(services: Services, round: Round, id: string, isRemoved: boolean): Promise<void> {
  try {
    await changeRound(services, round, async (transaction) => {
      await transaction.seat.updateMany({ where: { id, roundId: round.id }, data: { isRemoved } });
      const { outcome } = round;
      if (outcome && round.puzzles) await fixRanks(services, round, transaction);
      return outcome && !round.puzzles
        ? { outcome: { ...outcome, scores: scoresIn(round, await entriesOf(services, round, transaction)) } }
        : {};
    });
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
    for (const newer of await findRounds(services, { id: round.id })) await setRemoved(services, newer, id, isRemoved);
  }
}
