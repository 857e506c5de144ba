import type { Board } from '../../../rules/board.js';
import type { Ladder } from './ladder.js';
import type { Level } from './levels.js';

/** Per set of balls found and per box: the last box that it must wait for, or -1. */
function waitsOf({ costs, k }: Board, { firstWith, withBall, hidingAt }: Ladder, levels: readonly Level[]): Int16Array {
  const n = costs.length;
  const levelOf = new Int32Array(hidingAt.length);
  for (const [level, { members }] of levels.entries()) for (const member of members) levelOf[member] = level;
  const levelAt = (balls: number): number => levelOf[hidingAt[balls - firstWith[k]]];

  const waitsFor = new Int16Array(withBall.length).fill(-1);
  for (let row = withBall.length - n; row >= 0; row -= n) {
    const oneLeft = row >= firstWith[k - 1] * n;
    for (let box = 1; box < n; box++) {
      if (withBall[row + box] < 0) continue;
      for (let earlier = box - 1; earlier >= 0 && waitsFor[row + box] < 0; earlier--) {
        const next = withBall[row + earlier];
        if (next < 0) continue;
        // With more balls left, it waits for a box if a find there would leave it waiting for that box or a later one.
        const waits = oneLeft ? levelAt(withBall[row + box]) > levelAt(next) : waitsFor[next * n + box] >= earlier;
        if (waits) waitsFor[row + box] = earlier;
      }
    }
  }
  return waitsFor;
}

/**
 * For each set of balls found, cuts the boxes (in natural order) into runs, or tiers: the Searcher opens no box of a
 * tier until the tiers before it are exhausted. Returns each box's tier, in rows of n by `FoundIndex`.
 *
 * With one ball too many hidden, she would stop on finding some hiding, and to waste nothing that must be one of the
 * best level on offer. So a box has to wait if finding the extra ball there would make her stop on a worse one.
 */
export function tiersOf(board: Board, ladder: Ladder, levels: readonly Level[]): Uint16Array {
  const n = board.costs.length;
  const waitsFor = waitsOf(board, ladder, levels);
  const tiers = new Uint16Array(waitsFor.length);
  for (let row = 0; row < tiers.length; row += n) {
    for (let at = row + 1; at < row + n; at++) {
      tiers[at] = Math.max(tiers[at - 1], waitsFor[at] < 0 ? 0 : tiers[row + waitsFor[at]] + 1);
    }
  }
  return tiers;
}
