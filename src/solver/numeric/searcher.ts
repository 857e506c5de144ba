import { drawIndex } from '../../common/random.js';
import type { Board } from '../../rules/board.js';
import { ballsLeft, type Hiding, type Position, positionKey } from '../../rules/position.js';
import type { Searcher } from '../searcher.js';
import { type TablePlan, tableOdds, tableRegret } from './columns/table-plan.js';
import { type DrawPlan, DrawRegret, drawOdds } from './fit/draw-plan.js';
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

/** The position before `box` was last opened, if it has been. */
function beforeOpening({ found, empty }: Position, box: number): Position | undefined {
  if (empty[box]) return { found, empty: empty.with(box, false) };
  return found[box] > 0 ? { found: found.with(box, found[box] - 1), empty } : undefined;
}

/** The numeric engine's Searcher. A plan answers for any position, so where she really goes is traced here. */
export function computedSearcher(board: Board, plan: NumericPlan): Searcher {
  const engine = numericSearcher(board, plan);
  const known = new Map<string, number[]>();

  function odds(position: Position): number[] {
    const key = positionKey(position);
    let chances = known.get(key);
    if (!chances) {
      chances = ballsLeft(board, position) > 0 && reaches(position) ? engine.odds(position) : board.costs.map(() => 0);
      known.set(key, chances);
    }
    return chances;
  }

  function reaches(position: Position): boolean {
    const earlier = board.costs.map((_, box) => beforeOpening(position, box));
    if (earlier.every((before) => !before)) return true;
    // Positions already traced come first: a walk from the start then never has to search backwards.
    const leadsHere = (oddsAt: (before: Position) => number[] | undefined): boolean =>
      earlier.some((before, box) => before && (oddsAt(before)?.[box] ?? 0) > 0);
    return leadsHere((before) => known.get(positionKey(before))) || leadsHere(odds);
  }

  return {
    begin: (random) => (position) => drawIndex(engine.odds(position), random),
    odds,
    expectedPayoff: (hiding) => engine.expectedPayoff(hiding),
  };
}
