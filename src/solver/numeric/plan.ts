import type { Board } from '../../rules/board.js';
import type { Hiding, Position } from '../../rules/position.js';
import { type TablePlan, tableOdds, tableRegret } from './columns/table-plan.js';
import { type DrawPlan, drawOdds, drawRegret } from './fit/draw-plan.js';
import { foundIndex } from './fit/found-index.js';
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

export function numericSearcher(board: Board, { order, rule }: NumericPlan): NumericSearcher {
  const sorted = { ...board, costs: inOrder(order, board.costs) };
  const index = foundIndex(sorted);
  return {
    odds({ found, empty }) {
      const position = { found: inOrder(order, found), empty: inOrder(order, empty) };
      const odds = rule.kind === 'draw' ? drawOdds(sorted, rule, index, position) : tableOdds(sorted, rule, position);
      return byBox(order, odds);
    },
    expectedPayoff(hiding) {
      const balls = inOrder(order, hiding);
      const regret = rule.kind === 'draw' ? drawRegret(sorted, rule, index, balls) : tableRegret(sorted, rule, balls);
      return unavoidablePayoff(board, hiding) + regret;
    },
  };
}
