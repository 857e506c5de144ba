import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import type { Logger } from 'pino';

/** Under the 30 s that Kubernetes and our compose file allow. */
const STOP_LIMIT_MS = 25_000;

/** On a roomy machine V8 lets the heap grow to four times what is alive, which doubles the bot's memory for nothing. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=70');
}

/** A request to a platform that never answers would keep a stopped process alive. */
export function exitSoon(): void {
  setTimeout(() => process.exit(), 1000).unref();
}

/** False if the signal cut it short. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<boolean> {
  return sleep(milliseconds, true, { signal }).catch(() => false);
}

/** Aborts when the process is asked to stop. */
export function watchSignals(logger: Logger): AbortSignal {
  const controller = new AbortController();
  const stop = (signal: string): void => {
    // A terminal and npm each pass on the same Ctrl-C.
    if (controller.signal.aborted) return;
    logger.info({ signal }, 'Finishing what is under way');
    controller.abort();
    setTimeout(() => {
      logger.error('Gave up waiting; every answered move is stored');
      process.exit(1);
    }, STOP_LIMIT_MS).unref();
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);
  return controller.signal;
}

/**
 * Games live in the database, so a stray error spoils none. Dying would drop the other players' requests, print the
 * error unscrubbed, and under a supervisor spend a gateway login each time.
 */
export async function survivingStrayErrors(
  onError: (error: unknown) => void,
  work: () => Promise<void>,
): Promise<void> {
  process.on('unhandledRejection', onError).on('uncaughtException', onError);
  try {
    await work();
  } finally {
    process.off('unhandledRejection', onError).off('uncaughtException', onError);
  }
}
