import { type Calendar, periodKeys } from '../../common/calendar.js';
import type { Services, ServicesNow } from '../../engine/feature.js';
import type { MatchStore } from '../../engine/match/kind.js';
import type { Database } from '../../store/database.js';
import type { Transaction } from '../../store/drivers/driver.js';
import type { Duel as DuelRow, Prisma } from '../../store/generated/sqlite/client.js';
import { readJson } from '../../store/json.js';
import { dateOf, insertRow, overdueQuery, updateRow } from '../../store/matches.js';
import { keyOfPlayer, type Recount, runsOf, Totals } from '../../store/migrations/totals.js';
import { lockPlayer, type PlayerKey } from '../../store/players.js';
import { changeTallies, lifetimeTally } from '../../store/tallies.js';
import { type Duel, duelState, duelStatus, movesRatings, type Outcome, SEATS, wasAccepted, withSide } from './duel.js';
import { addDuel, type DuelTally, duelLeaderboard, pairMark, pointsOf, rateDuel, ratingAt } from './rating.js';

const ENDED_SEARCHED = 20;
/** Of one player's open duels, typed commands reach this many. The others keep their buttons. */
const OPEN_SEARCHED = 100;

function toRow({ id, scope, status, version, deadline, ...state }: Duel): Omit<DuelRow, 'slot'> {
  const [challengerId, opponentId] = state.sides.map(({ player }) => player?.id ?? null);
  return {
    id,
    scope,
    status,
    version,
    deadline: dateOf(deadline),
    challengerId,
    opponentId,
    state: JSON.stringify(state),
  };
}

export function duelFromRow({ id, scope, status, version, deadline, state }: DuelRow): Duel {
  return {
    id,
    scope,
    status: duelStatus.parse(status),
    version,
    deadline: deadline?.getTime(),
    ...readJson(duelState, state),
  };
}

function playersOf({ scope, sides }: Duel): PlayerKey[] {
  return sides.flatMap(({ player }) => (player ? [{ scope, userId: player.id }] : []));
}

/** A duel keeps the names that its players had when it was last saved. */
async function withNewestNames(client: Transaction, duels: Duel[]): Promise<Duel[]> {
  const keys = duels.flatMap(playersOf);
  if (keys.length === 0) return duels;
  const distinct = (part: keyof PlayerKey): { in: string[] } => ({ in: [...new Set(keys.map((key) => key[part]))] });
  const known = await client.player.findMany({ where: { scope: distinct('scope'), userId: distinct('userId') } });
  return duels.map((duel) =>
    SEATS.reduce((named, seat) => {
      const row = known.find(({ scope, userId }) => scope === duel.scope && userId === duel.sides[seat].player?.id);
      return row ? withSide(named, seat, { player: { id: row.userId, name: row.name } }) : named;
    }, duel),
  );
}

async function many(
  { database: { client } }: Services,
  query: Pick<Prisma.DuelFindManyArgs, 'where' | 'orderBy' | 'take'>,
): Promise<Duel[]> {
  return withNewestNames(client, (await client.duel.findMany({ orderBy: { id: 'desc' }, ...query })).map(duelFromRow));
}

/** Throws a `Conflict` if the same two players have a challenge open. */
export async function createDuel(database: Database, duel: Duel, client: Transaction): Promise<void> {
  const row = toRow(duel);
  const slot = JSON.stringify([row.scope, ...[row.challengerId, row.opponentId].sort()]);
  await insertRow(database, 'Duel', { ...row, slot }, client);
}

function sideOf({ scope, userId }: PlayerKey, status?: Duel['status']): Prisma.DuelWhereInput[] {
  return [
    { scope, challengerId: userId, status },
    { scope, opponentId: userId, status },
  ];
}

/** Newest first. */
export function duelsOf(
  services: Services,
  player: PlayerKey,
  status?: Duel['status'],
  take = OPEN_SEARCHED,
): Promise<Duel[]> {
  return many(services, { where: { OR: sideOf(player, status) }, take });
}

function lastEndedDuels(services: Services, player: PlayerKey): Promise<Duel[]> {
  return duelsOf(services, player, 'ended', ENDED_SEARCHED);
}

export async function lastPlayed(services: Services, player: PlayerKey): Promise<Duel | undefined> {
  return (await lastEndedDuels(services, player)).find(wasAccepted);
}

/** The newest duel or challenge of these two; without `rivalId`, the player's newest that nobody took up. */
export async function lastBetween(
  services: Services,
  { scope, userId }: PlayerKey,
  rivalId?: string,
  status?: Duel['status'],
): Promise<Duel | undefined> {
  const sent = { scope, challengerId: userId, opponentId: rivalId ?? null, status };
  const received = rivalId === undefined ? [] : [{ scope, challengerId: rivalId, opponentId: userId, status }];
  return (await many(services, { where: { OR: [sent, ...received] }, take: 1 }))[0];
}

/** The newest challenge that this player may accept; one that names them comes before an open one. */
export async function offeredTo(
  services: ServicesNow,
  { scope, userId }: PlayerKey,
  challengerId?: string,
): Promise<Duel | undefined> {
  const offered = {
    scope,
    status: 'offered',
    challengerId: challengerId ?? { not: userId },
    deadline: { gt: new Date(services.now) },
  };
  const [named] = await many(services, { where: { ...offered, opponentId: userId }, take: 1 });
  return named ?? (await many(services, { where: { ...offered, opponentId: null }, take: 1 }))[0];
}

async function write(database: Database, duel: Duel, client?: Transaction): Promise<Duel> {
  await updateRow(database, 'Duel', duel, { ...toRow(duel), ...(duel.status !== 'offered' && { slot: null }) }, client);
  return duel;
}

async function rateAndWrite(database: Database, transaction: Transaction, duel: Duel, outcome: Outcome): Promise<Duel> {
  const players = playersOf(duel);
  let calendar: Calendar | undefined;
  // Always in one order, so that two duels between the same pair cannot deadlock.
  for (const player of players.toSorted((one, other) => (one.userId < other.userId ? -1 : 1))) {
    calendar = await lockPlayer(database, transaction, player);
    if (!calendar) return write(database, duel, transaction);
  }
  const before = [];
  for (const player of players) before.push(await lifetimeTally(transaction, player, duelLeaderboard));
  const marked = { ...outcome, pair: pairMark(duel) };
  const shares = await rateDuel(duel, marked, before);
  for (const seat of SEATS) {
    await changeTallies(
      database,
      transaction,
      players[seat],
      duelLeaderboard,
      periodKeys(outcome.at, calendar),
      (tally) => addDuel(tally, shares[seat]),
    );
  }
  const ratings = before.map(({ skill }, seat) => ({
    before: pointsOf(skill).score,
    after: pointsOf(shares[seat].rating.skill).score,
  }));
  return write(database, { ...duel, outcome: { ...marked, ratings } }, transaction);
}

export const duelStore: MatchStore<Duel> = {
  table: 'Duel',
  find: async (services, scope, id) => (await many(services, { where: { scope, id } }))[0],
  write({ database }, duel) {
    const { outcome } = duel;
    const isRated = outcome && !outcome.ratings && movesRatings(outcome) && playersOf(duel).length === 2;
    return isRated
      ? database.transaction((transaction) => rateAndWrite(database, transaction, duel, outcome))
      : write(database, duel);
  },
  unfinished(services, player) {
    // Being challenged is somebody else's action.
    const [sent] = sideOf(player, 'offered');
    return many(services, { where: { OR: [sent, ...sideOf(player, 'playing')] }, take: OPEN_SEARCHED });
  },
  async cutShort(services, player) {
    const ended = await lastEndedDuels(services, player);
    return ended.filter(({ sides }) => sides.some((side) => side.player?.id === player.userId && side.order));
  },
  overdue({ database, now }, which) {
    const { scope, userId } = which;
    return database.client.duel.findMany(
      overdueQuery(now, which, scope && userId ? { OR: sideOf({ scope, userId }) } : {}),
    );
  },
};

/** `stored` are one scope's. A forgotten player stands in with the rating that the duel recorded. */
async function addDuels(
  stored: readonly Duel[],
  byPlayer: Map<string, Totals<DuelTally>>,
  { calendars }: Recount,
): Promise<void> {
  const rated = stored.filter((duel): duel is Duel & { outcome: Required<Outcome> } => Boolean(duel.outcome?.ratings));
  for (const duel of rated.sort((one, other) => one.outcome.at - other.outcome.at)) {
    const { at, winner, ratings, pair = pairMark(duel) } = duel.outcome;
    const totals = duel.sides.map(({ player }) => {
      if (!player) return undefined;
      const key = keyOfPlayer({ scope: duel.scope, userId: player.id });
      if (!byPlayer.has(key)) byPlayer.set(key, new Totals(duelLeaderboard, calendars.get(duel.scope)));
      return byPlayer.get(key);
    });
    const before = totals.map((own, seat) => own?.lifetime ?? ratingAt(ratings[seat].before));
    for (const [seat, share] of (await rateDuel(duel, { winner, pair }, before)).entries()) {
      totals[seat]?.change(at, (tally) => addDuel(tally, share));
    }
  }
}

export async function recountDuels(tables: Recount): Promise<void> {
  const byPlayer = new Map<string, Totals<DuelTally>>();
  for await (const rows of runsOf(tables.rows<DuelRow>('Duel', ['scope', 'id']), ({ scope }) => scope)) {
    await addDuels(rows.map(duelFromRow), byPlayer, tables);
  }
  for await (const player of tables.rows<PlayerKey>('Player', [])) {
    const totals = byPlayer.get(keyOfPlayer(player));
    if (totals) await tables.addStandings(totals.rows(player));
  }
}
