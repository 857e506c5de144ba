import { highestFirst } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { type Hiding, type Position, startPosition } from '../../rules/position.js';
import type { WeightedHiding } from '../odds.js';
import { backwardPass, knowledgeGraph } from './columns/knowledge-graph.js';
import { keyOf, unavoidablePayoff, withBallMoved } from './hiding-list.js';

/**
 * The least expected further regret at a position, times the position's chance. `possible` indexes the hidings that
 * the position leaves possible, and is not empty.
 */
export type LeastRegret = (position: Position, possible: readonly number[]) => number;

const ROUNDING = 1e-13;

/** The regret still to come for a Searcher who empties the boxes one by one, in this order. */
export function regretInOrder(board: Board, order: readonly number[], hiding: Hiding, position: Position): number {
  let passed = 0;
  let regret = 0;
  for (const box of order) {
    if (hiding[box] > position.found[box]) regret = passed;
    if (!position.empty[box] && (board.look === 'multi' || hiding[box] === 0)) passed += board.costs[box];
  }
  return regret;
}

/** Most expensive first under multi-look, cheapest first under single-look. */
export function naturalOrder({ costs, look }: Board): number[] {
  const sign = look === 'multi' ? -1 : 1;
  return [...costs.keys()].sort((a, b) => sign * (costs[a] - costs[b]));
}

/**
 * Whether emptying the boxes in `order` is a best reply from every position (docs/numeric.md has the proof): it is
 * when moving a ball one box earlier never lowers a hiding's odds relative to the equalizing ones.
 */
export function orderIsBest(board: Board, order: readonly number[], support: readonly WeightedHiding[]): boolean {
  const { costs, look } = board;
  const odds = new Map(support.map(({ hiding, probability }) => [keyOf(hiding), probability]));
  return support.every(({ hiding, probability }) =>
    order.every((box, place) => {
      const earlier = order[place - 1];
      if (place === 0 || hiding[box] === 0 || (look === 'single' && hiding[earlier] > 0)) return true;
      const moved = withBallMoved(hiding, box, earlier);
      return (odds.get(keyOf(moved)) ?? 0) * costs[box] >= probability * costs[earlier] * (1 - ROUNDING);
    }),
  );
}

/** With one ball, the likeliest box for its price is best, whatever the odds. */
function orderToTry(board: Board, support: readonly WeightedHiding[]): number[] {
  if (board.k > 1) return naturalOrder(board);
  const worth = board.costs.map(() => 0);
  for (const { hiding, probability } of support)
    worth[hiding.indexOf(1)] = probability / board.costs[hiding.indexOf(1)];
  return highestFirst(worth);
}

export function bestReply(board: Board, support: readonly WeightedHiding[], mostNodes?: number): LeastRegret {
  const order = orderToTry(board, support);
  if (orderIsBest(board, order, support)) {
    return (position, possible) =>
      possible.reduce((total, index) => {
        const { hiding, probability } = support[index];
        return total + probability * regretInOrder(board, order, hiding, position);
      }, 0);
  }
  const graph = knowledgeGraph(
    support.map(({ hiding }) => hiding),
    mostNodes,
  );
  const odds = support.map(({ probability }) => probability);
  const { regret } = backwardPass(graph, board.costs, odds);
  return (_, possible) => regret[graph.nodeOf(possible)];
}

/** The expected payoff of the best reply. */
export function parOf(board: Board, support: readonly WeightedHiding[], reply = bestReply(board, support)): number {
  let total = reply(startPosition(board), [...support.keys()]);
  let chance = 0;
  for (const { hiding, probability } of support) {
    total += probability * unavoidablePayoff(board, hiding);
    chance += probability;
  }
  return total / chance;
}
