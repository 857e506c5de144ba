import { isDeepStrictEqual } from 'node:util';
import type { Clock } from '../../common/clock.js';
import type { Live } from '../../engine/request.js';
import type { Card } from '../../ui/card.js';

/** However many join, a replica edits a card no more often than this. */
const LOOK_EVERY_MS = 3000;
const EDITORS_KEPT = 30;

/** One event's right to edit its message, which needs no permission. */
export interface Editor {
  readonly uses: number;
  readonly lifeMs: number;
  send(card: Card): Promise<void>;
}

interface Held {
  readonly editor: Editor;
  readonly until: number;
  usesLeft: number;
}

/** Keeps public cards current for as long as some event's token can edit them. Any replica's changes are seen. */
export class LiveCards {
  private readonly watched = new Map<string, Held[]>();

  constructor(
    private readonly clock: Clock,
    private readonly stopping: AbortSignal,
  ) {}

  /** `shown` is what the message is known to hold. */
  watch(live: Live, editor: Editor, shown?: Card): void {
    const held = { editor, until: this.clock.now() + editor.lifeMs, usesLeft: editor.uses };
    const others = this.watched.get(live.key);
    this.watched.set(live.key, [held, ...(others ?? [])].slice(0, EDITORS_KEPT));
    if (!others)
      this.follow(live, shown)
        .catch(() => {})
        .finally(() => this.watched.delete(live.key));
  }

  private usable({ key }: Live): Held[] {
    return (this.watched.get(key) ?? []).filter(({ until, usesLeft }) => usesLeft > 0 && this.clock.now() < until);
  }

  private async follow(live: Live, first?: Card): Promise<void> {
    for (let shown = first; this.usable(live).length > 0; await this.clock.sleep(LOOK_EVERY_MS, this.stopping)) {
      // Through an outage the card stays as it is.
      const now = await live.look().catch(() => 'unknown' as const);
      if (!now) return;
      if (now === 'unknown') continue;
      if (!isDeepStrictEqual(now.card, shown) && (await this.edit(live, now.card, now.isFinal))) shown = now.card;
      if (now.isFinal && isDeepStrictEqual(now.card, shown)) return;
    }
  }

  /** The very last use is kept for the last card. */
  private async edit(live: Live, card: Card, isFinal: boolean): Promise<boolean> {
    const [held, ...others] = this.usable(live);
    if (!held || (!isFinal && held.usesLeft === 1 && others.length === 0)) return false;
    held.usesLeft--;
    try {
      await held.editor.send(card);
      return true;
    } catch {
      held.usesLeft = 0;
      return false;
    }
  }
}
