// With one ball left, weight moved between two boxes moves regret between two hidings, and equally both ways once it
// is weighted by the equalizing odds. So the slopes of the last draw are a network's, with a node for each hiding.

import type { Board } from '../../../../rules/board.js';
import type { DrawPlan } from '../draw-plan.js';
import type { Ladder } from '../ladder.js';
import type { Equation } from '../least-change.js';
import type { Arrivals } from './arrivals.js';
import { type Network, potentialsOf } from './network.js';

/** The share of an equation's damping that is used. */
const DAMPING = 0.6;

/** Per hiding: the logarithm of a factor for the weights that find its last ball, and how much the hiding matters. */
export interface LastDrawStep {
  readonly potential: Float64Array;
  readonly importance: Float64Array;
}

/** Links each two hidings of positive importance whose last balls compete in one tier. */
function linkHidings(
  { costs, k }: Board,
  ladder: Ladder,
  plan: DrawPlan,
  arrivals: Arrivals,
  importance: Float64Array,
  room: Network,
): Network {
  const { firstWith, withBall, hidingAt } = ladder;
  const { tiers, weights } = plan;
  const { from, to, conductance } = room;
  const { sets, chance } = arrivals;
  const n = costs.length;
  const pairs = (sets.slots * (sets.slots - 1)) / 2;
  const boxes = new Int32Array(sets.slots);
  const nodes = new Int32Array(sets.slots);
  let links = 0;
  for (let balls = firstWith[k - 1]; balls < firstWith[k]; balls++) {
    const row = balls * n;
    // The pairs are the last of a row's sets.
    let pair = (balls - firstWith[k - 1] + 1) * sets.count - pairs;
    for (let box = 0, slot = 0; box < n; box++) {
      if (withBall[row + box] < 0) continue;
      const node = hidingAt[withBall[row + box] - firstWith[k]];
      for (let rival = slot - 1; rival >= 0 && importance[node] > 0; rival--) {
        if (tiers[row + boxes[rival]] !== tiers[row + box]) break;
        const perWeight = 1 / (weights[row + box] + weights[row + boxes[rival]]);
        const contest = weights[row + box] * perWeight * weights[row + boxes[rival]] * perWeight;
        from[links] = node;
        to[links] = nodes[rival];
        conductance[links++] = importance[node] * costs[boxes[rival]] * chance[pair + rival] * contest;
      }
      pair += slot;
      boxes[slot] = box;
      nodes[slot++] = node;
    }
  }
  return { from: from.subarray(0, links), to: to.subarray(0, links), conductance: conductance.subarray(0, links) };
}

/** Newton steps for the last draw alone. `arrivals` is the table with k - 1 balls found. */
export function lastDrawStepper(
  board: Board,
  ladder: Ladder,
  arrivals: Arrivals,
): (plan: DrawPlan, equations: readonly Equation[]) => LastDrawStep {
  const most = arrivals.chance.length;
  const room = { from: new Int32Array(most), to: new Int32Array(most), conductance: new Float64Array(most) };
  const hidings = ladder.hidingAt.length;
  return (plan, equations) => {
    const importances = new Float64Array(hidings);
    const supply = new Float64Array(hidings);
    const leak = new Float64Array(hidings).fill(1);
    for (const { row, wanted, importance, damping } of equations) {
      importances[row] = importance;
      supply[row] = -wanted * importance;
      leak[row] = damping * importance * DAMPING;
    }
    const network = linkHidings(board, ladder, plan, arrivals, importances, room);
    const scale = importances.map((importance) => importance || 1);
    return { potential: potentialsOf(network, supply, leak, scale), importance: importances };
  };
}
