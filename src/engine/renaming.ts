import { LRUCache } from 'lru-cache';
import { within } from '../common/clock.js';
import type { PlayerKey } from '../store/players.js';
import { renamePlayer } from '../store/players.js';
import { PATIENCE_MS, storable } from './context.js';
import type { Services } from './feature.js';
import type { Request } from './request.js';

const PLAYERS_KEPT = 20_000;
/** For this long, clicks under one name cost no query. */
const TRUST_MS = 600_000;

export async function applyName(services: Services, player: PlayerKey, name: string): Promise<void> {
  if (!(await renamePlayer(services.database.client, player, name))) return;
  for (const feature of services.features) await feature.renamed?.(services, player, name);
}

/** Keeps each stored name the newest that the bot has seen. Never rejects. */
export function createRenamer(services: Services): (request: Request) => Promise<void> {
  const seen = new LRUCache<string, string>({ max: PLAYERS_KEPT, ttl: TRUST_MS });
  return async ({ scope, player, input }) => {
    const { id: userId, name } = storable(player);
    const key = `${scope} ${userId}`;
    if (player.nameIsGuess || (input.kind === 'click' && seen.get(key) === name)) return;
    seen.set(key, name);
    await within(
      PATIENCE_MS,
      applyName(services, { scope, userId }, name).catch(() => seen.delete(key)),
    );
  };
}
