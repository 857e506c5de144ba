import { createHash } from 'node:crypto';
import type { Random } from '../common/random.js';
import { type Board, boardLine } from './board.js';
import type { Hiding } from './position.js';

const SALT_DIGITS = 32;

/** A hiding with the string whose hash is shown before the first move. */
export interface SealedHiding {
  readonly hiding: Hiding;
  readonly reveal: string;
}

export function makeSalt(random: Random): string {
  return Array.from({ length: SALT_DIGITS }, () => Math.floor(random() * 16).toString(16)).join('');
}

/** The string has nothing that a shell or a chat client would change. */
export function seal(board: Board, hiding: Hiding, random: Random): SealedHiding {
  return { hiding, reveal: `boxhunt ${boardLine(board)} hiding=${hiding.join()} salt=${makeSalt(random)}` };
}

export function commitmentOf({ reveal }: Pick<SealedHiding, 'reveal'>): string {
  return createHash('sha256').update(reveal).digest('hex');
}

/** A box's nth look sees a ball if this is below its chance. A player can repeat it with `sha256sum`. */
export function lookDraw(reveal: string, box: number, look: number): number {
  const hash = createHash('sha256').update(`${reveal} box=${box + 1} look=${look}`);
  return hash.digest().readUInt32BE() / 2 ** 32;
}
