import { dot } from '../../../../common/vectors.js';

/** Links between numbered nodes. A link carries its conductance times the difference of its ends' potentials. */
export interface Network {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly conductance: Float64Array;
}

/** A Newton step need not be exact: the next one corrects it. */
const TOLERANCE = 0.1;
const MOST_ITERATIONS = 100;

function addOutflow({ from, to, conductance }: Network, potential: Float64Array, outflow: Float64Array): void {
  for (let link = 0; link < from.length; link++) {
    const flow = conductance[link] * (potential[from[link]] - potential[to[link]]);
    outflow[from[link]] += flow;
    outflow[to[link]] -= flow;
  }
}

/**
 * The potentials at which each node sheds about its `supply`, through its links and its own positive `leak`, by
 * preconditioned conjugate gradients. A node's shortfall is judged in units of its `scale`.
 */
export function potentialsOf(
  network: Network,
  supply: Float64Array,
  leak: Float64Array,
  scale: Float64Array,
): Float64Array {
  const { from, to, conductance } = network;
  const nodes = supply.length;
  const diagonal = leak.slice();
  for (let link = 0; link < from.length; link++) {
    diagonal[from[link]] += conductance[link];
    diagonal[to[link]] += conductance[link];
  }
  const shortfall = supply.slice();
  const potential = new Float64Array(nodes);
  const direction = new Float64Array(nodes);
  const effect = new Float64Array(nodes);
  for (let iteration = 0, lastSize = 1, enough = 0; iteration < MOST_ITERATIONS; iteration++) {
    let size = 0;
    let error = 0;
    for (let node = 0; node < nodes; node++) {
      size += (shortfall[node] / diagonal[node]) * shortfall[node];
      error += (shortfall[node] / scale[node]) ** 2;
    }
    if (iteration === 0) enough = TOLERANCE ** 2 * error;
    if (error <= enough) break;
    for (let node = 0; node < nodes; node++) {
      direction[node] = shortfall[node] / diagonal[node] + (size / lastSize) * direction[node];
      effect[node] = leak[node] * direction[node];
    }
    addOutflow(network, direction, effect);
    const length = size / dot(direction, effect);
    if (!(length > 0 && Number.isFinite(length))) break;
    for (let node = 0; node < nodes; node++) {
      potential[node] += length * direction[node];
      shortfall[node] -= length * effect[node];
    }
    lastSize = size;
  }
  return potential;
}
