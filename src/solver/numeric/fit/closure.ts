/** `from` may be chosen only together with `to`. */
export type Requirement = readonly [from: number, to: number];

/**
 * The largest set of greatest total gain that respects the requirements (Picard 1976), as the source side of a
 * minimum cut, by Dinic's method.
 */
export function bestClosure(gains: Float64Array, requirements: readonly Requirement[]): boolean[] {
  const size = gains.length;
  const excess = gains.slice();
  // Arc 2r follows requirement r and has no limit. Arc 2r + 1 takes its flow back.
  const room = new Float64Array(2 * requirements.length);
  const head = new Int32Array(room.length);
  const arcs = Array.from({ length: size }, (): number[] => []);
  for (const [index, [from, to]] of requirements.entries()) {
    room[2 * index] = Number.POSITIVE_INFINITY;
    head[2 * index] = to;
    head[2 * index + 1] = from;
    arcs[from].push(2 * index);
    arcs[to].push(2 * index + 1);
  }
  const distance = new Int32Array(size);
  const nextArc = new Int32Array(size);

  /** Measures each node's distance to an unpaid loss, and says whether any unspent gain can reach one. */
  function measure(): boolean {
    distance.fill(-1);
    const queue = [...excess.keys()].filter((node) => excess[node] < 0);
    for (const node of queue) distance[node] = 0;
    for (const node of queue) {
      for (const arc of arcs[node]) {
        if (room[arc ^ 1] === 0 || distance[head[arc]] >= 0) continue;
        distance[head[arc]] = distance[node] + 1;
        queue.push(head[arc]);
      }
    }
    return queue.some((node) => excess[node] > 0);
  }

  /** Sends up to `most` down one shortest path, and returns the amount sent. */
  function send(node: number, most: number): number {
    if (distance[node] === 0) {
      const taken = Math.min(most, -excess[node]);
      excess[node] += taken;
      return taken;
    }
    for (; nextArc[node] < arcs[node].length; nextArc[node]++) {
      const arc = arcs[node][nextArc[node]];
      if (room[arc] === 0 || distance[head[arc]] !== distance[node] - 1) continue;
      const sent = send(head[arc], Math.min(most, room[arc]));
      room[arc] -= sent;
      room[arc ^ 1] += sent;
      if (sent > 0) return sent;
    }
    return 0;
  }

  while (measure()) {
    nextArc.fill(0);
    for (let node = 0; node < size; node++) {
      while (distance[node] > 0 && excess[node] > 0) {
        const sent = send(node, excess[node]);
        if (sent === 0) break;
        excess[node] -= sent;
      }
    }
  }
  return Array.from(distance, (steps) => steps < 0);
}
