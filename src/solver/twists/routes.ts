// The best reply on a board with a walk or a budget.

import { sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import type { Hiding, Position } from '../../rules/position.js';
import { findsBall, isStillPossible, startPosition } from '../../rules/position.js';
import { isSearchOver, openableBoxes, payoffAt } from '../../rules/search.js';
import { standsAt, stepsWalked } from '../../rules/variants/walk.js';
import type { Column } from '../numeric/columns/column-generation.js';
import { unavoidablePayoff } from '../numeric/hiding-list.js';
import type { WeightedHiding } from '../odds.js';
import { type Analysis, type BoxOutlook, bestExpected } from '../outlook.js';
import { IMPOSSIBLE, knowledgeOf } from './knowledge.js';
import { NO_STEP, type Plan, planFrom } from './plans.js';
import { routeTable } from './route-tables.js';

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
