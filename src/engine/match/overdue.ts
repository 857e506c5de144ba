// Ends what has been left for a day, so that it counts. The sweep does it all; a request does only a slice.

import { LRUCache } from 'lru-cache';
import { isOutage } from '../../store/errors.js';
import { Conflict } from '../../store/matches.js';
import type { PlayerKey } from '../../store/players.js';
import { SLICE_ROWS, thenRest } from '../../store/slices.js';
import type { Moment } from '../feature.js';
import type { MatchKind } from './kind.js';
import { kindsOf } from './kind.js';
import { upToDate } from './life.js';

const SLICE = 20;
const PAUSE_AFTER_FAILURE_MS = 3_600_000;

/** The matches that could not be ended lately. They must not block the others, or fill the log. */
const stuck = new LRUCache<string, true>({ max: SLICE_ROWS, ttl: PAUSE_AFTER_FAILURE_MS });

/** Resolves to whether there may be more that can be ended. */
async function endSlice(moment: Moment, kind: MatchKind, whose: Partial<PlayerKey>): Promise<boolean> {
  const except = [...stuck.keys()];
  const overdue = (await kind.store.overdue?.(moment, { ...whose, take: SLICE, except })) ?? [];
  for (const { id, scope } of overdue) {
    try {
      const match = await kind.store.find(moment, scope, id);
      if (match) await upToDate(moment, kind, match);
    } catch (error) {
      if (isOutage(error)) throw error;
      if (error instanceof Conflict) continue;
      stuck.set(id, true);
      moment.onError(error);
    }
  }
  return overdue.length === SLICE && except.length < stuck.max;
}

export async function endOverdueOf(moment: Moment, whose: Partial<PlayerKey>): Promise<void> {
  for (const kind of kindsOf(moment)) await endSlice(moment, kind, whose);
}

export async function sweepOverdue(moment: Moment, stopping?: AbortSignal): Promise<void> {
  for (const kind of kindsOf(moment)) {
    for (let hasMore = true; hasMore && !stopping?.aborted; )
      hasMore = await thenRest(() => endSlice(moment, kind, {}));
  }
}
