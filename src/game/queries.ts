import { join, sqltag as sql } from '@prisma/client/runtime/client';
import { LRUCache } from 'lru-cache';
import type { Services } from '../engine/feature.js';
import { countsSchema } from '../rules/schemas.js';
import type { Game as GameRow, Prisma } from '../store/generated/sqlite/client.js';
import { readJson } from '../store/json.js';
import { dateOf, insertRow } from '../store/matches.js';
import { perDatabase } from '../store/per-database.js';
import type { PlayerKey } from '../store/players.js';
import { type EndedGame, type Game, hasEnded, type Mode, modesOf } from './game.js';
import { resultSchema, setupSchema, statusSchema } from './stored.js';

export const HAS_MOVES = { moves: { not: '[]' } };
/** In hidings listed, with 20 for the rest of each game: a few megabytes. */
const RECALL_SIZE = 60_000;

const recalled = perDatabase(
  () =>
    new LRUCache<string, Game>({
      maxSize: RECALL_SIZE,
      sizeCalculation: ({ setup: { odds } }) => 20 + (odds.kind === 'listed' ? odds.hidings.length : 0),
    }),
);

/** The open games that this process saved last. */
export function lastSaved({ database }: Services): LRUCache<string, Game> {
  return recalled(database);
}

export function gameFromRow(services: Pick<Services, 'features'>, { order, press: _, ...row }: GameRow): Game {
  const mode = modesOf(services).find(({ name }) => name === row.mode);
  if (!mode) throw new Error(`A stored game has the mode ${row.mode}, which a newer Boxhunt must have written.`);
  return {
    ...row,
    mode,
    status: statusSchema.parse(row.status),
    setup: readJson(setupSchema, row.setup),
    moves: readJson(countsSchema, row.moves),
    hintedAt: row.hintedAt ?? undefined,
    result: row.result === null ? undefined : readJson(resultSchema, row.result),
    slot: row.slot ?? undefined,
    event: row.event ?? undefined,
    lastAction: order,
    startedAt: row.startedAt.getTime(),
    deadline: row.deadline?.getTime(),
    endedAt: row.endedAt?.getTime(),
  };
}

/** A move names only the columns that it can change, which spares the other indexes. */
export function progressColumns(
  game: Game,
): Pick<GameRow, 'moves' | 'hintedAt' | 'deadline' | 'order' | 'version'> & { press?: null } {
  const { moves, hintedAt = null, deadline, lastAction, version } = game;
  const press = version === 1 ? null : undefined;
  return { moves: JSON.stringify(moves), hintedAt, deadline: dateOf(deadline), order: lastAction, version, press };
}

export function endingColumns({
  status,
  result,
  slot,
  endedAt,
}: Game): Pick<GameRow, 'status' | 'result' | 'slot' | 'endedAt'> {
  return { status, result: result ? JSON.stringify(result) : null, slot: slot ?? null, endedAt: dateOf(endedAt) };
}

export async function findGames(
  services: Services,
  query: Pick<Prisma.GameFindManyArgs, 'where' | 'orderBy' | 'take'>,
): Promise<Game[]> {
  return (await services.database.client.game.findMany(query)).map((row) => gameFromRow(services, row));
}

export async function findGame(services: Services, where: Prisma.GameWhereInput): Promise<Game | undefined> {
  const row = await services.database.client.game.findFirst({ where });
  return row ? gameFromRow(services, row) : undefined;
}

/** The player's latest games that had no coach. With `inFull`, each has its board, as JSON, and its Hider. */
export function latestGames(
  services: Services,
  { scope, userId }: PlayerKey,
  take: number,
  inFull: boolean,
): Promise<{ board?: string; hider?: string }[]> {
  const { client, dialect } = services.database;
  const [setup, modes] = [
    dialect.json(sql`setup`),
    modesOf(services).flatMap(({ name, coach }) => (coach ? name : [])),
  ];
  return client.$queryRaw`
    SELECT ${inFull ? sql`${setup} ->> 'board' AS board, ${setup} ->> 'hider' AS hider` : sql`version`} FROM (
      SELECT version, setup FROM ${dialect.table('Game')}
      WHERE scope = ${scope} AND "userId" = ${userId} AND mode NOT IN (${join(['', ...modes])}) ORDER BY "endedAt" DESC LIMIT ${take}
    ) latest`;
}

/** Newest first. A game that `showsHabit` has a move, and is of a mode that can show a habit. */
export async function lastEnded(
  services: Services,
  { scope, userId }: PlayerKey,
  take: number,
  { mode, unhinted, showsHabit }: { mode?: Mode; unhinted?: boolean; showsHabit?: boolean } = {},
): Promise<EndedGame[]> {
  const withClues = modesOf(services).flatMap(({ name, givesClues }) => (givesClues ? name : []));
  const only = {
    ...(showsHabit && { ...HAS_MOVES, mode: { notIn: withClues } }),
    ...(mode && { mode: mode.name }),
    ...(unhinted && { hintedAt: null }),
  };
  const where = { scope, userId, endedAt: { not: null }, ...only };
  return (await findGames(services, { where, orderBy: [{ endedAt: 'desc' }, { id: 'desc' }], take })).filter(hasEnded);
}

/** One account's games that are open and rated, in every scope of the realm. Newest first. */
export function openAndRated(services: Services, realm: string, userId: string, take: number): Promise<Game[]> {
  const unrated = modesOf(services).flatMap(({ name, leaderboard }) => (leaderboard ? [] : name));
  const where = { player: { realm, userId }, endedAt: null, hintedAt: null, mode: { notIn: unrated } };
  return findGames(services, { where, orderBy: { id: 'desc' }, take });
}

export function rowOfGame(game: Game, press: string | null = null): GameRow {
  const { id, scope, userId, mode, setup, startedAt, event = null } = game;
  const fixed = {
    id,
    scope,
    userId,
    event,
    mode: mode.name,
    setup: JSON.stringify(setup),
    startedAt: new Date(startedAt),
  };
  return { ...fixed, ...progressColumns(game), ...endingColumns(game), press };
}

export async function createGame(services: Services, game: Game, press?: string): Promise<void> {
  await insertRow(services.database, 'Game', rowOfGame(game, press));
  lastSaved(services).set(game.id, game);
}
