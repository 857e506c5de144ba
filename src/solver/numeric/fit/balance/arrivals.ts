import type { Board } from '../../../../rules/board.js';
import type { DrawPlan } from '../draw-plan.js';
import { countWays, type Ladder } from '../found-index.js';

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
function unfinishedSets(board: Board, found: number): UnfinishedSets {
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
function setsBefore(board: Board, found: number, after: UnfinishedSets): Int32Array {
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

/**
 * A drawing Searcher against k + 1 balls, with some number of them found. Her chance of arriving at a set of found
 * balls depends only on which boxes still hold one, so all the hidings share one table.
 */
export interface Arrivals {
  readonly sets: UnfinishedSets;
  /** A row per set of found balls, with a chance for each of `sets`. */
  readonly chance: Float64Array;
  /** See `setsBefore`. */
  readonly before: Int32Array;
}

/** One table for each number of balls found, up to k. Only the first is filled in. */
export function emptyArrivals(board: Board, { firstWith }: Ladder): Arrivals[] {
  return Array.from({ length: board.k + 1 }, (_, found) => {
    const sets = unfinishedSets(board, found);
    const chance = new Float64Array((firstWith[found + 1] - firstWith[found]) * sets.count);
    if (found === 0) return { sets, chance: chance.fill(1), before: new Int32Array(0) };
    return { sets, chance, before: setsBefore(board, found - 1, sets) };
  });
}

/** One row of a plan by slots, and what follows from it for each unfinished set. */
export interface Draw {
  /** Where each slot's weight is in the plan, and the row of the next table after a find there. */
  readonly cells: Int32Array;
  readonly leadsTo: Int32Array;
  readonly weights: Float64Array;
  readonly tiers: Int32Array;
  /** The tier that she draws from, or -1 if she never gets here. */
  readonly drawnTier: Int32Array;
  /** One over the weight with which she finds a ball, and that times her chance of getting here. */
  readonly perFinding: Float64Array;
  readonly perWeight: Float64Array;
}

function shareOut(
  { sets, chance }: Arrivals,
  row: number,
  { weights, tiers, drawnTier, perFinding, perWeight }: Draw,
): void {
  const { count, first, members } = sets;
  for (let set = 0, cell = row * count; set < count; set++, cell++) {
    if (chance[cell] === 0) {
      drawnTier[set] = -1;
      continue;
    }
    let at = first[set];
    const tier = tiers[members[at]];
    let finding = weights[members[at++]];
    for (const end = first[set + 1]; at < end && tiers[members[at]] === tier; at++) finding += weights[members[at]];
    drawnTier[set] = tier;
    perFinding[set] = 1 / finding;
    perWeight[set] = chance[cell] * perFinding[set];
  }
}

function addFinds({ sets, chance, before }: Arrivals, draw: Draw, slot: number): void {
  const { count } = sets;
  const { drawnTier, perWeight } = draw;
  const tier = draw.tiers[slot];
  const weight = draw.weights[slot];
  for (let at = slot * count, end = at + count, cell = draw.leadsTo[slot] * count; at < end; at++, cell++) {
    const set = before[at];
    if (drawnTier[set] === tier) chance[cell] += weight * perWeight[set];
  }
}

/** Visits each row of the table for `found` balls. The `Draw` is used again. */
export function forEachDraw(
  { firstWith, withBall }: Ladder,
  plan: DrawPlan,
  tables: readonly Arrivals[],
  found: number,
  visit: (row: number, draw: Draw) => void,
): void {
  const n = tables[0].sets.slots;
  const { slots, count } = tables[found].sets;
  const draw = {
    cells: new Int32Array(slots),
    leadsTo: new Int32Array(slots),
    weights: new Float64Array(slots),
    tiers: new Int32Array(slots),
    drawnTier: new Int32Array(count),
    perFinding: new Float64Array(count),
    perWeight: new Float64Array(count),
  };
  for (let balls = firstWith[found]; balls < firstWith[found + 1]; balls++) {
    for (let at = balls * n, slot = 0; slot < slots; at++) {
      if (withBall[at] < 0) continue;
      draw.cells[slot] = at;
      draw.weights[slot] = plan.weights[at];
      draw.tiers[slot] = plan.tiers[at];
      draw.leadsTo[slot++] = withBall[at] - firstWith[found + 1];
    }
    shareOut(tables[found], balls - firstWith[found], draw);
    visit(balls - firstWith[found], draw);
  }
}

/** Fills in the table that follows the one for `found` balls. */
export function findOneMore(ladder: Ladder, plan: DrawPlan, tables: readonly Arrivals[], found: number): void {
  tables[found + 1].chance.fill(0);
  forEachDraw(ladder, plan, tables, found, (_, draw) => {
    for (let slot = 0; slot < draw.cells.length; slot++) addFinds(tables[found + 1], draw, slot);
  });
}

/**
 * Each hiding's regret, from the last table. A box is opened in vain just when, with one more ball in it, some other
 * box would be finished last. Adding up those others, rather than subtracting from 1, keeps small chances exact.
 */
export function regretsOf({ costs, k }: Board, ladder: Ladder, { sets, chance }: Arrivals): Float64Array {
  const { firstWith, withBall, hidingAt } = ladder;
  const n = costs.length;
  const shift = sets.slots < n ? 1 : 0;
  const regrets = new Float64Array(hidingAt.length);
  for (let row = firstWith[k - 1] * n; row < firstWith[k] * n; row += n) {
    for (let last = 0, slot = 0; last < n; last++) {
      if (withBall[row + last] < 0) continue;
      let regret = 0;
      for (let box = 0; box < n; box++) {
        const balls = withBall[row + box] - firstWith[k];
        if (box !== last && balls >= 0)
          regret += costs[box] * chance[balls * sets.count + slot - (box < last ? shift : 0)];
      }
      regrets[hidingAt[withBall[row + last] - firstWith[k]]] += regret;
      slot++;
    }
  }
  return regrets;
}
