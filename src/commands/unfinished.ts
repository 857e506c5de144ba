import { type Duel, type Seat, type Stage, stageOf } from '../game/duel.js';
import type { Game } from '../game/game.js';
import type { Hideout } from '../game/hideout.js';
import { type Context, playerKey } from './command.js';
import { ownSeat } from './duels.js';
import { Refusal } from './refusal.js';

/** `order` is an id that sorts by time. */
export type Unfinished = { readonly order: string } & (
  | { readonly kind: 'game'; readonly game: Game }
  | { readonly kind: 'hideout'; readonly hideout: Hideout }
  | { readonly kind: 'duel'; readonly duel: Duel; readonly seat: Seat; readonly stage: Stage }
);

export function nothingUnfinished(): Refusal {
  return new Refusal('You have no unfinished game here. A rated game or duel ends by itself when left for a day.', {
    name: 'start',
  });
}

/** Newest first, but a duel in which the player has nothing left to do comes last. */
export async function unfinished(context: Context): Promise<Unfinished[]> {
  const { games, hideouts, duels } = context.store;
  const player = playerKey(context);
  const [game, hideout, playing] = await Promise.all([
    games.newestOpen(player),
    hideouts.newestOpen(player),
    duels.involving(player, 'playing'),
  ]);
  const all = playing.map((duel): Unfinished => {
    const seat = ownSeat(context, duel);
    return { kind: 'duel', duel, seat, stage: stageOf(duel, seat), order: duel.order ?? duel.id };
  });
  if (game) all.push({ kind: 'game', game, order: game.order });
  if (hideout) all.push({ kind: 'hideout', hideout, order: hideout.id });
  return all.sort((one, other) => Number(isDone(one)) - Number(isDone(other)) || (one.order < other.order ? 1 : -1));
}

function isDone(entry: Unfinished): boolean {
  return entry.kind === 'duel' && entry.stage === 'done';
}
