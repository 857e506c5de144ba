import type { Board } from '../../../rules/board.js';
import type { Hiding } from '../../../rules/position.js';
import type { Look } from '../../../rules/variants/look.js';

/** Numbers every way of having found fewer than k balls, from 0 up to but not including `size`. */
export interface FoundIndex {
  readonly size: number;
  of(found: readonly number[]): number;
}

/** `ways[balls][boxes]` counts the ways to put that many balls in that many boxes; `firstWith` adds up the rows. */
export function countWays(look: Look, n: number, mostBalls: number): { ways: number[][]; firstWith: number[] } {
  const ways = [new Array<number>(n + 1).fill(1)];
  const firstWith = [0, 1];
  for (let balls = 1; balls <= mostBalls; balls++) {
    const row = [0];
    for (let box = 0; box < n; box++) row.push(row[box] + ways[balls - 1][look === 'multi' ? box + 1 : box]);
    ways.push(row);
    firstWith.push(firstWith[balls] + row[n]);
  }
  return { ways, firstWith };
}

/** Ranks by the combinatorial number system, so a plan needs to store no keys. */
export function foundIndex({ costs, k, look }: Board): FoundIndex {
  const n = costs.length;
  const { ways, firstWith } = countWays(look, n, k);
  return {
    size: firstWith[k],
    of(found) {
      let balls = 0;
      let rank = 0;
      for (let box = 0; box < n; box++) for (let left = found[box]; left > 0; left--) rank += ways[++balls][box];
      return firstWith[balls] + rank;
    },
  };
}

/** The index goes on to number the hidings, from `size`. Per such number less `size`: the place in this full list. */
export function hidingsByRank(index: FoundIndex, hidings: readonly Hiding[]): Int32Array {
  const hidingAt = new Int32Array(hidings.length);
  for (let at = 0; at < hidings.length; at++) hidingAt[index.of(hidings[at]) - index.size] = at;
  return hidingAt;
}

/** The ways to be part way through finding one hiding's balls. Stage 0 has found none, and stage `count` all. */
export interface Stages {
  readonly count: number;
  /** How much later the stage is after a ball is found in each box. */
  readonly stride: readonly number[];
  /** Visits the stages before the last, in order. `found` is reused; `unfinished` lists the boxes with a ball left. */
  forEach(visit: (stage: number, found: readonly number[], unfinished: readonly number[]) => void): void;
}

export function stagesOf(hiding: Hiding): Stages {
  const used: number[] = [];
  const stride: number[] = [];
  let size = 1;
  for (let box = 0; box < hiding.length; box++) {
    if (hiding[box] > 0) used.push(box);
    stride.push(size);
    size *= hiding[box] + 1;
  }
  return {
    count: size - 1,
    stride,
    forEach(visit) {
      const found = hiding.map(() => 0);
      for (let stage = 0; stage < size - 1; stage++) {
        const unfinished = used.filter((box) => found[box] < hiding[box]);
        visit(stage, found, unfinished);
        for (const box of used) if (box < unfinished[0]) found[box] = 0;
        found[unfinished[0]]++;
      }
    },
  };
}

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
