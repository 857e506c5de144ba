import type { Hiding } from '../../../rules/position.js';
import type { Look } from '../../../rules/variants/look.js';
import { keyOf, withBallMoved } from '../hiding-list.js';
import { type FoundIndex, stagesOf } from './found-index.js';
import type { Level } from './levels.js';

/**
 * For each set of balls found, cuts the boxes (in natural order) into runs, or tiers: the Searcher opens no box of a
 * tier until the tiers before it are exhausted. Returns each box's tier, in rows of n by `FoundIndex`.
 *
 * With one ball too many hidden, she would stop on finding some hiding, and to waste nothing that must be one of the
 * best level on offer. So a box has to wait if finding the extra ball there would make her stop on a worse one.
 */
export function tiersOf(
  look: Look,
  hidings: readonly Hiding[],
  levels: readonly Level[],
  index: FoundIndex,
): Uint16Array {
  const n = hidings[0].length;
  const levelOf = new Map<string, number>();
  for (const [level, { members }] of levels.entries()) {
    for (const member of members) levelOf.set(keyOf(hidings[member]), level);
  }

  // The last box that each box must wait for.
  const waitsFor = new Int16Array(index.size * n).fill(-1);
  for (const hiding of levels.length > 1 ? hidings : []) {
    const level = levelOf.get(keyOf(hiding)) ?? 0;
    const worseBoxes = hiding.map((balls, last) => {
      const boxes: number[] = [];
      for (let box = last + 1; balls > 0 && box < n; box++) {
        if (look === 'single' && hiding[box] > 0) continue;
        if ((levelOf.get(keyOf(withBallMoved(hiding, last, box))) ?? 0) > level) boxes.push(box);
      }
      return boxes;
    });
    stagesOf(hiding).forEach((_, found, unfinished) => {
      const row = index.of(found) * n;
      for (const box of worseBoxes[unfinished[unfinished.length - 1]]) {
        waitsFor[row + box] = Math.max(waitsFor[row + box], unfinished[0]);
      }
    });
  }

  const tiers = new Uint16Array(waitsFor.length);
  for (let row = 0; row < tiers.length; row += n) {
    for (let at = row + 1; at < row + n; at++) {
      tiers[at] = Math.max(tiers[at - 1], waitsFor[at] < 0 ? 0 : tiers[row + waitsFor[at]] + 1);
    }
  }
  return tiers;
}
