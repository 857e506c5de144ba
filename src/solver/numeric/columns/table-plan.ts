import type { Board } from '../../../rules/board.js';
import {
  afterOpening,
  findsBall,
  type Hiding,
  type Position,
  positionKey,
  startPosition,
} from '../../../rules/position.js';
import { openableBoxes } from '../../../rules/search.js';
import type { WeightedReply } from './column-generation.js';
import type { KnowledgeGraph } from './knowledge-graph.js';

/** The odds of opening each box, by `positionKey`, wherever the Searcher can arrive with the hiding still in doubt. */
export interface TablePlan {
  readonly kind: 'table';
  readonly odds: ReadonlyMap<string, readonly number[]>;
}

/** Turns a mix of decision trees, over the graph of all hidings, into odds move by move (Kuhn's theorem). */
export function tablePlan(board: Board, graph: KnowledgeGraph, mix: readonly WeightedReply<Int32Array>[]): TablePlan {
  const table = new Map<string, number[]>();
  for (const { reply: tree, probability } of mix) {
    let next = 0;
    const walk = (node: number, position: Position): void => {
      if (node < graph.hidings.length) return;
      const move = tree[next++];
      const box = graph.box[move];
      const key = positionKey(position);
      const weights = table.get(key) ?? board.costs.map(() => 0);
      weights[box] += probability;
      table.set(key, weights);
      walk(graph.afterHit[move], afterOpening(position, box, true));
      walk(graph.afterMiss[move], afterOpening(position, box, false));
    };
    walk(graph.root, startPosition(board));
  }
  for (const weights of table.values()) {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    for (const box of weights.keys()) weights[box] /= total;
  }
  return { kind: 'table', odds: table };
}

/** Off the table she knows the hiding, or has never been. */
export function tableOdds(board: Board, plan: TablePlan, position: Position): number[] {
  const listed = plan.odds.get(positionKey(position));
  if (listed) return [...listed];
  const [first] = openableBoxes(board, position);
  return board.costs.map((_, box) => (box === first ? 1 : 0));
}

export function tableRegret(board: Board, plan: TablePlan, hiding: Hiding): number {
  const known = new Map<string, number>();
  const regretFrom = (position: Position): number => {
    const key = positionKey(position);
    let regret = known.get(key);
    if (regret !== undefined) return regret;
    regret = 0;
    for (const [box, chance] of tableOdds(board, plan, position).entries()) {
      if (chance === 0) continue;
      const hit = findsBall(hiding, position, box);
      regret += chance * ((hit ? 0 : board.costs[box]) + regretFrom(afterOpening(position, box, hit)));
    }
    known.set(key, regret);
    return regret;
  };
  return regretFrom(startPosition(board));
}
