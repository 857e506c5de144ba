// The best reply on a board with a walk or a budget, by backward induction. It only adds and multiplies, so nothing
// cancels.

import { sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { findsBall, type Hiding, isStillPossible, type Position, startPosition } from '../../rules/position.js';
import { isSearchOver, openableBoxes, payoffAt } from '../../rules/search.js';
import { isWithin } from '../../rules/variants/budget.js';
import { standsAt, stepsWalked } from '../../rules/variants/walk.js';
import type { Column } from '../numeric/columns/column-generation.js';
import { unavoidablePayoff } from '../numeric/hiding-list.js';
import type { WeightedHiding } from '../odds.js';
import { type Analysis, type BoxOutlook, bestExpected } from '../outlook.js';
import { CLOSED, IMPOSSIBLE, type Knowledge, knowledgeOf } from './knowledge.js';
import { mostSteps } from './limits.js';
import { NO_STEP, type Plan, planFrom } from './plans.js';

/** Its figures are multiplied by the state's chance, and leave out what the openings that find a ball cost. */
export interface RouteTable {
  /** `chances` is by state, and must not change while `total` is in use. */
  fill(chances: Float64Array): void;
  /** The least further payoff, if she opens `box` from `at` after so many steps. Infinite if she cannot. */
  total(state: number, at: number, steps: number, box: number): number;
}

/** Where she has been does not matter, only where she stands: two sweeps along the row give every place at once. */
function fillWalk(
  knowledge: Knowledge,
  prices: Float64Array,
  walk: number,
  chances: Float64Array,
  least: Float64Array,
): void {
  const { afterHit, afterMiss, firstOpen, start } = knowledge;
  const n = prices.length;
  for (let state = firstOpen; state <= start; state++) {
    const row = state * n;
    const fare = walk * chances[state];
    let best = Number.POSITIVE_INFINITY;
    for (let box = 0; box < n; box++) {
      const hit = afterHit[row + box];
      best += fare;
      if (hit >= 0) {
        const miss = afterMiss[row + box];
        const here = least[hit * n + box] + least[miss * n + box] + prices[box] * chances[miss];
        if (here < best) best = here;
      }
      least[row + box] = best;
    }
    for (let cell = row + n - 2; cell >= row; cell--) {
      best += fare;
      if (best < least[cell]) least[cell] = best;
      else best = least[cell];
    }
  }
}

function walkTable({ costs, walk = 0 }: Board, knowledge: Knowledge): RouteTable {
  const n = costs.length;
  const prices = Float64Array.from(costs);
  const least = new Float64Array((knowledge.start + 1) * n);
  let chances: Float64Array;
  return {
    fill(byState) {
      chances = byState;
      fillWalk(knowledge, prices, walk, chances, least);
    },
    total(state, at, _, box) {
      const hit = knowledge.afterHit[state * n + box];
      if (hit === CLOSED) return Number.POSITIVE_INFINITY;
      const miss = knowledge.afterMiss[state * n + box];
      const fare = walk * chances[state] * Math.abs(box - at);
      return fare + least[hit * n + box] + least[miss * n + box] + prices[box] * chances[miss];
    },
  };
}

function budgetTable(board: Board, budget: number, knowledge: Knowledge): RouteTable {
  const { costs, walk = 0 } = board;
  const { afterHit, afterMiss, firstOpen, start, opened, left } = knowledge;
  const n = costs.length;
  // Her steps are odd or even with her place, so half of them and the place say both.
  const places = walk > 0 ? n : 0;
  const width = walk > 0 ? ((mostSteps(board) >> 1) + 1) * n : 1;
  const cellOf = (at: number, steps: number): number => (places > 0 ? (steps >> 1) * places + at : 0);
  const least = new Float64Array((start + 1) * width);

  function total(state: number, at: number, steps: number, box: number): number {
    const hit = afterHit[state * n + box];
    const allSteps = steps + Math.abs(box - at);
    if (hit === CLOSED || !isWithin(budget, opened[state] + costs[box] + walk * allSteps))
      return Number.POSITIVE_INFINITY;
    const cell = cellOf(box, allSteps);
    return cell < width
      ? least[hit * width + cell] + least[afterMiss[state * n + box] * width + cell]
      : Number.POSITIVE_INFINITY;
  }

  return {
    total,
    fill(chances) {
      for (let state = firstOpen; state <= start; state++) {
        if (!isWithin(budget, opened[state])) continue;
        const lost = left[state] * chances[state];
        for (let cell = 0; cell < width; cell++) {
          const at = cell % n;
          const halfSteps = (cell - at) / n;
          if (!isWithin(budget, opened[state] + walk * 2 * halfSteps)) break;
          // Only a box that she has opened can be her place.
          if (places > 0 && !knowledge.hasOpened(state, at)) continue;
          const steps = 2 * halfSteps + ((at + 1) & 1);
          let best = lost;
          for (let box = 0; box < n; box++) {
            const here = total(state, at, steps, box);
            if (here < best) best = here;
          }
          least[state * width + cell] = best;
        }
      }
    },
  };
}

function routeTable(board: Board, knowledge: Knowledge): RouteTable {
  return board.budget === undefined ? walkTable(board, knowledge) : budgetTable(board, board.budget, knowledge);
}

interface Place {
  readonly state: number;
  readonly at: number;
  readonly steps: number;
}

function ballCosts(board: Board, balls: Hiding): number {
  return board.budget === undefined ? unavoidablePayoff(board, balls) : 0;
}

function routePayoff(board: Board, plan: Plan, hiding: Hiding, looks: Int32Array): number {
  const { costs, k, walk = 0 } = board;
  let [at, lost, paid] = [-1, k, 0];
  looks.fill(0);
  for (let step = plan.box.length > 0 ? 0 : NO_STEP; step !== NO_STEP; ) {
    const box = plan.box[step];
    const foundBall = hiding[box] > looks[box]++;
    paid += walk * Math.abs(box - at) + (foundBall && board.payoff === 'regret' ? 0 : costs[box]);
    if (foundBall) lost--;
    at = box;
    step = foundBall ? plan.ifBall[step] : plan.ifNone[step];
  }
  return board.budget === undefined ? paid : lost;
}

export function routeReplies(board: Board, hidings: readonly Hiding[]): (odds: Float64Array) => Column<Plan> {
  const n = board.costs.length;
  const knowledge = knowledgeOf(board, hidings);
  const table = routeTable(board, knowledge);
  const looks = new Int32Array(n);

  function moveAt({ state, at, steps }: Place): { box: number; ifBall: Place; ifNone: Place } | undefined {
    let box = -1;
    for (let other = 0, least = Number.POSITIVE_INFINITY; other < n && state >= knowledge.firstOpen; other++) {
      const total = table.total(state, at, steps, other);
      if (total >= least) continue;
      box = other;
      least = total;
    }
    if (box < 0) return undefined;
    const allSteps = steps + Math.abs(box - at);
    const ifBall = { state: knowledge.afterHit[state * n + box], at: box, steps: allSteps };
    return { box, ifBall, ifNone: { state: knowledge.afterMiss[state * n + box], at: box, steps: allSteps } };
  }

  return (odds) => {
    table.fill(knowledge.chances(odds));
    const reply = planFrom({ state: knowledge.start, at: -1, steps: 0 }, moveAt);
    return { reply, payoffs: odds.map((_, index) => routePayoff(board, reply, hidings[index], looks)) };
  };
}

/** `support` lists each hiding once. */
export function analyseRoutes(board: Board, support: readonly WeightedHiding[]): Analysis {
  const hidings = support.map(({ hiding }) => hiding);
  const knowledge = knowledgeOf(board, hidings);
  const table = routeTable(board, knowledge);
  const chances = knowledge.chances(support.map(({ probability }) => probability));
  table.fill(chances);

  function at(position: Position): BoxOutlook[] {
    const state = knowledge.stateOf(position);
    if (state === IMPOSSIBLE) throw new RangeError('These odds never lead to that position.');
    const possible = support.filter(({ hiding }) => isStillPossible(hiding, position));
    const weighed = (figure: (hiding: Hiding) => number): number =>
      sum(possible.map(({ hiding, probability }) => probability * figure(hiding)));
    const ballsAhead = (hiding: Hiding): Hiding => hiding.map((balls, box) => balls - position.found[box]);
    const [mass, unavoidable] = [weighed(() => 1), weighed((hiding) => ballCosts(board, ballsAhead(hiding)))];
    return openableBoxes(board, position).map((box) => ({
      box,
      chance: weighed((hiding) => Number(findsBall(hiding, position, box))) / mass,
      expected: (unavoidable + table.total(state, standsAt(position), stepsWalked(position), box)) / mass,
    }));
  }

  const start = startPosition(board);
  return { par: isSearchOver(board, start) ? payoffAt(board, start) : bestExpected(at(start)), at };
}
