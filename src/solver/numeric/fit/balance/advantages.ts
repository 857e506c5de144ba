// The true slopes of the early draws, by one pass back through the arrivals. Against k + 1 balls she stops on having
// found some hiding, and each hiding's regret is the lower, the more often that is the one.

import type { Board } from '../../../../rules/board.js';
import type { Hiding } from '../../../../rules/position.js';
import type { DrawPlan } from '../draw-plan.js';
import type { Ladder } from '../found-index.js';
import { type Arrivals, type Draw, forEachDraw } from './arrivals.js';
import type { LastDrawStep } from './last-draw.js';

/** Laid out as a table's chances: the weight of the ways to hide k + 1 balls that fit, and that times the potential to come. */
interface Ahead {
  readonly mass: Float64Array;
  readonly worth: Float64Array;
}

const emptyAhead = ({ chance: { length } }: Arrivals): Ahead => ({
  mass: new Float64Array(length),
  worth: new Float64Array(length),
});

function atTheEnd(
  { costs, look }: Board,
  hidings: readonly Hiding[],
  { hidingAt }: Ladder,
  table: Arrivals,
  step: LastDrawStep,
): Ahead {
  const ahead = emptyAhead(table);
  let cell = 0;
  for (const hiding of hidingAt) {
    for (let box = 0; box < costs.length; box++) {
      if (look === 'single' && hidings[hiding][box] > 0) continue;
      ahead.mass[cell] = step.importance[hiding] * costs[box];
      ahead.worth[cell] = ahead.mass[cell++] * step.potential[hiding];
    }
  }
  return ahead;
}

/** Adds what follows a find in one slot to the draw's row of `here`. */
function addAhead(
  here: Ahead,
  first: number,
  later: Ahead,
  { sets, before }: Arrivals,
  draw: Draw,
  slot: number,
): void {
  const { drawnTier, perFinding } = draw;
  const [tier, weight] = [draw.tiers[slot], draw.weights[slot]];
  for (
    let at = slot * sets.count, end = at + sets.count, cell = draw.leadsTo[slot] * sets.count;
    at < end;
    at++, cell++
  ) {
    const set = before[at];
    if (drawnTier[set] !== tier) continue;
    here.mass[first + set] += weight * perFinding[set] * later.mass[cell];
    here.worth[first + set] += weight * perFinding[set] * later.worth[cell];
  }
}

/** The mean potential after a find in this slot, less that after a find in another. `means` has each set's. */
function advantageOf(means: Float64Array, later: Ahead, { sets, before }: Arrivals, draw: Draw, slot: number): number {
  const { drawnTier, perFinding, perWeight } = draw;
  const [tier, weight] = [draw.tiers[slot], draw.weights[slot]];
  let lead = 0;
  let contest = 0;
  for (
    let at = slot * sets.count, end = at + sets.count, cell = draw.leadsTo[slot] * sets.count;
    at < end;
    at++, cell++
  ) {
    const set = before[at];
    if (drawnTier[set] !== tier) continue;
    lead += perWeight[set] * (later.worth[cell] - later.mass[cell] * means[set]);
    contest += perWeight[set] * later.mass[cell] * Math.max(1e-9, 1 - weight * perFinding[set]);
  }
  return contest > 0 ? lead / contest : 0;
}

/** Laid out as the plan's weights, for the draws before the last. The tables must be those of the plan as it is. */
export function advantagesOf(
  { board, hidings }: { board: Board; hidings: readonly Hiding[] },
  ladder: Ladder,
  plan: DrawPlan,
  tables: readonly Arrivals[],
  step: LastDrawStep,
): Float64Array {
  const advantages = new Float64Array(plan.weights.length);
  let later = atTheEnd(board, hidings, ladder, tables[board.k], step);
  for (let found = board.k - 1; found >= 0; found--) {
    const [here, next, { slots, count }] = [emptyAhead(tables[found]), tables[found + 1], tables[found].sets];
    const means = new Float64Array(count);
    forEachDraw(ladder, plan, tables, found, (row, draw) => {
      for (let slot = 0; slot < slots; slot++) addAhead(here, row * count, later, next, draw, slot);
      if (found === board.k - 1) return;
      for (let set = 0, cell = row * count; set < count; set++, cell++)
        means[set] = here.worth[cell] / here.mass[cell] || 0;
      for (let slot = 0; slot < slots; slot++)
        advantages[draw.cells[slot]] = advantageOf(means, later, next, draw, slot);
    });
    later = here;
  }
  return advantages;
}
