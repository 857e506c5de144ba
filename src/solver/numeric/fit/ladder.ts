import type { Board } from '../../../rules/board.js';
import type { Hiding } from '../../../rules/position.js';
import { countWays, foundIndex, hidingsByRank } from './found-index.js';

/** The sets of up to k balls, numbered as by `FoundIndex`, with the steps from each to those of one ball more. */
export interface Ladder {
  /** Per number of balls, up to k + 1: the first set with that many. */
  readonly firstWith: readonly number[];
  /** In rows of n, per set of fewer than k balls: the set with one more in each box, or -1 if that box is full. */
  readonly withBall: Int32Array;
  /** Per set of k balls, counted from the first: its place in the list of hidings. */
  readonly hidingAt: Int32Array;
}

export function ladderOf(board: Board, hidings: readonly Hiding[]): Ladder {
  const { costs, k, look } = board;
  const n = costs.length;
  const { ways, firstWith } = countWays(look, n, k);
  const withBall = new Int32Array(firstWith[k] * n).fill(-1);
  const counts = new Uint8Array(withBall.length);
  for (let balls = 0; balls < k; balls++) {
    for (let row = firstWith[balls] * n; row < firstWith[balls + 1] * n; row += n) {
      // The new ball starts after all the others, and each that it passes moves up a place in the rank's sum.
      let others = firstWith[balls + 1] + row / n - firstWith[balls];
      for (let box = n - 1, before = balls; box >= 0; box--) {
        if (look === 'multi' || counts[row + box] === 0) {
          const next = others + ways[before + 1][box];
          withBall[row + box] = next;
          if (before === balls && balls + 1 < k) counts.copyWithin(next * n, row, row + n)[next * n + box]++;
        }
        for (let left = counts[row + box]; left > 0; left--, before--)
          others += ways[before + 1][box] - ways[before][box];
      }
    }
  }
  return { firstWith, withBall, hidingAt: hidingsByRank(foundIndex(board), hidings) };
}
