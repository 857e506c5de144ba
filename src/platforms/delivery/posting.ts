import type { Posted } from '../../engine/jobs.js';
import type { PhraseId } from '../../words/words.js';
import { reasonOf, SendFailure } from '../failure.js';
import type { PlatformServices } from '../platform.js';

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
