import { type Duel, movesRatings, type Outcome, SEATS, withSide } from '../game/duel.js';
import { pairMark, pointsOf, rateDuel } from '../game/rating.js';
import { addDuel } from '../game/tallies.js';
import { asConflict, expectOneRow } from './conflict.js';
import type { Database } from './database.js';
import type { Transaction } from './drivers/driver.js';
import type { Prisma, Duel as Row } from './generated/sqlite/client.js';
import { lockPlayer, type PlayerKey } from './players.js';
import { changeTallies, lifetimeTally } from './tallies.js';

export interface Duels {
  /** Throws a `Conflict` if the same two players have a challenge open. */
  create(duel: Duel): Promise<void>;
  /** Throws a `Conflict` if the stored duel is no longer at this version. The save that ends a duel rates it. */
  save(duel: Duel): Promise<Duel>;
  find(scope: string, id: string): Promise<Duel | undefined>;
  /** Newest first. */
  involving(player: PlayerKey, statuses?: Duel['status'][], take?: number): Promise<Duel[]>;
  /** The newest duel or challenge of these two; without `rivalId`, the player's newest that nobody took up. */
  lastBetween(player: PlayerKey, rivalId?: string, status?: Duel['status']): Promise<Duel | undefined>;
  /** The newest challenge that this player may accept; one that names them comes before an open one. */
  offeredTo(player: PlayerKey, challengerId?: string): Promise<Duel | undefined>;
  overdue(now: number, take: number, scope?: string): Promise<Duel[]>;
}

function toRow({ id, scope, status, version, deadline, ...state }: Duel): Omit<Row, 'slot'> {
  const [challengerId, opponentId] = state.sides.map(({ player }) => player?.id ?? null);
  const due = deadline === undefined ? null : new Date(deadline);
  return { id, scope, status, version, deadline: due, challengerId, opponentId, state: JSON.stringify(state) };
}

export function duelFromRow({ id, scope, status, version, deadline, state }: Row): Duel {
  return { id, scope, status, version, deadline: deadline?.getTime(), ...JSON.parse(state) };
}

function playersOf({ scope, sides }: Duel): PlayerKey[] {
  return sides.flatMap(({ player }) => (player ? [{ scope, userId: player.id }] : []));
}

async function write(client: Transaction, duel: Duel): Promise<Duel> {
  const saved = { ...duel, version: duel.version + 1 };
  const data = { ...toRow(saved), ...(duel.status !== 'offered' && { slot: null }) };
  expectOneRow(await client.duel.updateMany({ where: { id: duel.id, version: duel.version }, data }));
  return saved;
}

async function rateAndWrite(
  transaction: Transaction,
  duel: Duel,
  outcome: Outcome,
  players: PlayerKey[],
): Promise<Duel> {
  // Always in one order, so that two duels between the same pair cannot deadlock.
  for (const player of players.toSorted((one, other) => (one.userId < other.userId ? -1 : 1))) {
    if (!(await lockPlayer(transaction, player))) return write(transaction, duel);
  }
  const before = [];
  for (const player of players) before.push(await lifetimeTally(transaction, player, 'duel'));
  const marked = { ...outcome, pair: pairMark(duel) };
  const shares = await rateDuel(duel, marked, before);
  for (const seat of SEATS) {
    await changeTallies(transaction, players[seat], 'duel', outcome.at, (tally) => addDuel(tally, shares[seat]));
  }
  const ratings = before.map(({ skill }, seat) => ({
    before: pointsOf(skill).score,
    after: pointsOf(shares[seat].rating.skill).score,
  }));
  return write(transaction, { ...duel, outcome: { ...marked, ratings } });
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

export function createDuels(database: Database): Duels {
  const { client } = database;

  async function many(query: Pick<Prisma.DuelFindManyArgs, 'where' | 'orderBy' | 'take'>): Promise<Duel[]> {
    return withNewestNames(
      client,
      (await client.duel.findMany({ orderBy: { id: 'desc' }, ...query })).map(duelFromRow),
    );
  }

  return {
    async create(duel) {
      const row = toRow(duel);
      const slot = JSON.stringify([row.scope, ...[row.challengerId, row.opponentId].sort()]);
      await client.duel.createMany({ data: { ...row, slot } }).catch(asConflict);
    },
    async save(duel) {
      const { outcome } = duel;
      const players = playersOf(duel);
      if (!outcome || outcome.ratings || !movesRatings(outcome) || players.length < 2) return write(client, duel);
      return database.transaction((transaction) => rateAndWrite(transaction, duel, outcome, players));
    },
    find: async (scope, id) => (await many({ where: { scope, id } }))[0],
    involving: ({ scope, userId }, statuses, take) =>
      many({
        take,
        where: {
          OR: [
            { scope, challengerId: userId, status: statuses && { in: statuses } },
            { scope, opponentId: userId, status: statuses && { in: statuses } },
          ],
        },
      }),
    async lastBetween({ scope, userId }, rivalId, status) {
      const sent = { scope, challengerId: userId, opponentId: rivalId ?? null, status };
      const received = rivalId === undefined ? [] : [{ scope, challengerId: rivalId, opponentId: userId, status }];
      return (await many({ where: { OR: [sent, ...received] }, take: 1 }))[0];
    },
    async offeredTo({ scope, userId }, challengerId) {
      const offered = { scope, status: 'offered', challengerId: challengerId ?? { not: userId } };
      const [named] = await many({ where: { ...offered, opponentId: userId }, take: 1 });
      return named ?? (await many({ where: { ...offered, opponentId: null }, take: 1 }))[0];
    },
    overdue: (now, take, scope) =>
      many({ where: { deadline: { lte: new Date(now) }, scope }, orderBy: { deadline: 'asc' }, take }),
  };
}
