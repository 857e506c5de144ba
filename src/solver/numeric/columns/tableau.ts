// A dense simplex that stays warm from one column to the next. A route game needs a thousand small solves, and a
// library spends longer on setting each one up than this spends on its pivots.

import type { Master } from './master.js';

const LEAST_GAIN = 1e-13;
/** How far a row may go below zero so that a larger pivot can be taken (Harris's ratio test). */
const LEEWAY = 1e-14;
/** Rounding builds up, so the tableau is made afresh after this many pivots for each hiding. */
const PIVOTS_BETWEEN_REBUILDS = 20;
const MOST_PIVOTS_A_HIDING = 100;

/** Slack h is called −1 − h, and a reply by its index. The last entry is its reduced cost. */
interface NonbasicVariable {
  name: number;
  readonly entries: Float64Array;
}

/** Maximises the sum of the replies' weights, with no hiding's weighted payoff, plus one, above one. */
export function warmMaster(hidings: number, leastPivot: number): Master {
  const replies: Float64Array[] = [];
  const slacks = Int32Array.from({ length: hidings }, (_, row) => -1 - row);
  const basis = slacks.slice();
  const values = new Float64Array(hidings + 1).fill(1, 0, hidings);
  let nonbasic: NonbasicVariable[] = [];
  let pivots = 0;

  const asGiven = (name: number): NonbasicVariable => {
    const entries = new Float64Array(hidings + 1).fill(-1);
    for (let row = 0; row < hidings; row++) entries[row] = 1 + replies[name][row];
    return { name, entries };
  };

  function eliminate(target: Float64Array, entries: Float64Array, row: number): void {
    const factor = target[row] / entries[row];
    if (factor === 0) return;
    for (let at = 0; at <= hidings; at++) target[at] -= factor * entries[at];
    target[row] = factor;
  }

  function pivot(entering: NonbasicVariable, row: number): void {
    const { name, entries } = entering;
    for (const other of nonbasic) if (other !== entering) eliminate(other.entries, entries, row);
    eliminate(values, entries, row);
    const inverse = 1 / entries[row];
    for (let at = 0; at <= hidings; at++) entries[at] *= -inverse;
    entries[row] = inverse;
    entering.name = basis[row];
    basis[row] = name;
    pivots++;
  }

  function steepest(): NonbasicVariable | undefined {
    let best: NonbasicVariable | undefined;
    let steepness = 0;
    for (const candidate of nonbasic) {
      const { entries } = candidate;
      if (entries[hidings] >= -LEAST_GAIN) continue;
      let length = 1;
      for (let row = 0; row < hidings; row++) length += entries[row] * entries[row];
      if (entries[hidings] ** 2 <= steepness * length) continue;
      steepness = entries[hidings] ** 2 / length;
      best = candidate;
    }
    return best;
  }

  function leavingRow({ entries }: NonbasicVariable): number {
    let [reach, leaving, largest] = [Number.POSITIVE_INFINITY, -1, leastPivot];
    for (let row = 0; row < hidings; row++) {
      if (entries[row] > leastPivot) reach = Math.min(reach, (Math.max(values[row], 0) + LEEWAY) / entries[row]);
    }
    for (let row = 0; row < hidings; row++) {
      if (entries[row] > largest && values[row] <= reach * entries[row]) [leaving, largest] = [row, entries[row]];
    }
    return leaving;
  }

  function rebuild(): void {
    const tight = new Set(nonbasic.flatMap(({ name }) => (name < 0 ? -1 - name : [])));
    const entering = Array.from(
      basis.filter((name) => name >= 0),
      asGiven,
    );
    nonbasic = [...entering, ...nonbasic.flatMap(({ name }) => (name < 0 ? [] : asGiven(name)))];
    basis.set(slacks);
    values.fill(1).fill(0, hidings);
    for (const column of entering) {
      const size = (row: number): number => Math.abs(column.entries[row]);
      const row = [...tight].reduce((best, other) => (size(other) > size(best) ? other : best));
      tight.delete(row);
      pivot(column, row);
    }
    pivots = 0;
  }

  /** Replies far from entering only slow the pivots. One that is needed again will be found again. */
  function dropWorst(): void {
    const idle = nonbasic.filter(({ name }) => name >= 0);
    if (idle.length <= hidings / 2 + 20) return;
    idle.sort((one, other) => one.entries[hidings] - other.entries[hidings]);
    nonbasic = [...nonbasic.filter(({ name }) => name < 0), ...idle.slice(0, hidings / 2 + 10)];
  }

  return {
    add(payoffs) {
      const { name, entries: given } = asGiven(replies.push(payoffs) - 1);
      const entries = new Float64Array(hidings + 1).fill(-1, hidings);
      for (let row = 0; row < hidings; row++) if (basis[row] < 0) entries[row] = given[-1 - basis[row]];
      for (const slack of nonbasic) {
        const times = slack.name < 0 ? given[-1 - slack.name] : 0;
        if (times !== 0) for (let at = 0; at <= hidings; at++) entries[at] += times * slack.entries[at];
      }
      nonbasic.push({ name, entries });
    },
    solve() {
      if (pivots > PIVOTS_BETWEEN_REBUILDS * hidings) rebuild();
      const most = pivots + MOST_PIVOTS_A_HIDING * hidings;
      for (let entering = steepest(); entering; entering = steepest()) {
        const row = leavingRow(entering);
        if (row < 0 || pivots > most) return undefined;
        values[row] = Math.max(values[row], 0);
        pivot(entering, row);
      }
      dropWorst();
      const [odds, weights] = [new Float64Array(hidings), new Float64Array(replies.length)];
      for (const { name, entries } of nonbasic) if (name < 0) odds[-1 - name] = entries[hidings];
      for (let row = 0; row < hidings; row++) if (basis[row] >= 0) weights[basis[row]] = values[row];
      return { odds, weights };
    },
  };
}
