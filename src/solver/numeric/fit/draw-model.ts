import type { Board } from '../../../rules/board.js';
import type { Hiding } from '../../../rules/position.js';
import type { SparseRows } from './draw-step.js';
import { type FoundIndex, stagesOf } from './found-index.js';

/** Each hiding's expected regret against a drawing Searcher with fixed tiers, as a function of her weights. */
export interface DrawModel {
  /**
   * A row per hiding, as of the last call of `regrets`. There are two columns per weight. Column w multiplies weight w
   * by e; column `weights.length + w` does so to the earlier weights of its tier as well. Without these, a tier that is
   * about to split in two would be pulled apart only very slowly.
   */
  readonly slopes: SparseRows;
  regrets(weights: Float64Array): Float64Array;
}

/** The stages that she can reach against each hiding, end to end. A `first…` array marks where each run begins. */
interface Layout {
  readonly firstStage: Int32Array;
  /** Per stage: where its weights begin, and the boxes of the tier that she is drawing from. */
  readonly row: Int32Array;
  readonly tierStart: Int32Array;
  readonly tierEnd: Int32Array;
  readonly firstFind: Int32Array;
  /** Per find: the box, and the stage that follows, counted from the hiding's first. */
  readonly box: Int32Array;
  readonly next: Int32Array;
  readonly mostStages: number;
}

function layOut(hidings: readonly Hiding[], index: FoundIndex, tiers: Uint16Array): Layout {
  const n = hidings[0].length;
  const [firstStage, firstFind] = [[0], [0]];
  const [row, tierStart, tierEnd, box, next]: number[][] = [[], [], [], [], []];
  let mostStages = 0;
  for (const hiding of hidings) {
    const stages = stagesOf(hiding);
    const reached = new Uint8Array(stages.count + 1).fill(1, 0, 1);
    const renumbered = new Int32Array(stages.count + 1);
    const finds = next.length;
    let kept = 0;
    stages.forEach((stage, found, unfinished) => {
      if (!reached[stage]) return;
      renumbered[stage] = kept++;
      const at = index.of(found) * n;
      let [start, end] = [unfinished[0], unfinished[0] + 1];
      while (start > 0 && tiers[at + start - 1] === tiers[at + start]) start--;
      while (end < n && tiers[at + end] === tiers[at + start]) end++;
      for (const holder of unfinished) {
        if (holder >= end) break;
        box.push(holder);
        next.push(stage + stages.stride[holder]);
        reached[stage + stages.stride[holder]] = 1;
      }
      row.push(at);
      tierStart.push(start);
      tierEnd.push(end);
      firstFind.push(box.length);
    });
    renumbered[stages.count] = kept;
    for (let find = finds; find < next.length; find++) next[find] = renumbered[next[find]];
    firstStage.push(row.length);
    mostStages = Math.max(mostStages, kept + 1);
  }
  const packed = (numbers: number[]): Int32Array => new Int32Array(numbers);
  return {
    firstStage: packed(firstStage),
    row: packed(row),
    tierStart: packed(tierStart),
    tierEnd: packed(tierEnd),
    firstFind: packed(firstFind),
    box: packed(box),
    next: packed(next),
    mostStages,
  };
}

/** Per stage: a slope for each box of its tier, then one for each cut between two of them. */
function emptySlopes({ firstStage, row, tierStart, tierEnd }: Layout, weights: number): SparseRows {
  const count = tierEnd.reduce((total, end, stage) => total + 2 * (end - tierStart[stage]) - 1, 0);
  const first = new Int32Array(firstStage.length);
  const column = new Int32Array(count);
  for (let hiding = 1, entry = 0; hiding < first.length; hiding++) {
    for (let stage = firstStage[hiding - 1]; stage < firstStage[hiding]; stage++) {
      for (let box = tierStart[stage]; box < tierEnd[stage]; box++) column[entry++] = row[stage] + box;
      for (let box = tierStart[stage]; box < tierEnd[stage] - 1; box++) column[entry++] = weights + row[stage] + box;
    }
    first[hiding] = entry;
  }
  return { width: 2 * weights, first, column, value: new Float64Array(count) };
}

/** The board's costs must be in natural order. */
export function drawModel(board: Board, hidings: readonly Hiding[], index: FoundIndex, tiers: Uint16Array): DrawModel {
  const n = board.costs.length;
  const layout = layOut(hidings, index, tiers);
  const { firstStage, row, tierStart, tierEnd, firstFind, box, next } = layout;
  const slopes = emptySlopes(layout, tiers.length);
  // Per stage of one hiding and per box not yet opened in vain: the chance that it will be; the weight with which it
  // is drawn in vain now; the reciprocal of the weight that it competes in; and what its cost adds at this stage.
  const [missed, inVain, share, stake] = [0, 1, 2, 3].map(() => new Float64Array(layout.mostStages * n));

  function sweepBack(weights: Float64Array, first: number, count: number): void {
    missed.fill(0, 0, (count + 1) * n);
    inVain.fill(0, 0, count * n);
    for (let stage = first + count - 1; stage >= first; stage--) {
      const at = (stage - first) * n;
      const start = tierStart[stage];
      for (let other = start; other < tierEnd[stage]; other++) inVain[at + other] = weights[row[stage] + other];
      let finding = 0;
      for (let find = firstFind[stage]; find < firstFind[stage + 1]; find++) {
        const weight = weights[row[stage] + box[find]];
        const to = next[find] * n;
        finding += weight;
        inVain[at + box[find]] = 0;
        for (let other = start; other < n; other++) missed[at + other] += weight * missed[to + other];
      }
      for (let other = 0; other < start; other++) missed[at + other] = 1;
      for (let cell = at + start; cell < at + n; cell++) {
        share[cell] = 1 / (finding + inVain[cell]);
        missed[cell] = (missed[cell] + inVain[cell]) * share[cell];
      }
    }
  }

  function sweepForward(weights: Float64Array, first: number, count: number, firstSlope: number): void {
    const { value } = slopes;
    stake.fill(0, n, (count + 1) * n);
    for (let stage = first, entry = firstSlope; stage < first + count; stage++) {
      const at = (stage - first) * n;
      const start = tierStart[stage];
      const slopeAt = entry - start;
      for (let cell = at + start; cell < at + n; cell++) stake[cell] *= share[cell];
      for (let cell = at + start; cell < at + tierEnd[stage]; cell++) {
        value[entry++] = stake[cell] * inVain[cell] * (1 - missed[cell]);
      }
      for (let find = firstFind[stage]; find < firstFind[stage + 1]; find++) {
        const weight = weights[row[stage] + box[find]];
        const to = next[find] * n;
        let slope = 0;
        for (let other = start; other < n; other++) {
          const carried = weight * stake[at + other];
          stake[to + other] += carried;
          slope += carried * (missed[to + other] - missed[at + other]);
        }
        value[slopeAt + box[find]] = slope;
      }
      for (let other = start, together = 0; other < tierEnd[stage] - 1; other++) {
        together += value[slopeAt + other];
        value[entry++] = together;
      }
    }
  }

  function regretOf(weights: Float64Array, hiding: number): number {
    const first = firstStage[hiding];
    const count = firstStage[hiding + 1] - first;
    sweepBack(weights, first, count);
    let regret = 0;
    for (let other = 0; other < n; other++) {
      stake[other] = board.look === 'single' && hidings[hiding][other] > 0 ? 0 : board.costs[other];
      regret += stake[other] * missed[other];
    }
    sweepForward(weights, first, count, slopes.first[hiding]);
    return regret;
  }

  return { slopes, regrets: (weights) => new Float64Array(hidings.length).map((_, at) => regretOf(weights, at)) };
}
