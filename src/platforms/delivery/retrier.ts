import { within } from '../../common/clock.js';
import { reasonOf, SendFailure, SettingRefused } from '../failure.js';
import type { PlatformServices } from '../platform.js';

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;
/** Each try may spend one of the 1,000 gateway logins that Discord allows in a day. */
const REFUSED_PAUSE_MS = 10 * 60_000;
/** Within what a timer can count. */
const LONGEST_ASKED_MS = 86_400_000;
/** A connection that drops sooner counts as one more failure. */
const STABLE_MS = 30_000;
const START_PATIENCE_MS = 10_000;

/** The growing pauses between the tries at one task. */
export class Backoff {
  private pause = FIRST_PAUSE_MS;

  constructor(
    private readonly what: string,
    private readonly services: Pick<PlatformServices, 'logger' | 'clock'>,
    private readonly stopping: AbortSignal,
  ) {}

  /** Resolves as `ended` does, and starts afresh if the connection lasted. */
  async during<End>(ended: Promise<End>): Promise<End> {
    const began = this.services.clock.now();
    const end = await ended;
    if (this.services.clock.now() - began > STABLE_MS) this.pause = FIRST_PAUSE_MS;
    return end;
  }

  /** Without a failure, the connection ended as the platform asked. */
  async wait(failure?: unknown): Promise<void> {
    if (this.stopping.aborted) return;
    const isRefusal = failure instanceof SettingRefused;
    const asked = failure instanceof SendFailure ? Math.min(failure.retryAfterMs, LONGEST_ASKED_MS) : 0;
    // Replicas that were cut off together should not come back together.
    const retryInMs = isRefusal ? REFUSED_PAUSE_MS : Math.ceil(Math.max(asked, this.pause * (1 + Math.random() / 4)));
    const needsHost = isRefusal || (failure instanceof SendFailure && failure.kind === 'final');
    if (failure !== undefined) {
      this.services.logger[needsHost ? 'error' : 'warn'](
        { reason: reasonOf(failure), retryInMs },
        `Could not ${this.what}`,
      );
    }
    this.pause = Math.min(2 * this.pause, LONGEST_PAUSE_MS);
    await this.services.clock.sleep(retryInMs, this.stopping).catch(() => {});
  }
}

/** An open connection. `ended` gives the failure that closed it, if any, and never rejects. */
export interface Connection {
  readonly ended: Promise<unknown>;
}

/** A task that gives a connection is run again when that ends. */
type Task = () => Promise<Connection | undefined> | Promise<void>;

/** Work that must get done however long an outage lasts, such as connecting. */
export class Retrier {
  private readonly stopping = new AbortController();

  constructor(private readonly services: PlatformServices) {}

  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  get stopped(): boolean {
    return this.signal.aborted;
  }

  stop(): void {
    this.stopping.abort();
  }

  /** One try at a time, until it works or the platform stops. Never rejects. */
  async keepTrying(what: string, task: Task, onTried?: (failure?: unknown) => void): Promise<void> {
    const backoff = new Backoff(what, this.services, this.signal);
    do {
      try {
        const connection = await task();
        onTried?.();
        if (!connection) return;
        await backoff.wait(await backoff.during(connection.ended));
      } catch (error) {
        onTried?.(error);
        await backoff.wait(error ?? null);
      }
    } while (!this.stopped);
  }

  /** Rejects if the first try shows a setting to be wrong. Either way it goes on in the background. */
  async begin(what: string, task: Task): Promise<void> {
    const failure = await within(START_PATIENCE_MS, new Promise((tried) => void this.keepTrying(what, task, tried)));
    if (failure instanceof SettingRefused) throw failure;
  }
}
