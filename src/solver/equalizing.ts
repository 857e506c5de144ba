// The equalizing Hider of Lidbetter and Lin, equations (1) and (11): each hiding in proportion to the product of its
// balls' box costs. Whatever an opening shows, the balls left are hidden in the same way among the boxes left.

import type { Random } from '../common/random.js';
import { sum } from '../common/vectors.js';
import type { Board } from '../rules/board.js';
import { ballsLeft, type Hiding, type Position } from '../rules/position.js';
import { openableBoxes } from '../rules/search.js';
import type { Look } from '../rules/variants/look.js';
import type { BoxOutlook } from './outlook.js';

// The paper's T_j sums every product of j costs with repeats, and S_j without. Both overflow on large boards, so
// only the ratio of neighbours is kept. Each step below adds, multiplies or divides positive numbers: nothing cancels.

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

/** What every way of searching pays on average against the equalizing Hider: Lemmas 1, 8 and 15, and Lidbetter 2013. */
export function equalizingPayoff({ costs, k, look, payoff }: Board): number {
  const table = ratioTable(costs, k, look);
  const ratio = table[costs.length][k + 1];
  if (look === 'single') return payoff === 'cost' ? sum(costs) - ratio : k * ratio;
  if (payoff === 'cost') return k * ratio;
  // T_1 - T_(k+1) / T_k cancels when one box dwarfs the rest, so add up what each box adds to it.
  return sum(costs.map((cost, box) => (cost * table[box][k + 1]) / table[box + 1][k]));
}

/** The chance that `box` takes the next ball, when `balls` are still to be placed in it and the boxes before it. */
export function chanceToTake({ costs, look }: Board, table: readonly Ratios[], box: number, balls: number): number {
  return costs[box] / (look === 'multi' ? table[box + 1][balls] : costs[box] + table[box][balls]);
}

/** For each box, the chance that it holds at least one ball. */
export function equalizingChances(board: Board): number[] {
  const { costs, k, look } = board;
  const table = ratioTable(costs, k, look);
  if (look === 'multi') return costs.map((cost) => Math.min(1, cost / table[costs.length][k]));
  const chances = costs.map(() => 0);
  const unplaced = new Float64Array(k + 1).fill(1, k);
  for (let box = costs.length - 1; box >= 0; box--) {
    let passed = unplaced[0];
    for (let balls = 1; balls <= k; balls++) {
      const taken = unplaced[balls] * chanceToTake(board, table, box, balls);
      unplaced[balls - 1] += taken;
      unplaced[balls] *= table[box][balls] / (costs[box] + table[box][balls]);
      chances[box] += taken;
      passed += unplaced[balls];
    }
    // Dividing by the total, which is 1 but for rounding, makes a certain ball exactly certain.
    chances[box] /= chances[box] + passed;
  }
  return chances;
}

export function equalizingOutlook(board: Board, position: Position): BoxOutlook[] {
  const boxes = openableBoxes(board, position);
  if (boxes.length === 0) return [];
  const rest = { ...board, costs: boxes.map((box) => board.costs[box]), k: ballsLeft(board, position) };
  const chances = equalizingChances(rest);
  const expected = equalizingPayoff(rest);
  return boxes.map((box, index) => ({ box, chance: chances[index], expected }));
}

export function drawEqualizing(board: Board, random: Random): Hiding {
  const table = ratioTable(board.costs, board.k, board.look);
  const hiding = board.costs.map(() => 0);
  let box = board.costs.length - 1;
  for (let left = board.k; left > 0; ) {
    const takes = random() < chanceToTake(board, table, box, left);
    if (takes) {
      hiding[box]++;
      left--;
    }
    if (!takes || board.look === 'single') box--;
  }
  return hiding;
}
