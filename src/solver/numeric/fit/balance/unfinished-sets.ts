import type { Board } from '../../../../rules/board.js';
import { countWays } from '../found-index.js';

/**
 * The sets of boxes that can still hold a ball when some of k + 1 have been found, smallest first. A set is made of
 * slots: slot s is the s-th box that has room for a ball, which under multi-look is box s.
 */
export interface UnfinishedSets {
  readonly slots: number;
  readonly count: number;
  /** Set s has the rising `members` from `first[s]` up to `first[s + 1]`. */
  readonly first: Int32Array;
  readonly members: Uint8Array;
}

function sizesOf({ costs, k, look }: Board, found: number): { slots: number; fewest: number; most: number } {
  const most = k + 1 - found;
  return look === 'multi'
    ? { slots: costs.length, fewest: 1, most }
    : { slots: costs.length - found, fewest: most, most };
}

/** Sets of one size come in the order of the combinatorial number system. */
export function unfinishedSets(board: Board, found: number): UnfinishedSets {
  const { slots, fewest, most } = sizesOf(board, found);
  const first = [0];
  const members: number[] = [];
  for (let size = fewest; size <= Math.min(most, slots); size++) {
    const set = Array.from({ length: size }, (_, place) => place);
    while (set[size - 1] < slots) {
      for (let place = 0; place < size; place++) members.push(set[place]);
      first.push(members.length);
      let place = 0;
      for (; place + 1 < size && set[place] + 1 === set[place + 1]; place++) set[place] = place;
      set[place]++;
    }
  }
  return { slots, count: first.length - 1, first: new Int32Array(first), members: new Uint8Array(members) };
}

/** Per slot in which the next ball is found, and per set of `after` that find: the set that was unfinished before. */
export function setsBefore(board: Board, found: number, after: UnfinishedSets): Int32Array {
  const { slots, fewest, most } = sizesOf(board, found);
  const { ways, firstWith } = countWays('single', slots, most);
  const { count, first, members } = after;
  const shift = board.look === 'single' ? 1 : 0;
  const before = new Int32Array(slots * count);
  for (let slot = 0; slot < slots; slot++) {
    for (let set = 0; set < count; set++) {
      const end = first[set + 1];
      let at = first[set];
      let size = 0;
      let rank = 0;
      for (; at < end && members[at] < slot; at++) rank += ways[++size][members[at]];
      if (at === end || members[at] + shift > slot) rank += ways[++size][slot];
      for (; at < end; at++) rank += ways[++size][members[at] + shift];
      before[slot * count + set] = firstWith[size] - firstWith[fewest] + rank;
    }
  }
  return before;
}
