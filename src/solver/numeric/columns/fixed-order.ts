// Single-look regret as printed in Lidbetter and Lin, Section 4: the Searcher settles her whole order in advance.
// Column generation over the n! orders; the best order against given odds comes from a pass over the 2^n sets of boxes.

import { sum } from '../../../common/vectors.js';
import type { Board } from '../../../rules/board.js';
import { listHidings } from '../../../rules/hidings.js';
import type { Hiding } from '../../../rules/position.js';
import type { HiderOdds } from '../../odds.js';
import type { Bounds, SolveOptions } from '../bounds.js';
import { guessHider } from '../fit/levels.js';
import { generateColumns } from './column-generation.js';

export const MAX_FIXED_ORDER_BOXES = 10;

export interface WeightedOrder {
  readonly order: readonly number[];
  readonly probability: number;
}

/**
 * For each set of opened boxes, the chance that `box` is empty and the search is not over. Built up one box at a time
 * from sums alone, since "empty, less empty and over" would cancel when the odds are lopsided.
 */
function chanceWasted(n: number, box: number, masks: readonly number[], odds: Float64Array): Float64Array {
  const over = new Float64Array(1 << n);
  const notOver = new Float64Array(1 << n);
  for (const [index, mask] of masks.entries()) if (!(mask & (1 << box))) over[mask] = odds[index];
  for (let bit = 1; bit < over.length; bit <<= 1) {
    for (let without = 0; without < over.length; without = (without + bit + 1) & ~bit) {
      const within = without | bit;
      const ballThere = over[within] + notOver[within];
      over[within] += over[without];
      notOver[within] += notOver[without];
      notOver[without] += ballThere;
    }
  }
  return notOver;
}

function bestOrder(costs: readonly number[], masks: readonly number[], odds: Float64Array): number[] {
  const n = costs.length;
  const wasted = costs.map((_, box) => chanceWasted(n, box, masks, odds));
  const all = (1 << n) - 1;
  const regret = new Float64Array(all + 1).fill(Number.POSITIVE_INFINITY, 0, all);
  const next = new Uint8Array(all);
  for (let opened = all - 1; opened >= 0; opened--) {
    for (let box = 0; box < n; box++) {
      if (opened & (1 << box)) continue;
      const total = costs[box] * wasted[box][opened] + regret[opened | (1 << box)];
      if (total < regret[opened]) [regret[opened], next[opened]] = [total, box];
    }
  }
  const order: number[] = [];
  for (let opened = 0; opened < all; opened |= 1 << next[opened]) order.push(next[opened]);
  return order;
}

function regretOf(costs: readonly number[], order: readonly number[], hiding: Hiding): number {
  const lastBall = order.findLastIndex((box) => hiding[box] > 0);
  return sum(order.slice(0, lastBall).map((box) => (hiding[box] > 0 ? 0 : costs[box])));
}

export async function solveFixedOrder(
  board: Board,
  options: SolveOptions,
): Promise<Bounds & { hider: HiderOdds; orders: WeightedOrder[] }> {
  const { costs } = board;
  const hidings = listHidings(board);
  const masks = hidings.map((hiding) => sum(hiding.map((balls, box) => balls << box)));
  const { lower, upper, odds, mix } = await generateColumns(
    {
      guess: guessHider(board, hidings),
      bestReply(proposed) {
        const reply = bestOrder(costs, masks, proposed);
        return { reply, payoffs: Float64Array.from(hidings, (hiding) => regretOf(costs, reply, hiding)) };
      },
    },
    options,
  );
  const used = hidings.map((hiding, index) => ({ hiding, probability: odds[index] }));
  return {
    lower,
    upper: Math.max(lower, upper),
    hider: { kind: 'listed', hidings: used.filter(({ probability }) => probability > 0) },
    orders: mix.map(({ reply, probability }) => ({ order: reply, probability })),
  };
}
