import { normalized } from '../../../common/vectors.js';
import type { Board } from '../../../rules/board.js';
import type { Hiding, Position } from '../../../rules/position.js';
import { openableBoxes } from '../../../rules/search.js';
import type { FoundIndex } from './found-index.js';

/**
 * A Searcher who draws her next box by weight from the first tier that still has a box to open. Tiers and weights
 * depend only on the balls found: both are in rows of n, by `FoundIndex`. Along a row, tiers never fall.
 */
export interface DrawPlan {
  readonly kind: 'draw';
  readonly tiers: Uint16Array;
  readonly weights: Float64Array;
}

export function drawOdds(board: Board, { tiers, weights }: DrawPlan, index: FoundIndex, position: Position): number[] {
  const odds = board.costs.map(() => 0);
  const openable = openableBoxes(board, position);
  if (openable.length === 0) return odds;
  const row = index.of(position.found) * odds.length;
  for (const box of openable) if (tiers[row + box] === tiers[row + openable[0]]) odds[box] = weights[row + box];
  return normalized(odds);
}

/**
 * A drawing Searcher's exact expected regret, worked forwards, one hiding at a time and apart from the models that
 * are fitted. Drawing by weight is a race of exponential clocks, so whether one box is opened in vain before the next
 * find does not depend on the other empty boxes. Each box can therefore be followed alone, and the 2^n sets of empty
 * boxes never arise. A class, because the certificate asks it about every hiding and its arrays are reused.
 */
export class DrawRegret {
  readonly #costs: Float64Array;
  readonly #singleLook: boolean;
  readonly #plan: DrawPlan;
  readonly #index: FoundIndex;
  /** The hiding's boxes, and how much later the stage is after a find in each. See `Stages`. */
  readonly #used: Int32Array;
  readonly #stride: Int32Array;
  readonly #found: number[];
  readonly #left: Int32Array;
  readonly #perWeight: Float64Array;
  #usedCount = 0;
  #reached = new Uint8Array(0);
  /** Per stage and box: the chance of getting there without having opened the box in vain. */
  #spared = new Float64Array(0);

  constructor({ costs, look }: Board, plan: DrawPlan, index: FoundIndex) {
    this.#costs = new Float64Array(costs);
    this.#singleLook = look === 'single';
    this.#plan = plan;
    this.#index = index;
    this.#used = new Int32Array(costs.length);
    this.#stride = new Int32Array(costs.length);
    this.#found = costs.map(() => 0);
    this.#left = new Int32Array(costs.length);
    this.#perWeight = new Float64Array(costs.length);
  }

  against(hiding: Hiding): number {
    const stages = this.#begin(hiding);
    const used = this.#used;
    const found = this.#found;
    const left = this.#left;
    let regret = 0;
    for (let stage = 0; stage < stages - 1; stage++) {
      let first = 0;
      while (left[used[first]] === 0) first++;
      if (this.#reached[stage]) regret = this.#draw(stage, first, regret);
      for (let place = 0; place < first; place++) {
        left[used[place]] = found[used[place]];
        found[used[place]] = 0;
      }
      left[used[first]]--;
      found[used[first]]++;
    }
    return regret;
  }

  /** Sets up the first stage, and returns the number of stages. */
  #begin(hiding: Hiding): number {
    const n = hiding.length;
    let stages = 1;
    this.#usedCount = 0;
    for (let box = 0; box < n; box++) {
      this.#found[box] = 0;
      this.#left[box] = hiding[box];
      if (hiding[box] === 0) continue;
      this.#used[this.#usedCount] = box;
      this.#stride[this.#usedCount++] = stages;
      stages *= hiding[box] + 1;
    }
    if (this.#reached.length < stages) {
      this.#reached = new Uint8Array(stages);
      this.#spared = new Float64Array(stages * n);
    }
    this.#reached.fill(0, 0, stages)[0] = 1;
    this.#spared.fill(0, 0, stages * n);
    for (let box = 0; box < n; box++) this.#spared[box] = this.#singleLook && hiding[box] > 0 ? 0 : 1;
    return stages;
  }

  /** Plays on to the next find, and returns the regret so far. `first` is the first used box with a ball left. */
  #draw(stage: number, first: number, regretBefore: number): number {
    const { tiers, weights } = this.#plan;
    const costs = this.#costs;
    const used = this.#used;
    const left = this.#left;
    const spared = this.#spared;
    const perWeight = this.#perWeight;
    const n = costs.length;
    const row = this.#index.of(this.#found) * n;
    const tier = tiers[row + used[first]];
    let finding = 0;
    let end = first;
    for (; end < this.#usedCount && tiers[row + used[end]] === tier; end++) {
      if (left[used[end]] > 0) finding += weights[row + used[end]];
    }
    let regret = regretBefore;
    let start = 0;
    for (; tiers[row + start] < tier; start++) regret += spared[stage * n + start] * costs[start];
    for (let box = start; box < n; box++) {
      const inVain = tiers[row + box] === tier && left[box] === 0 ? weights[row + box] : 0;
      perWeight[box] = spared[stage * n + box] / (finding + inVain);
      regret += perWeight[box] * inVain * costs[box];
    }
    for (let place = first; place < end; place++) {
      if (left[used[place]] === 0) continue;
      const next = stage + this.#stride[place];
      const weight = weights[row + used[place]];
      this.#reached[next] = 1;
      for (let box = start, to = next * n; box < n; box++) spared[to + box] += perWeight[box] * weight;
    }
    return regret;
  }
}
