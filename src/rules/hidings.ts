import { type Board, rulesOf } from './board.js';
import type { Hiding } from './position.js';

/** Exact as far as doubles count exactly, and `Infinity` past their range. */
export function countHidings({ costs, k, look }: Board): number {
  const places = look === 'multi' ? costs.length + k - 1 : costs.length;
  let count = k > places ? 0 : 1;
  for (let chosen = 1; chosen <= Math.min(k, places - k); chosen++) {
    count = Math.round((count * (places - chosen + 1)) / chosen);
  }
  return count;
}

/** Every hiding, from all balls leftmost to all balls rightmost. Check `countHidings` first. */
export function listHidings(board: Board): Hiding[] {
  const { costs, k } = board;
  const capacity = Math.min(k, rulesOf(board).capacity);
  const hidings: Hiding[] = [];
  const hiding = costs.map(() => 0);
  const fill = (box: number, left: number): void => {
    if (left === 0) {
      hidings.push([...hiding]);
      return;
    }
    const fewest = Math.max(0, left - capacity * (costs.length - box - 1));
    for (let balls = Math.min(left, capacity); balls >= fewest; balls--) {
      hiding[box] = balls;
      fill(box + 1, left - balls);
    }
    hiding[box] = 0;
  };
  fill(0, k);
  return hidings;
}

export function hasRoom(board: Board): boolean {
  return board.k <= rulesOf(board).capacity * board.costs.length;
}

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

/** The box of each ball, from the left. */
export function ballBoxes(hiding: Hiding): number[] {
  return hiding.flatMap((balls, box) => Array<number>(balls).fill(box));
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
