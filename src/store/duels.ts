import { type Duel, movesRatings, type Outcome, SEATS } from '../game/duel.js';
import { afterDuel, ratingOf } from '../game/rating.js';
import { addDuel } from '../game/tallies.js';
import { expectOneRow } from './conflict.js';
import type { Database, Transaction } from './database.js';
import type { Prisma, Duel as Row } from './generated/sqlite/client.js';
import { lockPlayer, type PlayerKey } from './players.js';
import { changeTallies, lifetimeTally } from './tallies.js';

export interface Duels {
  create(duel: Duel): Promise<void>;
  /** Throws a `Conflict` if the stored duel is no longer at this version. The save that ends a duel rates it. */
  save(duel: Duel): Promise<Duel>;
  find(scope: string, id: string): Promise<Duel | undefined>;
  /** Newest first. */
  involving(player: PlayerKey, status?: Duel['status'], take?: number): Promise<Duel[]>;
  /** The newest challenge that this player may accept; one that names them comes before an open one. */
  offeredTo(player: PlayerKey, challengerId?: string): Promise<Duel | undefined>;
  overdue(now: number, take: number, scope?: string): Promise<Duel[]>;
}

function toRow({ id, scope, status, version, deadline, ...state }: Duel): Row {
  const [challengerId, opponentId] = state.sides.map(({ player }) => player?.id ?? null);
  const due = deadline === undefined ? null : new Date(deadline);
  return { id, scope, status, version, deadline: due, challengerId, opponentId, state: JSON.stringify(state) };
}

function fromRow({ id, scope, status, version, deadline, state }: Row): Duel {
  return { id, scope, status, version, deadline: deadline?.getTime(), ...JSON.parse(state) };
}

async function write(client: Transaction, duel: Duel): Promise<Duel> {
  const saved = { ...duel, version: duel.version + 1 };
  expectOneRow(await client.duel.updateMany({ where: { id: duel.id, version: duel.version }, data: toRow(saved) }));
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
  for (const player of players) before.push((await lifetimeTally(transaction, player, 'duel')).skill);
  const after = await afterDuel(before, outcome.winner);
  for (const seat of SEATS) {
    const result = outcome.winner === undefined ? 'draw' : outcome.winner === seat ? 'win' : 'loss';
    await changeTallies(transaction, players[seat], 'duel', outcome.at, (tally) => addDuel(tally, result, after[seat]));
  }
  const ratings = before.map((skill, seat) => ({ before: ratingOf(skill).score, after: ratingOf(after[seat]).score }));
  return write(transaction, { ...duel, outcome: { ...outcome, ratings } });
}

export function createDuels(database: Database): Duels {
  const { client } = database;

  async function many(query: Pick<Prisma.DuelFindManyArgs, 'where' | 'orderBy' | 'take'>): Promise<Duel[]> {
    return (await client.duel.findMany({ orderBy: { id: 'desc' }, ...query })).map(fromRow);
  }

  return {
    async create(duel) {
      await client.duel.createMany({ data: toRow(duel) });
    },
    async save(duel) {
      const { scope, outcome, sides } = duel;
      const players = sides.flatMap(({ player }) => (player ? [{ scope, userId: player.id }] : []));
      if (!outcome || outcome.ratings || !movesRatings(outcome) || players.length < 2) return write(client, duel);
      return database.transaction((transaction) => rateAndWrite(transaction, duel, outcome, players));
    },
    find: async (scope, id) => (await many({ where: { scope, id } }))[0],
    involving: ({ scope, userId }, status, take) =>
      many({
        take,
        where: {
          OR: [
            { scope, challengerId: userId, status },
            { scope, opponentId: userId, status },
          ],
        },
      }),
    async offeredTo({ scope, userId }, challengerId) {
      const offered = { scope, status: 'offered', challengerId: challengerId ?? { not: userId } };
      const [named] = await many({ where: { ...offered, opponentId: userId }, take: 1 });
      return named ?? (await many({ where: { ...offered, opponentId: null }, take: 1 }))[0];
    },
    overdue: (now, take, scope) =>
      many({ where: { deadline: { lte: new Date(now) }, scope }, orderBy: { deadline: 'asc' }, take }),
  };
}
