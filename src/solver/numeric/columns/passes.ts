import type { KnowledgeGraph } from './knowledge-graph.js';

export interface BackwardPass {
  /** Per node: the least expected further regret, times the chance of the node's hidings. */
  readonly regret: Float64Array;
  /** Per node: the best move, counted from the node's first. */
  readonly choice: Uint16Array;
}

/** The best reply to `odds`. It only adds and multiplies, so unlikely nodes are as accurate as likely ones. */
export function backwardPass(graph: KnowledgeGraph, costs: readonly number[], odds: ArrayLike<number>): BackwardPass {
  const { firstMove, box, afterHit, afterMiss, root } = graph;
  const chance = new Float64Array(root + 1);
  const regret = new Float64Array(root + 1);
  const choice = new Uint16Array(root + 1);
  chance.set(odds);
  for (let node = odds.length; node <= root; node++) {
    const first = firstMove[node];
    let least = Number.POSITIVE_INFINITY;
    for (let move = first; move < firstMove[node + 1]; move++) {
      const miss = afterMiss[move];
      const total = costs[box[move]] * chance[miss] + regret[miss] + regret[afterHit[move]];
      if (total < least) {
        least = total;
        choice[node] = move - first;
      }
    }
    chance[node] = chance[afterHit[first]] + chance[afterMiss[first]];
    regret[node] = least;
  }
  return { regret, choice };
}

/** The moves that a Searcher who follows `choice` can make: one fewer than there are hidings, parents first. */
export function decisionTree(
  { hidings, firstMove, afterHit, afterMiss, root }: KnowledgeGraph,
  choice: Uint16Array,
): Int32Array {
  const moves: number[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    if (node < hidings.length) continue;
    const move = firstMove[node] + choice[node];
    moves.push(move);
    waiting.push(afterMiss[move], afterHit[move]);
  }
  return Int32Array.from(moves);
}

/** The regret of a decision tree against each hiding. */
export function forwardPass(graph: KnowledgeGraph, costs: readonly number[], tree: Int32Array): Float64Array {
  const regrets = new Float64Array(graph.hidings.length);
  let next = 0;
  const walk = (node: number, regret: number): void => {
    if (node < regrets.length) {
      regrets[node] = regret;
      return;
    }
    const move = tree[next++];
    walk(graph.afterHit[move], regret);
    walk(graph.afterMiss[move], regret + costs[graph.box[move]]);
  };
  walk(graph.root, 0);
  return regrets;
}
