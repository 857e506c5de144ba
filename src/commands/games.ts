// What the commands of a search against the bot share.
import { v7 as uuid } from 'uuid';
import { DAY_MS, dayNumber } from '../common/calendar.js';
import { type EndedGame, ended, type Game, hasEnded, isOverdue, newGame, type Setup } from '../game/game.js';
import { MAX_OPEN_GRADED, type OpenShares, type Share } from '../game/shares.js';
import { streakOn } from '../game/streak.js';
import { seal } from '../rules/seal.js';
import { drawHiding } from '../solver/odds.js';
import type { Card } from '../ui/card.js';
import { gameCard } from '../views/game.js';
import { gameJson } from '../views/json.js';
import { resultCard } from '../views/result.js';
import { clicked, notYours } from './clicks.js';
import { type Answer, type Context, inPlace, playerKey, remember, type Services, say } from './command.js';
import type { Message } from './request.js';

export type Terms = Omit<Setup, 'hiding' | 'reveal'>;

export async function beginGame(context: Context, kind: Pick<Game, 'mode' | 'slot'>, terms: Terms): Promise<Game> {
  const { random, store, now } = context;
  const sealed = seal(terms.board, drawHiding(terms.board, terms.odds, random), random);
  const game = newGame({ id: uuid(), ...playerKey(context), ...kind, setup: { ...terms, ...sealed } }, now);
  await remember(context);
  await store.games.create(game);
  return game;
}

/** Or a player could finish the games that go well, and leave the others open. */
async function sharesStillOpen({ store, analyst }: Services, game: Game, now: number): Promise<OpenShares | undefined> {
  const others = game.mode === 'classic' ? await store.games.openBeside(game, MAX_OPEN_GRADED + 1) : [];
  const byGame = new Map<string, Share>();
  // An overdue game is ended before any leaderboard is read.
  for (const other of others.slice(0, MAX_OPEN_GRADED)) {
    if (!isOverdue(other, now)) byGame.set(other.id, await analyst.shareSoFar(other));
  }
  return byGame.size > 0 ? { byGame, overflows: others.length > MAX_OPEN_GRADED } : undefined;
}

export async function endGame(services: Services, game: Game, now: number): Promise<EndedGame> {
  const over = ended(game, await services.analyst.grade(game), now);
  return services.store.games.save(over, await sharesStillOpen(services, game, now));
}

/** The game, ended if it has been left for a day. */
export async function upToDate(context: Context, game: Game): Promise<Game> {
  return isOverdue(game, context.now) ? endGame(context, game, context.now) : game;
}

/** Saves an open game as the one that its player's typed commands mean. */
export async function takenUpAgain({ store }: Context, game: Game): Promise<Game> {
  return hasEnded(game) ? game : store.games.save({ ...game, order: uuid() });
}

export function ownGame({ request }: Context, game: Game): Game {
  if (game.userId !== request.player.id) throw notYours('game');
  return game;
}

export async function clickedGame(context: Context, id: string | undefined): Promise<Game> {
  const game = await clicked(id, (known) => context.store.games.find(context.request.scope, known));
  return upToDate(context, ownGame(context, game));
}

export async function streakAfter({ store }: Context, game: Game): Promise<number> {
  return streakOn((await store.standings.lifetime(game, 'daily')).runs, dayNumber(game.startedAt));
}

async function cardOf(context: Context, game: Game): Promise<Card> {
  const { player } = context.request;
  if (!hasEnded(game)) return gameCard(game, player);
  if (game.mode !== 'daily') return resultCard(game, player);
  const nextAt = (dayNumber(game.startedAt) + 1) * DAY_MS;
  return resultCard(game, player, { streak: await streakAfter(context, game), nextAt });
}

function audienceOf({ mode }: Game): 'public' | 'private' {
  return mode === 'daily' ? 'private' : 'public';
}

export async function showGame(
  context: Context,
  game: Game,
  to: Message['to'] = inPlace(context, audienceOf(game)),
): Promise<Answer> {
  const answer = say(to, await cardOf(context, game), { game: gameJson(game) });
  if (hasEnded(game)) return answer;
  return {
    ...answer,
    async newer() {
      const stored = await context.store.games.newerThan(game);
      return stored && cardOf(context, stored);
    },
  };
}
