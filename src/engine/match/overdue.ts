import { isOutage } from '../../store/errors.js';
import { Conflict } from '../../store/matches.js';
import type { Moment } from '../feature.js';
import type { MatchKind } from './kind.js';
import { kindsOf } from './kind.js';
import { upToDate } from './life.js';

const BATCH = 100;

async function endOverdueOf(moment: Moment, kind: MatchKind, scope?: string): Promise<void> {
  for (;;) {
    const overdue = (await kind.store.overdue?.(moment, BATCH, scope)) ?? [];
    let ended = 0;
    for (const match of overdue) {
      try {
        await upToDate(moment, kind, match);
        ended++;
      } catch (error) {
        if (isOutage(error)) throw error;
        // One match that cannot be ended must not block the others, or a leaderboard.
        if (!(error instanceof Conflict)) moment.onError(error);
      }
    }
    if (overdue.length < BATCH || ended === 0) return;
  }
}

/** Ends what has been left for a day, so that it counts. */
export async function endOverdue(moment: Moment, scope?: string): Promise<void> {
  for (const kind of kindsOf(moment)) await endOverdueOf(moment, kind, scope);
}
