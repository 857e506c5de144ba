/** `from` may be chosen only together with `to`. */
export type Requirement = readonly [from: number, to: number];

/** Arcs by the node they leave: node v's run from `first[v]` up to `first[v + 1]`. */
interface FlowGraph {
  readonly first: Int32Array;
  readonly head: Int32Array;
  /** An arc that follows a requirement has no limit, and its `reverse` takes the flow back. */
  readonly room: Float64Array;
  readonly reverse: Int32Array;
  /** Per node: unspent gain if positive, and unpaid loss if negative. */
  readonly excess: Float64Array;
  readonly distance: Int32Array;
  readonly nextArc: Int32Array;
}

function flowGraph(gains: Float64Array, requirements: readonly Requirement[]): FlowGraph {
  const first = new Int32Array(gains.length + 1);
  for (const ends of requirements) {
    first[ends[0] + 1]++;
    first[ends[1] + 1]++;
  }
  for (let node = 0; node < gains.length; node++) first[node + 1] += first[node];
  const nextArc = first.slice();
  const room = new Float64Array(2 * requirements.length);
  const head = new Int32Array(room.length);
  const reverse = new Int32Array(room.length);
  for (const ends of requirements) {
    const forth = nextArc[ends[0]]++;
    const back = nextArc[ends[1]]++;
    room[forth] = Number.POSITIVE_INFINITY;
    head[forth] = ends[1];
    head[back] = ends[0];
    reverse[forth] = back;
    reverse[back] = forth;
  }
  return { first, head, room, reverse, excess: gains.slice(), distance: new Int32Array(gains.length), nextArc };
}

/** Measures each node's distance to an unpaid loss, and says whether any unspent gain can reach one. */
function measure({ first, head, room, reverse, excess, distance }: FlowGraph, queue: Int32Array): boolean {
  let queued = 0;
  let reachable = false;
  for (let node = 0; node < excess.length; node++) {
    distance[node] = excess[node] < 0 ? 0 : -1;
    if (excess[node] < 0) queue[queued++] = node;
  }
  for (let at = 0; at < queued; at++) {
    const node = queue[at];
    if (excess[node] > 0) reachable = true;
    for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
      if (distance[head[arc]] >= 0 || room[reverse[arc]] === 0) continue;
      distance[head[arc]] = distance[node] + 1;
      queue[queued++] = head[arc];
    }
  }
  return reachable;
}

/** Sends up to `most` down one shortest path, and returns the amount sent. */
function send(graph: FlowGraph, node: number, most: number): number {
  const { first, head, room, reverse, excess, distance, nextArc } = graph;
  if (distance[node] === 0) {
    const taken = Math.min(most, -excess[node]);
    excess[node] += taken;
    return taken;
  }
  for (; nextArc[node] < first[node + 1]; nextArc[node]++) {
    const arc = nextArc[node];
    if (room[arc] === 0 || distance[head[arc]] !== distance[node] - 1) continue;
    const sent = send(graph, head[arc], Math.min(most, room[arc]));
    room[arc] -= sent;
    room[reverse[arc]] += sent;
    if (sent > 0) return sent;
  }
  return 0;
}

/**
 * The largest set of greatest total gain that respects the requirements (Picard 1976), as the source side of a
 * minimum cut, by Dinic's method.
 */
export function bestClosure(gains: Float64Array, requirements: readonly Requirement[]): boolean[] {
  const graph = flowGraph(gains, requirements);
  const { excess, distance } = graph;
  const queue = new Int32Array(gains.length);
  while (measure(graph, queue)) {
    graph.nextArc.set(graph.first);
    for (let node = 0; node < gains.length; node++) {
      while (distance[node] > 0 && excess[node] > 0) {
        const sent = send(graph, node, excess[node]);
        if (sent === 0) break;
        excess[node] -= sent;
      }
    }
  }
  const chosen: boolean[] = [];
  for (let node = 0; node < gains.length; node++) chosen.push(distance[node] < 0);
  return chosen;
}
