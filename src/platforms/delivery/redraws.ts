import { isDeepStrictEqual } from 'node:util';
import { Mutex } from 'async-mutex';
import { LRUCache } from 'lru-cache';
import type { Clock } from '../../common/clock.js';
import type { Card } from '../../ui/card.js';
import { SEND_TIMEOUT_MS } from './retry.js';

/** A Slack response URL can be used five times. */
const CORRECTIONS = 3;
/** After the first, a correction waits for a run of quick clicks to end, so that it does not chase each one. */
const QUIET_MS = 250;
const MOST_WAITS = 8;
/** An edit that got no answer may still land, so its message is looked at again after each of these. */
const LATE_LOOKS_MS = [3000, 12_000, 45_000];
/** By then an answer that went with an acknowledgement has landed, or never will. */
const LANDED_BY_MS = 3500;
const MESSAGES_KEPT = 10_000;

/** One click's update of its message. */
export interface Redraw {
  readonly messageKey: string;
  readonly card: Card;
  /** The card as it stands now, if that has changed. Never rejects. */
  readonly newer?: () => Promise<Card | undefined>;
  /** The platform may drop the update without a word, if it is the answer to a second delivery. */
  readonly mayBeIgnored: boolean;
  /** As in the reply. */
  readonly isNextTurn?: boolean;
  /** Never rejects. */
  send(card: Card): Promise<void>;
}

export interface Update {
  send(): Promise<void>;
  /** Must be called, whether or not the update was sent. */
  settle(): Promise<void>;
}

/** Sees that each message ends on its newest state, in whatever order the edits of any replica land. */
export class Redraws {
  /** Only for the messages with an update under way. */
  private readonly locks = new Map<string, Mutex>();
  private readonly latest = new LRUCache<string, symbol>({ max: MESSAGES_KEPT });

  constructor(
    private readonly clock: Clock,
    private readonly stopping: AbortSignal,
  ) {}

  /** Waits for this process's earlier updates of the message. */
  async begin(redraw: Redraw): Promise<Update> {
    const release = await this.lock(redraw);
    const update = Symbol();
    const { messageKey, newer, mayBeIgnored, isNextTurn } = redraw;
    let isEdit = false;
    // Only an update that checks itself, or that will be shown, relieves the ones before it.
    if (!mayBeIgnored || (newer && !isNextTurn)) this.latest.set(messageKey, update);
    return {
      send: () => {
        isEdit = true;
        return this.send(redraw, redraw.card);
      },
      settle: async () => {
        release();
        if (!mayBeIgnored || !newer) return this.correct(redraw, update);
        // Nothing says when a move's answer has landed. Only a click out of turn can overtake it, so that one has the last word.
        if (isNextTurn) return isEdit ? this.correct(redraw, this.latest.get(messageKey) ?? update) : undefined;
        this.haveLastWord(redraw, update).catch(() => {});
        return this.correct(redraw, update);
      },
    };
  }

  private isLatest({ messageKey }: Redraw, update: symbol): boolean {
    return (this.latest.get(messageKey) ?? update) === update;
  }

  private async haveLastWord(redraw: Redraw, update: symbol): Promise<void> {
    await this.clock.sleep(LANDED_BY_MS, this.stopping);
    if (!this.isLatest(redraw, update)) return;
    const release = await this.lock(redraw);
    const card = (await redraw.newer?.()) ?? redraw.card;
    await this.send(redraw, card);
    release();
    await this.correct({ ...redraw, card }, update);
  }

  private async lock({ messageKey }: Redraw): Promise<() => void> {
    const lock = this.locks.get(messageKey) ?? new Mutex();
    this.locks.set(messageKey, lock);
    const release = await lock.acquire();
    return () => {
      release();
      if (!lock.isLocked()) this.locks.delete(messageKey);
    };
  }

  private async send(redraw: Redraw, card: Card): Promise<void> {
    const began = this.clock.now();
    await redraw.send(card);
    if (this.clock.now() - began >= SEND_TIMEOUT_MS) this.lookAgain(redraw, card).catch(() => {});
  }

  /** Our update may have landed on a later one from another replica. */
  private async correct(redraw: Redraw, update: symbol): Promise<void> {
    // A later update from this process is sent after ours, and answers for the message from then on.
    const isLatest = (): boolean => this.isLatest(redraw, update);
    let shown = redraw.card;
    for (let round = 0; round < CORRECTIONS; round++) {
      const card = isLatest() && (await (round === 0 ? redraw.newer?.() : this.onceQuiet(redraw, shown)));
      if (!card || isDeepStrictEqual(card, shown)) return;
      const release = await this.lock(redraw);
      if (isLatest()) await this.send(redraw, card);
      release();
      shown = card;
    }
  }

  private async onceQuiet(redraw: Redraw, shown: Card): Promise<Card> {
    let seen = shown;
    for (let waits = 0; waits < MOST_WAITS; waits++) {
      const card = (await redraw.newer?.()) ?? seen;
      if (isDeepStrictEqual(card, seen)) break;
      seen = card;
      await this.clock.sleep(QUIET_MS);
    }
    return seen;
  }

  private async lookAgain(redraw: Redraw, sent: Card): Promise<void> {
    for (const pause of LATE_LOOKS_MS) {
      await this.clock.sleep(pause, this.stopping);
      const card = await redraw.newer?.();
      if (card && !isDeepStrictEqual(card, sent)) await redraw.send(card);
    }
  }
}
