import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { type EndedGame, type Game, hasEnded, type Mode } from '../game/game.js';
import type { OpenShares } from '../game/shares.js';
import { ADD_GAME, filedAt, type SoloLeaderboard, withOpenGames } from '../game/tallies.js';
import { asConflict, expectOneRow } from './conflict.js';
import type { Database } from './database.js';
import type { Transaction } from './drivers/driver.js';
import type { Prisma, Game as Row } from './generated/sqlite/client.js';
import { lockPlayer, type PlayerKey } from './players.js';
import { changeTallies } from './tallies.js';

export interface Games {
  create(game: Game): Promise<void>;
  /** Throws a `Conflict` if the stored game is no longer at this version. Ending a game updates its leaderboard. */
  save<Saved extends Game>(game: Saved, stillOpen?: OpenShares): Promise<Saved>;
  find(scope: string, id: string): Promise<Game | undefined>;
  /** The game as it is stored, if that is a later version. */
  newerThan(game: Game): Promise<Game | undefined>;
  /** As this process last saved it, without asking the database. It may be stale, which `save` finds out. */
  recall(scope: string, id: string): Game | undefined;
  inSlot(slot: string): Promise<Game | undefined>;
  newestOpen(player: PlayerKey): Promise<Game | undefined>;
  /** The player's other classic games that have a move and are open. Newest first. */
  openBeside(game: Game, take: number): Promise<Game[]>;
  /** One account's games that are open and rated, in these scopes. Newest first. */
  openAndRated(scopes: string[], userId: string, take: number): Promise<Game[]>;
  /** Newest first. */
  lastEnded(
    player: PlayerKey,
    take: number,
    only?: { mode?: Mode; unhinted?: boolean; moved?: boolean },
  ): Promise<EndedGame[]>;
  overdue(now: number, take: number, scope?: string): Promise<Game[]>;
}

const HAS_MOVES = { moves: { not: '[]' } };

/** In hidings listed, with 20 for the rest of each game: a few megabytes. */
const RECALL_SIZE = 60_000;
/** Every click is followed by a look for a later version, so the looks of this long share one query. */
const VERSION_BATCH_MS = 100;

function sizeOf({ setup: { odds } }: Game): number {
  return 20 + (odds.kind === 'listed' ? odds.hidings.length : 0);
}

function dateOf(time: number | undefined): Date | null {
  return time === undefined ? null : new Date(time);
}

export function gameFromRow(row: Row): Game {
  return {
    id: row.id,
    scope: row.scope,
    userId: row.userId,
    mode: row.mode as Mode,
    status: row.status as Game['status'],
    setup: JSON.parse(row.setup),
    moves: JSON.parse(row.moves),
    hintedAt: row.hintedAt ?? undefined,
    result: row.result === null ? undefined : JSON.parse(row.result),
    slot: row.slot ?? undefined,
    order: row.order,
    version: row.version,
    startedAt: row.startedAt.getTime(),
    deadline: row.deadline?.getTime(),
    endedAt: row.endedAt?.getTime(),
  };
}

/** A move names only the columns that it can change, which spares the other indexes. */
function progressColumns(game: Game): Pick<Row, 'moves' | 'hintedAt' | 'deadline' | 'order' | 'version'> {
  const { moves, hintedAt = null, deadline, order, version } = game;
  return { moves: JSON.stringify(moves), hintedAt, deadline: dateOf(deadline), order, version };
}

function endingColumns({ status, result, slot, endedAt }: Game): Pick<Row, 'status' | 'result' | 'slot' | 'endedAt'> {
  return { status, result: result ? JSON.stringify(result) : null, slot: slot ?? null, endedAt: dateOf(endedAt) };
}

function gameRow(game: Game): Row {
  const { id, scope, userId, mode, setup, startedAt } = game;
  const fixed = { id, scope, userId, mode, setup: JSON.stringify(setup), startedAt: new Date(startedAt) };
  return { ...fixed, ...progressColumns(game), ...endingColumns(game) };
}

async function write(client: Transaction, game: Game): Promise<void> {
  const data = { ...progressColumns(game), ...(hasEnded(game) && endingColumns(game)) };
  expectOneRow(await client.game.updateMany({ where: { id: game.id, version: game.version - 1 }, data }));
}

function tally<Name extends SoloLeaderboard>(transaction: Transaction, name: Name, game: EndedGame): Promise<void> {
  return changeTallies(transaction, game, name, filedAt(game), (before) => ADD_GAME[name](before, game));
}

/** Read with the player locked: a game that has ended since it was graded is in the totals already. */
async function tallyClassic(
  transaction: Transaction,
  game: EndedGame,
  { byGame, overflows }: OpenShares,
): Promise<void> {
  const where = { id: { in: [...byGame.keys()] }, endedAt: null };
  const open = await transaction.game.findMany({ where, select: { id: true } });
  const shares = { byGame: new Map([...byGame].filter(([id]) => open.some((row) => row.id === id))), overflows };
  await changeTallies(transaction, game, 'classic', filedAt(game), (before) =>
    withOpenGames(ADD_GAME.classic(before, game), shares),
  );
}

export function createGames(database: Database): Games {
  const { client } = database;
  const open = new LRUCache<string, Game>({ maxSize: RECALL_SIZE, sizeCalculation: sizeOf });

  const versions = new DataLoader<string, number>(
    async (ids) => {
      const rows = await client.game.findMany({ where: { id: { in: [...ids] } }, select: { id: true, version: true } });
      const byId = new Map(rows.map(({ id, version }) => [id, version]));
      return ids.map((id) => byId.get(id) ?? 0);
    },
    { cache: false, batchScheduleFn: (load) => setTimeout(load, VERSION_BATCH_MS) },
  );

  async function many(query: Pick<Prisma.GameFindManyArgs, 'where' | 'orderBy' | 'take'>): Promise<Game[]> {
    return (await client.game.findMany(query)).map(gameFromRow);
  }

  async function one(where: Prisma.GameWhereUniqueInput): Promise<Game | undefined> {
    const row = await client.game.findUnique({ where });
    return row ? gameFromRow(row) : undefined;
  }

  async function writeWithTotals(game: Game, stillOpen?: OpenShares): Promise<void> {
    const { mode } = game;
    if (!hasEnded(game) || mode === 'practice') return write(client, game);
    await database.transaction(async (transaction) => {
      await lockPlayer(transaction, game);
      await write(transaction, game);
      await (stillOpen ? tallyClassic(transaction, game, stillOpen) : tally(transaction, mode, game));
    });
  }

  return {
    async create(game) {
      await client.game.createMany({ data: gameRow(game) }).catch(asConflict);
      open.set(game.id, game);
    },
    async save(game, stillOpen) {
      const saved = { ...game, version: game.version + 1 };
      open.delete(game.id);
      await writeWithTotals(saved, stillOpen);
      if (!hasEnded(saved)) open.set(game.id, saved);
      return saved;
    },
    find: (scope, id) => one({ id, scope }),
    newerThan: async ({ id, version }) => ((await versions.load(id)) > version ? one({ id }) : undefined),
    recall(scope, id) {
      const game = open.get(id);
      return game?.scope === scope ? game : undefined;
    },
    inSlot: (slot) => one({ slot }),
    async newestOpen({ scope, userId }) {
      return (await many({ where: { scope, userId, endedAt: null }, orderBy: { order: 'desc' }, take: 1 }))[0];
    },
    openBeside({ scope, userId, id }, take) {
      const others = { scope, userId, mode: 'classic', endedAt: null, id: { not: id } };
      return many({ where: { ...others, ...HAS_MOVES }, orderBy: { id: 'desc' }, take });
    },
    openAndRated(scopes, userId, take) {
      const own = { scope: { in: scopes }, userId, endedAt: null };
      return many({ where: { ...own, hintedAt: null, mode: { not: 'practice' } }, orderBy: { id: 'desc' }, take });
    },
    async lastEnded({ scope, userId }, take, { mode, unhinted, moved } = {}) {
      const where = {
        scope,
        userId,
        mode,
        endedAt: { not: null },
        ...(unhinted && { hintedAt: null }),
        ...(moved && HAS_MOVES),
      };
      return (await many({ where, orderBy: [{ endedAt: 'desc' }, { id: 'desc' }], take })).filter(hasEnded);
    },
    overdue: (now, take, scope) =>
      many({ where: { deadline: { lte: new Date(now) }, scope }, orderBy: { deadline: 'asc' }, take }),
  };
}
