import { dot } from '../../../../common/vectors.js';

/**
 * Links between numbered nodes. A link carries its conductance times the difference of its ends' potentials. Node v's
 * links to the nodes before it run from `first[v]` up to `first[v + 1]`.
 */
export interface Network {
  readonly first: Int32Array;
  readonly to: Int32Array;
  readonly conductance: Float64Array;
  /** Per node, and positive: its conductance to a ground of potential 0. */
  readonly leak: Float64Array;
}

/** A Newton step need not be exact: the next one corrects it. */
const TOLERANCE = 0.05;
const MOST_ITERATIONS = 60;

function diagonalOf({ first, to, conductance, leak }: Network): Float64Array {
  const diagonal = leak.slice();
  for (let node = 0; node < leak.length; node++) {
    for (let link = first[node]; link < first[node + 1]; link++) {
      diagonal[node] += conductance[link];
      diagonal[to[link]] += conductance[link];
    }
  }
  return diagonal;
}

/** Solves the lower triangle of the network's matrix, in place. */
function sweepUp({ first, to, conductance }: Network, diagonal: Float64Array, vector: Float64Array): void {
  for (let node = 0; node < vector.length; node++) {
    let total = vector[node];
    for (let link = first[node], end = first[node + 1]; link < end; link++)
      total += conductance[link] * vector[to[link]];
    vector[node] = total / diagonal[node];
  }
}

/** Solves the upper triangle, in place. */
function sweepDown({ first, to, conductance }: Network, diagonal: Float64Array, vector: Float64Array): void {
  for (let node = vector.length - 1; node >= 0; node--) {
    const solved = vector[node] / diagonal[node];
    vector[node] = solved;
    for (let link = first[node], end = first[node + 1]; link < end; link++)
      vector[to[link]] += conductance[link] * solved;
  }
}

/**
 * The potentials at which each node sheds about its `supply`; a shortfall is judged in units of the node's `scale`.
 * Conjugate gradients with a symmetric Gauss-Seidel preconditioner, in Eisenstat's form: the two sweeps stand in for
 * the product with the matrix.
 */
export function potentialsOf(network: Network, supply: Float64Array, scale: Float64Array): Float64Array {
  const nodes = supply.length;
  const diagonal = diagonalOf(network);
  const shortfall = supply.slice();
  sweepUp(network, diagonal, shortfall);
  const potential = new Float64Array(nodes);
  const direction = new Float64Array(nodes);
  const move = new Float64Array(nodes);
  const effect = new Float64Array(nodes);
  for (let iteration = 0, lastSize = 1, enough = 0; iteration < MOST_ITERATIONS; iteration++) {
    let size = 0;
    let error = 0;
    for (let node = 0; node < nodes; node++) {
      const missing = diagonal[node] * shortfall[node];
      size += missing * shortfall[node];
      error += (missing / scale[node]) * (missing / scale[node]);
    }
    if (iteration === 0) enough = TOLERANCE ** 2 * error;
    if (error <= enough) break;
    for (let node = 0; node < nodes; node++)
      direction[node] = diagonal[node] * shortfall[node] + (size / lastSize) * direction[node];
    move.set(direction);
    sweepDown(network, diagonal, move);
    for (let node = 0; node < nodes; node++) effect[node] = direction[node] - diagonal[node] * move[node];
    sweepUp(network, diagonal, effect);
    const length = size / (dot(direction, effect) + dot(direction, move));
    if (!(length > 0 && Number.isFinite(length))) break;
    for (let node = 0; node < nodes; node++) {
      potential[node] += length * move[node];
      shortfall[node] -= length * (effect[node] + move[node]);
    }
    lastSize = size;
  }
  return potential;
}
