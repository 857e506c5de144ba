// Games as the life of a match loads and saves them. The save that ends one adds it to its leaderboard.

import { LRUCache } from 'lru-cache';
import { periodKeys } from '../common/calendar.js';
import type { Services, ServicesNow } from '../engine/feature.js';
import type { MatchStore } from '../engine/match/kind.js';
import type { Transaction } from '../store/drivers/driver.js';
import { overdueQuery, updateRow } from '../store/matches.js';
import { lockPlayer } from '../store/players.js';
import { changeTallies } from '../store/tallies.js';
import { askerOf, type EndedGame, type Game, hasEnded, type OpenShares, playOf, type Share } from './game.js';
import { endingColumns, findGame, findGames, HAS_MOVES, lastEnded, lastSaved, progressColumns } from './queries.js';
import { addToRecord, countsForRecord } from './record.js';
import { recountGames } from './recount.js';
import { filedAt, shareOfMoves } from './shares.js';

/** More open games than this make a row provisional, so that ending a game has a bounded cost. */
const MAX_OPEN_GRADED = 50;

const sharesSoFar = new LRUCache<string, Share>({ max: 2000 });

async function shareSoFar({ analyst }: Services, game: Game): Promise<Share> {
  const key = `${game.id} ${game.version}`;
  const known = sharesSoFar.get(key);
  if (known) return known;
  const { par, moves } = await analyst.run('gradeSoFar', playOf(game), askerOf(game));
  const share = shareOfMoves(game, moves, par);
  sharesSoFar.set(key, share);
  return share;
}

/** Or a player could finish the games that go well, and leave the others open. */
async function sharesBeside(services: ServicesNow, { scope, userId, mode, id }: Game): Promise<OpenShares> {
  // An overdue game is about to be ended, and counts then.
  const isLive = { endedAt: null, NOT: { deadline: { lte: new Date(services.now) } } };
  const where = { scope, userId, mode: mode.name, id: { not: id }, ...isLive, ...HAS_MOVES };
  const others = await findGames(services, { where, orderBy: { id: 'desc' }, take: MAX_OPEN_GRADED + 1 });
  const byGame = new Map<string, Share>();
  for (const other of others.slice(0, MAX_OPEN_GRADED)) byGame.set(other.id, await shareSoFar(services, other));
  return { byGame, overflows: others.length > MAX_OPEN_GRADED };
}

/** Read with the player locked: a game that has ended since it was graded is in the totals already. */
async function stillOpen(transaction: Transaction, { byGame, overflows }: OpenShares): Promise<OpenShares> {
  const where = { id: { in: [...byGame.keys()] }, endedAt: null };
  const open = byGame.size > 0 ? await transaction.game.findMany({ where, select: { id: true } }) : [];
  return { byGame: new Map([...byGame].filter(([id]) => open.some((row) => row.id === id))), overflows };
}

async function writeEnding(services: ServicesNow, ended: EndedGame): Promise<EndedGame> {
  const { database } = services;
  const { leaderboard, onEnd, showsRecord } = ended.mode;
  const hasRecord = showsRecord || countsForRecord(ended);
  const graded = leaderboard?.withOpen && (await sharesBeside(services, ended));
  async function write(transaction: Transaction): Promise<EndedGame> {
    const calendar = leaderboard || hasRecord ? await lockPlayer(database, transaction, ended) : undefined;
    // Without a calendar the player has been forgotten, and the update finds no game.
    const record = hasRecord && calendar && (await addToRecord(database, transaction, ended));
    const game = showsRecord && record ? { ...ended, result: { ...ended.result, record } } : ended;
    await updateRow(database, 'Game', game, { ...progressColumns(game), ...endingColumns(game) }, transaction);
    await onEnd?.(transaction, game);
    if (!leaderboard) return game;
    const open = graded && (await stillOpen(transaction, graded));
    await changeTallies(database, transaction, game, leaderboard, periodKeys(filedAt(game), calendar), (before) => {
      const tally = leaderboard.add(before, game);
      return (open && leaderboard.withOpen?.(tally, open)) ?? tally;
    });
    return game;
  }
  const isOneStatement = !leaderboard && !onEnd && !hasRecord;
  return isOneStatement ? write(database.client) : database.transaction(write, { shared: onEnd && ended.event });
}

export const gameStore: MatchStore<Game> = {
  table: 'Game',
  find: (services, scope, id) => findGame(services, { id, scope }),
  recall(services, scope, id) {
    const game = lastSaved(services).get(id);
    return game?.scope === scope ? game : undefined;
  },
  async write(services, game) {
    lastSaved(services).delete(game.id);
    if (hasEnded(game)) return writeEnding(services, game);
    await updateRow(services.database, 'Game', game, progressColumns(game));
    lastSaved(services).set(game.id, game);
    return game;
  },
  unfinished: (services, player) =>
    findGames(services, { where: { ...player, endedAt: null }, orderBy: { order: 'desc' }, take: 1 }),
  cutShort: async (services, player) => (await lastEnded(services, player, 1)).filter(({ result }) => result.idle),
  recount: recountGames,
  pressed: (services, press) => findGame(services, { press }),
  overdue: ({ database, now }, which) =>
    database.client.game.findMany(
      overdueQuery(now, which, which.userId ? { userId: which.userId, endedAt: null } : {}),
    ),
};
