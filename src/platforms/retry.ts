import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';

const SEND_PAUSES_MS = [300, 700, 1500];
const LONGEST_SEND_PAUSE_MS = 10_000;
const FIRST_BACKOFF_MS = 1000;
const LONGEST_BACKOFF_MS = 30_000;
/** Each try may spend one of the 1,000 gateway logins that Discord allows in a day. */
const REFUSED_BACKOFF_MS = 10 * 60_000;
const START_PATIENCE_MS = 10_000;

export const SEND_TIMEOUT_MS = 4000;

/** Why a platform did not take a request. The message is safe to log: no URL, token or content. */
export class SendFailure extends Error {
  constructor(
    /** `passing`: worth another try. `content`: a plainer form may do. `final`: nothing will. */
    readonly kind: 'passing' | 'content' | 'final',
    reason: string,
    readonly retryAfterMs = 0,
  ) {
    super(reason);
  }
}

/** The platform refuses a setting, so trying again is useless. The message says how to mend it. */
export class SettingRefused extends Error {}

/** Libraries put URLs and request bodies in their errors, so only ours are logged in full. */
export function reasonOf(error: unknown): string {
  if (error instanceof SendFailure || error instanceof SettingRefused) return error.message;
  if (!(error instanceof Error)) return 'unknown';
  return 'code' in error ? `${error.name} ${String(error.code)}` : error.name;
}

/** The promise's value, or undefined if that takes longer than `ms`. */
export async function within<Value>(ms: number, promise: Promise<Value>): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

/** Sends the richest of `forms` that the platform takes. The last try is always the plainest form. */
export async function sendWithRetries<Form>(
  forms: readonly Form[],
  send: (form: Form) => Promise<unknown>,
): Promise<void> {
  let form = 0;
  for (let retries = 0; ; ) {
    try {
      await send(forms[form]);
      return;
    } catch (error) {
      if (!(error instanceof SendFailure) || error.kind === 'final') throw error;
      if (error.kind === 'content') {
        if (++form === forms.length) throw error;
        continue;
      }
      if (retries === SEND_PAUSES_MS.length || error.retryAfterMs > LONGEST_SEND_PAUSE_MS) throw error;
      await sleep(Math.max(SEND_PAUSES_MS[retries++], error.retryAfterMs));
      if (retries === SEND_PAUSES_MS.length) form = forms.length - 1;
    }
  }
}

/** Work that must get done however long an outage lasts, such as connecting. */
export class Persistence {
  private readonly stopping = new AbortController();

  constructor(private readonly logger: Logger) {}

  get stopped(): boolean {
    return this.stopping.signal.aborted;
  }

  stop(): void {
    this.stopping.abort();
  }

  /** Tries until it works or the platform stops. Never rejects. */
  async keepTrying(what: string, task: () => Promise<unknown>, failure?: unknown): Promise<void> {
    for (let pause = FIRST_BACKOFF_MS; ; ) {
      if (failure !== undefined) {
        const retryInMs = failure instanceof SettingRefused ? REFUSED_BACKOFF_MS : pause;
        this.logger.warn({ reason: reasonOf(failure), retryInMs }, `Could not ${what}`);
        await sleep(retryInMs, undefined, { signal: this.stopping.signal }).catch(() => {});
        if (this.stopped) return;
        pause = Math.min(2 * pause, LONGEST_BACKOFF_MS);
      }
      try {
        await task();
        return;
      } catch (error) {
        failure = error ?? null;
      }
    }
  }

  /** Rejects if the first try shows a setting to be wrong. Any other failure is retried in the background. */
  async begin(what: string, task: () => Promise<unknown>): Promise<void> {
    let waiting = true;
    const firstTry = task().catch((error: unknown) => {
      if (waiting && error instanceof SettingRefused) throw error;
      void this.keepTrying(what, task, error ?? null);
    });
    await within(START_PATIENCE_MS, firstTry);
    waiting = false;
  }
}
