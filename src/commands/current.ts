// Which match a typed command means: the one that its player last began, resumed or moved in.

import { Refusal } from '../common/refusal.js';
import { type Duel, otherSeat, type Seat, type Stage, stageOf } from '../game/duel.js';
import type { EndedGame, Game } from '../game/game.js';
import type { Hideout } from '../game/hideout.js';
import { duellistName } from '../views/duel.js';
import { type Context, playerKey } from './command.js';
import { ownSeat } from './duels.js';

/** `order` is an id that sorts by time. */
export type Match = { readonly order: string } & (
  | { readonly kind: 'game'; readonly game: Game }
  | { readonly kind: 'hide'; readonly hideout: Hideout }
  | { readonly kind: 'duel'; readonly duel: Duel; readonly seat: Seat; readonly stage: Stage | 'offered' }
);

const ENDED_DUELS_SEARCHED = 20;

export function nothingUnfinished(kind = 'game'): Refusal {
  return new Refusal(`You have no unfinished ${kind} here. A rated game or duel ends by itself when left for a day.`, {
    name: 'start',
  });
}

function duelMatch(context: Context, duel: Duel): Match & { kind: 'duel' } {
  const seat = ownSeat(context, duel);
  // In a duel stored without the sides' orders, each player's last known action is how they joined it.
  const order = duel.sides[seat].order ?? (seat === 0 ? duel.id : (duel.order ?? duel.id));
  return { kind: 'duel', duel, seat, stage: duel.status === 'offered' ? 'offered' : stageOf(duel, seat), order };
}

function isDone(match: Match): boolean {
  return match.kind === 'duel' && match.stage === 'done';
}

/** The latest first, but a duel whose search the player has finished comes last. */
export async function unfinished(context: Context): Promise<Match[]> {
  const { games, hideouts, duels } = context.store;
  const player = playerKey(context);
  const [game, hideout, open] = await Promise.all([
    games.newestOpen(player),
    hideouts.newestOpen(player),
    duels.involving(player, ['offered', 'playing']),
  ]);
  // Being challenged is somebody else's action.
  const all: Match[] = open
    .map((duel) => duelMatch(context, duel))
    .filter(({ stage, seat }) => stage !== 'offered' || seat === 0);
  if (game) all.push({ kind: 'game', game, order: game.order });
  if (hideout) all.push({ kind: 'hide', hideout, order: hideout.order });
  return all.sort((one, other) => Number(isDone(one)) - Number(isDone(other)) || (one.order < other.order ? 1 : -1));
}

/** A match that the player was in after `next`, and that a rival or the clock has ended. */
export async function endedSince(context: Context, next: Match): Promise<Match | undefined> {
  const { games, duels } = context.store;
  const player = playerKey(context);
  const [lastGames, lastDuels] = await Promise.all([
    games.lastEnded(player, 1),
    duels.involving(player, ['ended'], ENDED_DUELS_SEARCHED),
  ]);
  const lapsed = (game: EndedGame): Match[] => (game.result.idle ? [{ kind: 'game', game, order: game.order }] : []);
  const cutShort = lastDuels.map((duel) => duelMatch(context, duel)).filter(({ duel, seat }) => duel.sides[seat].order);
  return [...cutShort, ...lastGames.flatMap(lapsed)].find(({ order }) => order > next.order);
}

/** Refuses to pass a move on to an earlier match, which the player has not asked for. */
export async function checkStillMeant(context: Context, match: Match): Promise<void> {
  const ended = isDone(match) ? undefined : await endedSince(context, match);
  if (!ended) return;
  const over = ended.kind === 'duel' ? 'Your duel is over.' : 'Your last game was left for a day, and is over.';
  throw new Refusal(`${over} Resume to see how it ended, and to go on with your earlier game.`, { name: 'resume' });
}

export async function currentMatch(context: Context): Promise<Match> {
  const [match] = await unfinished(context);
  if (!match) throw nothingUnfinished();
  await checkStillMeant(context, match);
  return match;
}

/** For a command that does not fit the current match. It shows the way back to a search, if one is open. */
export async function refusalBeside(context: Context, cause: string, otherwise: Refusal['example']): Promise<Refusal> {
  const game = await context.store.games.newestOpen(playerKey(context));
  return new Refusal(cause, game ? { name: 'resume', subject: ['which', 'game'] } : otherwise);
}

export function waitingWords(duel: Duel, seat: Seat): string {
  const rival = duel.sides[otherSeat(seat)].player ? duellistName(duel, otherSeat(seat)) : 'someone';
  if (duel.status === 'offered') return `Your challenge is waiting for ${rival} to accept.`;
  return `Your duel is waiting for ${rival} to ${stageOf(duel, seat) === 'waiting' ? 'hide' : 'finish'}.`;
}
