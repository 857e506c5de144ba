// With one ball left, weight moved between two boxes moves regret between two hidings, and equally both ways once it
// is weighted by the equalizing odds. So the slopes of the last draw are a network's, with a node for each hiding.

import type { Board } from '../../../../rules/board.js';
import type { DrawPlan } from '../draw-plan.js';
import type { Ladder } from '../ladder.js';
import type { Equation } from '../least-change.js';
import type { Arrivals } from './arrivals.js';
import { type Network, potentialsOf } from './network.js';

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
