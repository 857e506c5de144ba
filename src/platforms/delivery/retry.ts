import type { Clock } from '../../common/clock.js';
import type { Posted } from '../../engine/jobs.js';
import type { PhraseId } from '../../words/words.js';
import { reasonOf, SendFailure } from '../failure.js';
import type { PlatformServices } from '../platform.js';

const PAUSES_MS = [300, 700, 1500];
const LONGEST_PAUSE_MS = 10_000;
/** No try begins later than this, so that a stop is not held up for long. */
const LAST_TRY_MS = 14_000;

export const SEND_TIMEOUT_MS = 10_000;

/**
 * Sends the richest of `forms` that the platform takes. The last try is always the plainest form. An edit is tried
 * again after any passing trouble; a post only when it surely did not arrive.
 */
export async function sendWithRetries<Form>(
  clock: Clock,
  effect: 'post' | 'edit',
  forms: readonly Form[],
  send: (form: Form) => Promise<unknown>,
): Promise<void> {
  const began = clock.now();
  let form = 0;
  for (let retries = 0; ; ) {
    try {
      await send(forms[form]);
      return;
    } catch (error) {
      if (!(error instanceof SendFailure) || error.kind === 'final') throw error;
      if (error.kind === 'unsure' && effect === 'post') throw error;
      if (error.kind === 'content') {
        if (++form === forms.length) throw error;
        continue;
      }
      const pause = Math.max(PAUSES_MS[retries++] ?? Infinity, error.retryAfterMs);
      if (pause > LONGEST_PAUSE_MS || clock.now() + pause - began > LAST_TRY_MS) throw error;
      await clock.sleep(pause);
      if (retries === PAUSES_MS.length) form = forms.length - 1;
    }
  }
}

/** The bot may not post there. */
export class PostDenied extends Error {
  /** The message that tells an admin what to grant. */
  constructor(readonly cure: PhraseId) {
    super(cure);
  }
}

/** What became of a post that nobody asked for. */
export async function outcomeOf(
  platform: string,
  { logger, observer }: PlatformServices,
  sending: Promise<void>,
): Promise<Posted> {
  try {
    await sending;
    return 'sent';
  } catch (error) {
    if (error instanceof PostDenied) return { cure: error.cure };
    logger.warn({ reason: reasonOf(error) }, 'Could not post a message');
    if (error instanceof SendFailure && error.kind === 'passing') return 'later';
    observer.deliveryFailed(platform);
    return 'lost';
  }
}
