import type { Board } from './board.js';
import { rulesOf } from './board.js';
import type { Hiding } from './position.js';

/** A hiding that a player is putting together. */
export interface Draft {
  /** The box of each ball, in the order placed. */
  readonly boxes: readonly number[];
  /** Counts the changes, so that a click on an old message is known as stale. */
  readonly edits: number;
}

export const EMPTY_DRAFT: Draft = { boxes: [], edits: 0 };

export function hidingOf(board: Board, { boxes }: Draft): Hiding {
  return board.costs.map((_, box) => boxes.filter((placed) => placed === box).length);
}

export function canAddBall(board: Board, draft: Draft, box: number): boolean {
  return draft.boxes.length < board.k && hidingOf(board, draft)[box] < rulesOf(board).capacity;
}

export function withBall({ boxes, edits }: Draft, box: number): Draft {
  return { boxes: [...boxes, box], edits: edits + 1 };
}

export function withoutLastBall({ boxes, edits }: Draft): Draft {
  return { boxes: boxes.slice(0, -1), edits: edits + 1 };
}
