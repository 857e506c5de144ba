import { lapsed } from '../game/duel.js';
import { Conflict } from '../store/conflict.js';
import { isOutage } from '../store/errors.js';
import type { Services } from './command.js';
import { endGame } from './games.js';

const BATCH = 100;

/** Ends what has been left for a day, so that it counts. The outcome depends on the stored deadline alone. */
export async function endOverdue(services: Services, now: number, scope?: string): Promise<void> {
  const { games, duels } = services.store;
  for (;;) {
    const endings = [
      ...(await games.overdue(now, BATCH, scope)).map((game) => () => endGame(services, game, now)),
      ...(await duels.overdue(now, BATCH, scope)).map((duel) => () => duels.save(lapsed(duel, now))),
    ];
    let ended = 0;
    for (const end of endings) {
      try {
        await end();
        ended++;
      } catch (error) {
        if (isOutage(error)) throw error;
        // One game that cannot be ended must not block the others, or a leaderboard.
        if (!(error instanceof Conflict)) services.onError(error);
      }
    }
    if (endings.length < BATCH || ended === 0) return;
  }
}
