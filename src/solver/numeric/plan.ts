import type { Board } from '../../rules/board.js';
import type { Hiding, Position } from '../../rules/position.js';
import { type TablePlan, tableOdds, tableRegret } from './columns/table-plan.js';
import { type DrawPlan, drawOdds } from './fit/draw-plan.js';
import { DrawRegret } from './fit/draw-regret.js';
import { type FoundIndex, foundIndex } from './fit/found-index.js';
import { unavoidablePayoff } from './hiding-list.js';

/** A Searcher as plain data. It holds no cost, so it serves the board at any scale. */
export interface NumericPlan {
  /** The rule's boxes, by their numbers on the board. */
  readonly order: readonly number[];
  readonly rule: TablePlan | DrawPlan;
}

export interface NumericSearcher {
  /** The chance of opening each box next. */
  odds(position: Position): number[];
  expectedPayoff(hiding: Hiding): number;
}

export function inOrder<Item>(order: readonly number[], items: readonly Item[]): Item[] {
  return order.map((box) => items[box]);
}

/** Undoes `inOrder`. */
export function byBox(order: readonly number[], items: readonly number[]): number[] {
  const restored = [...items];
  for (const [place, box] of order.entries()) restored[box] = items[place];
  return restored;
}

function regretAgainst(sorted: Board, rule: NumericPlan['rule'], index: FoundIndex): (hiding: Hiding) => number {
  if (rule.kind !== 'draw') return (hiding) => tableRegret(sorted, rule, hiding);
  const regret = new DrawRegret(sorted, rule, index);
  return (hiding) => regret.against(hiding);
}

export function numericSearcher(board: Board, { order, rule }: NumericPlan): NumericSearcher {
  const sorted = { ...board, costs: inOrder(order, board.costs) };
  const index = foundIndex(sorted);
  const regretOf = regretAgainst(sorted, rule, index);
  return {
    odds({ found, empty }) {
      const position = { found: inOrder(order, found), empty: inOrder(order, empty) };
      const odds = rule.kind === 'draw' ? drawOdds(sorted, rule, index, position) : tableOdds(sorted, rule, position);
      return byBox(order, odds);
    },
    expectedPayoff: (hiding) => unavoidablePayoff(board, hiding) + regretOf(inOrder(order, hiding)),
  };
}
