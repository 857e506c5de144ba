import type { Hiding } from '../../../rules/position.js';
import { keyOf } from '../hiding-list.js';

/**
 * What the Searcher can come to know about a list of hidings. A node is the set of hidings still possible, and a move
 * is an opening whose result is in doubt. Openings with a certain result teach nothing and are left out, so a short
 * list makes a small graph on any board.
 *
 * Node i is hiding i alone, for each i in the list. Every other node comes after the nodes that its moves lead to.
 */
export interface KnowledgeGraph {
  readonly hidings: readonly Hiding[];
  /** A node's moves run from `firstMove[node]` up to `firstMove[node + 1]`. */
  readonly firstMove: Int32Array;
  readonly box: Int32Array;
  readonly afterHit: Int32Array;
  readonly afterMiss: Int32Array;
  readonly root: number;
  /** The node for these hidings, given by index: all those that some position leaves possible. */
  nodeOf(possible: readonly number[]): number;
}

export class TooManyPositions extends Error {}

/** `hidings` must be distinct. */
export function knowledgeGraph(hidings: readonly Hiding[], mostNodes = Number.POSITIVE_INFINITY): KnowledgeGraph {
  const n = hidings[0].length;
  const balls = Uint16Array.from(hidings.flat());
  const nodes = new Map<string, number>();
  const firstMove = new Array<number>(hidings.length + 1).fill(0);
  const moves = { box: [] as number[], afterHit: [] as number[], afterMiss: [] as number[] };

  /** Per box: twice the balls that it is sure to hold, plus one if it may hold more. */
  function knowledgeOf(possible: readonly number[]): number[] {
    const known: number[] = [];
    for (let box = 0; box < n; box++) {
      let least = balls[possible[0] * n + box];
      let inDoubt = 0;
      for (let at = 1; at < possible.length && (least > 0 || inDoubt === 0); at++) {
        const here = balls[possible[at] * n + box];
        if (here !== least) inDoubt = 1;
        if (here < least) least = here;
      }
      known.push(2 * least + inDoubt);
    }
    return known;
  }

  function nodeOf(possible: readonly number[]): number {
    if (possible.length === 1) return possible[0];
    const known = knowledgeOf(possible);
    const key = keyOf(known);
    const seen = nodes.get(key);
    if (seen !== undefined) return seen;

    const own: [box: number, afterHit: number, afterMiss: number][] = [];
    for (let box = 0; box < n; box++) {
      if (known[box] % 2 === 0) continue;
      const hits: number[] = [];
      const misses: number[] = [];
      for (const index of possible) (balls[index * n + box] > known[box] >> 1 ? hits : misses).push(index);
      own.push([box, nodeOf(hits), nodeOf(misses)]);
    }
    for (const [box, afterHit, afterMiss] of own) {
      moves.box.push(box);
      moves.afterHit.push(afterHit);
      moves.afterMiss.push(afterMiss);
    }
    const node = firstMove.push(moves.box.length) - 2;
    if (node > mostNodes) throw new TooManyPositions();
    nodes.set(key, node);
    return node;
  }

  const root = nodeOf([...hidings.keys()]);
  return {
    hidings,
    firstMove: Int32Array.from(firstMove),
    box: Int32Array.from(moves.box),
    afterHit: Int32Array.from(moves.afterHit),
    afterMiss: Int32Array.from(moves.afterMiss),
    root,
    nodeOf,
  };
}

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
