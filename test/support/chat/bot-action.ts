const HANG_MS = 60_000;

export interface ShownButton {
  readonly id: string;
  readonly label: string;
  readonly disabled?: boolean;
  readonly value?: string;
}

/** What a message holds, as a client would show it. */
export interface Content {
  readonly text: string;
  readonly buttons: readonly ShownButton[];
  /** User ids, and `everyone`. */
  readonly pinged: readonly string[];
  readonly links: readonly string[];
  /** A picture or a chart block. */
  readonly chart?: { readonly alt: string; readonly png?: Buffer };
  /** The text of an attached file. */
  readonly file?: string;
  /** The payload as it was sent. */
  readonly raw: unknown;
}

/** One version of a message. Clicking an old version is a stale click. */
export interface Shown extends Content {
  readonly id: string;
  /** Who alone sees it. Absent for a public message. */
  readonly onlyFor?: string;
  /** The server or workspace. */
  readonly space: number;
}

/** Lets a test wait for a state, with no sleeping or polling. */
export class Watched {
  private readonly watchers = new Set<() => void>();

  changed() {
    for (const watcher of this.watchers) watcher();
  }

  until<Value>(look: () => Value, describe = () => `${look}`): Promise<NonNullable<Value>> {
    return new Promise((resolve, reject) => {
      const end = (settle, outcome) => {
        clearTimeout(hang);
        this.watchers.delete(watcher);
        settle(outcome);
      };
      const watcher = () => {
        try {
          const value = look();
          if (value) end(resolve, value);
        } catch (error) {
          end(reject, error);
        }
      };
      const hang = setTimeout(() => end(reject, new Error(`Waited in vain for ${describe()}`)), HANG_MS).unref();
      this.watchers.add(watcher);
      watcher();
    });
  }
}

/** A command or click on its way through the platform. */
export class Action extends Watched {
  readonly id: string;
  readonly createdAt: number;
  /** Every message that it posted or updated, in order. */
  readonly answers: Shown[] = [];
  /** Milliseconds from sending to the acknowledgement. */
  ackMs?: number;
  /** The platform gave up waiting for the acknowledgement. */
  expired = false;
  private readonly sentAt = performance.now();
  private readonly deadline: NodeJS.Timeout;

  constructor(
    readonly chat,
    readonly player,
    readonly input: { text: string } | { message: Shown; button: ShownButton },
    /** Changes the payload on its way to the bot. */
    readonly alter = (payload) => payload,
    ageMs = 0,
  ) {
    super();
    this.id = chat.nextId(Date.now() - ageMs);
    this.createdAt = chat.now() - ageMs;
    this.deadline = setTimeout(() => this.expire(), Math.max(0, chat.ackLimitMs - ageMs)).unref();
  }

  get clicked() {
    return 'message' in this.input ? this.input.message : undefined;
  }

  deliveries = 0;

  /** To the next replica in turn. Call it again for a second delivery. */
  deliver() {
    this.deliveries++;
    this.chat.deliver(this);
    return this;
  }

  acknowledge() {
    clearTimeout(this.deadline);
    this.ackMs ??= performance.now() - this.sentAt;
    this.changed();
  }

  expire() {
    this.expired = this.ackMs === undefined;
    this.changed();
  }

  /** Resolves to `ackMs`, or to undefined if no acknowledgement came in time. */
  async acknowledged() {
    await this.until(() => this.expired || this.ackMs !== undefined);
    return this.ackMs;
  }

  /** The first answer that passes the test. Rejects if the action was never acknowledged. */
  answer(wanted: RegExp | ((message: Shown) => unknown) = () => true): Promise<Shown> {
    const passes = wanted instanceof RegExp ? ({ text }) => wanted.test(text) : wanted;
    const name = 'text' in this.input ? this.input.text : this.input.button.id;
    const seen = () => [...this.answers.map(({ text }) => text), ...this.chat.violations].join('\n--\n');
    return this.until(
      () => {
        const answer = this.answers.find(passes);
        if (!answer && this.expired) throw new Error(`"${name}" was not acknowledged.\n${seen()}`);
        return answer;
      },
      () => `an answer to "${name}" like ${wanted}, among:\n${seen()}`,
    );
  }
}
