// The paper's T_j sums every product of j costs with repeats, and S_j without. Both overflow on large boards, so
// only the ratio of neighbours is kept. Each step below adds, multiplies or divides positive numbers: nothing cancels.

import type { Look } from '../rules/variants/look.js';

/** `ratios[j]` is T_j / T_(j-1) under multi-look and S_j / S_(j-1) under single-look. `ratios[0]` is unused. */
export type Ratios = Float64Array;

function withMultiBox(ratios: Ratios, cost: number): Ratios {
  const next = new Float64Array(ratios.length);
  let chanceEmpty = 1;
  for (let balls = 1; balls < ratios.length; balls++) {
    const elsewhere = ratios[balls] * chanceEmpty;
    next[balls] = elsewhere + cost;
    chanceEmpty = elsewhere / next[balls];
  }
  return next;
}

function withSingleBox(ratios: Ratios, cost: number): Ratios {
  const next = new Float64Array(ratios.length);
  next[1] = ratios[1] + cost;
  for (let balls = 2; balls < ratios.length; balls++) {
    next[balls] = (ratios[balls - 1] * (ratios[balls] + cost)) / (ratios[balls - 1] + cost);
  }
  return next;
}

/** Row m holds the ratios of the first m boxes, as far as j = k + 1. */
export function ratioTable(costs: readonly number[], k: number, look: Look): Ratios[] {
  const withBox = look === 'multi' ? withMultiBox : withSingleBox;
  const table: Ratios[] = [new Float64Array(k + 2)];
  for (const [box, cost] of costs.entries()) table.push(withBox(table[box], cost));
  return table;
}
