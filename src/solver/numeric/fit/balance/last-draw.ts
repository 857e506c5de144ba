// With one ball left, weight moved between two boxes moves regret between two hidings, and equally both ways once it
// is weighted by the equalizing odds. So the slopes of the last draw are a network's, with a node for each hiding.

import { dot } from '../../../../common/vectors.js';
import type { Board } from '../../../../rules/board.js';
import type { DrawPlan } from '../draw-plan.js';
import type { Equation } from '../draw-step.js';
import type { Ladder } from '../found-index.js';
import type { Arrivals } from './arrivals.js';

/**
 * Links between numbered nodes. A link carries its conductance times the difference of its ends' potentials. Node v's
 * links to the nodes before it run from `first[v]` up to `first[v + 1]`.
 */
interface Network {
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

/** The share of an equation's damping that is used. */
const DAMPING = 0.3;

/** Per hiding: the logarithm of a factor for the weights that find its last ball, and how much the hiding matters. */
export interface LastDrawStep {
  readonly potential: Float64Array;
  readonly importance: Float64Array;
}

/** Per hiding: the cells of a plan that find its last ball. */
function lastFindsOf({ costs, k }: Board, { firstWith, withBall, hidingAt }: Ladder): number[][] {
  const finds = Array.from(hidingAt, (): number[] => []);
  for (let cell = firstWith[k - 1] * costs.length; cell < withBall.length; cell++) {
    if (withBall[cell] >= 0) finds[hidingAt[withBall[cell] - firstWith[k]]].push(cell);
  }
  return finds;
}

/**
 * Newton steps for the last draw alone. `arrivals` is the table with k - 1 balls found. A hiding with a ball in an
 * earlier box must be listed earlier, as by `listHidings`.
 */
export function lastDrawStepper(
  board: Board,
  ladder: Ladder,
  plan: DrawPlan,
  arrivals: Arrivals,
): (equations: readonly Equation[]) => LastDrawStep {
  const hidings = ladder.hidingAt.length;
  const lastFinds = lastFindsOf(board, ladder);
  const costs = new Float64Array(board.costs);
  const network: Network = {
    first: new Int32Array(hidings + 1),
    to: new Int32Array(arrivals.chance.length),
    conductance: new Float64Array(arrivals.chance.length),
    leak: new Float64Array(hidings),
  };

  /** Links a hiding to those whose last ball is in an earlier box of the same tier. Returns the new count of links. */
  function addLinks(cell: number, importance: number, linked: number): number {
    const { firstWith, withBall, hidingAt } = ladder;
    const { tiers, weights } = plan;
    const { to, conductance } = network;
    const { sets, chance } = arrivals;
    const row = cell - (cell % costs.length);
    const firstHiding = firstWith[board.k];
    let slot = 0;
    for (let at = row; at < cell; at++) if (withBall[at] >= 0) slot++;
    // The pairs are the last of a row's sets, and this box's pairs with earlier ones lie together.
    const pairsEnd = (row / costs.length - firstWith[board.k - 1] + 1) * sets.count;
    let pair = pairsEnd - (sets.slots * (sets.slots - 1) - slot * (slot + 1)) / 2;
    let links = linked;
    for (let rival = cell - 1; rival >= row && tiers[rival] === tiers[cell]; rival--) {
      if (withBall[rival] < 0) continue;
      const perWeight = 1 / (weights[cell] + weights[rival]);
      const contest = weights[cell] * perWeight * weights[rival] * perWeight;
      to[links] = hidingAt[withBall[rival] - firstHiding];
      conductance[links++] = importance * costs[rival - row] * chance[--pair] * contest;
    }
    return links;
  }

  return (equations) => {
    const importance = new Float64Array(hidings);
    const supply = new Float64Array(hidings);
    const scale = new Float64Array(hidings).fill(1);
    network.leak.fill(1);
    for (const { row, wanted, importance: odds, damping } of equations) {
      importance[row] = scale[row] = odds;
      supply[row] = -wanted * odds;
      network.leak[row] = DAMPING * damping * odds;
    }
    for (let hiding = 0, links = 0; hiding < hidings; hiding++) {
      if (importance[hiding] > 0)
        for (const cell of lastFinds[hiding]) links = addLinks(cell, importance[hiding], links);
      network.first[hiding + 1] = links;
    }
    return { potential: potentialsOf(network, supply, scale), importance };
  };
}
