// A Searcher who draws one of some plans, and follows it.

import { drawIndex, drawOne, type Random } from '../../common/random.js';
import { normalized, sum } from '../../common/vectors.js';
import { type Board, isEndless, rulesOf } from '../../rules/board.js';
import {
  afterOpening,
  ballsLeft,
  findsBall,
  type Hiding,
  openingsMade,
  type Position,
  positionKey,
  startPosition,
  wastedLooks,
} from '../../rules/position.js';
import { chargeOf, isSearchOver, mayArise, openableBoxes, payoffAt } from '../../rules/search.js';
import type { WeightedReply } from '../numeric/columns/column-generation.js';
import type { Search, Searcher } from '../searcher.js';

/** Where a plan has no more to say. If a ball is still hidden, as a missed one may be, she opens boxes at random. */
export const NO_STEP = -1;

/** A flow chart from step 0: each step's box, and the later step that follows each result. */
export interface Plan {
  readonly box: readonly number[];
  readonly ifBall: readonly number[];
  readonly ifNone: readonly number[];
}

/** The tree of moves from `start`. */
export function planFrom<Node>(
  start: Node,
  moveAt: (node: Node) => { box: number; ifBall: Node; ifNone: Node } | undefined,
): Plan {
  const plan: Record<keyof Plan, number[]> = { box: [], ifBall: [], ifNone: [] };
  function add(node: Node): number {
    const move = moveAt(node);
    if (!move) return NO_STEP;
    const step = plan.box.push(move.box) - 1;
    plan.ifBall.push(NO_STEP);
    plan.ifNone.push(NO_STEP);
    plan.ifBall[step] = add(move.ifBall);
    plan.ifNone[step] = add(move.ifNone);
    return step;
  }
  add(start);
  return plan;
}

function stepAfter(plan: Plan, step: number, foundBall: boolean): number {
  return step === NO_STEP ? NO_STEP : (foundBall ? plan.ifBall : plan.ifNone)[step];
}

function follow(board: Board, plan: Plan, random: Random): Search {
  let last: { step: number; left: number } | undefined;
  return (position) => {
    const left = ballsLeft(board, position);
    last = { step: last ? stepAfter(plan, last.step, left < last.left) : 0, left };
    if (last.step !== NO_STEP) return plan.box[last.step];
    const boxes = openableBoxes(board, position);
    return drawOne(boxes, random);
  };
}

/** By the rules themselves, and not by the arrays that the plan was found with. */
export function planPayoff(board: Board, plan: Plan, hiding: Hiding): number {
  const [rules, finish] = [rulesOf(board), randomFinish(board)];
  const reached: ({ before: Position; chance: number } | undefined)[] = [{ before: startPosition(board), chance: 1 }];
  let payoff = payoffAt(board, startPosition(board));
  for (const [step, box] of plan.box.entries()) {
    const { before, chance = 0 } = reached[step] ?? {};
    if (!before) continue;
    const sight = findsBall(hiding, before, box) ? rules.sight(box) : 0;
    for (const foundBall of [true, false]) {
      const share = chance * (foundBall ? sight : 1 - sight);
      if (share === 0) continue;
      const [after, next] = [rules.after(before, box, foundBall), stepAfter(plan, step, foundBall)];
      payoff += share * chargeOf(board, { before, after });
      if (next !== NO_STEP) reached[next] = { before: after, chance: share + (reached[next]?.chance ?? 0) };
      else if (!isSearchOver(board, after)) payoff += share * finish(hiding, after);
    }
  }
  return payoff;
}

/** The chance of being at one step of one plan, with this known. */
interface Trace {
  readonly plan: number;
  readonly step: number;
  readonly position: Position;
  readonly probability: number;
}

/** Past their ends all plans are alike, and every order of the same looks would otherwise be a trace of its own. */
function merged(traces: readonly Trace[]): Trace[] {
  const byPlace = new Map<string, Trace>();
  for (const trace of traces) {
    const place = `${trace.step === NO_STEP ? '' : trace.plan} ${trace.step} ${positionKey(trace.position)}`;
    byPlace.set(place, { ...trace, probability: trace.probability + (byPlace.get(place)?.probability ?? 0) });
  }
  return [...byPlace.values()];
}

function mayLeadTo(position: Position, goal: Position): boolean {
  return goal.found.every(
    (balls, box) => position.found[box] <= balls && wastedLooks(position, box) <= wastedLooks(goal, box),
  );
}

/** Her odds move by move (Kuhn's theorem), traced only as many moves deep as has been asked for, and only toward a `goal`. */
function oddsTable(board: Board, plans: readonly WeightedReply<Plan>[], goal?: Position): Searcher['odds'] {
  const table = new Map<string, number[]>();
  const matters = ({ position }: Trace): boolean => mayArise(board, position) && (!goal || mayLeadTo(position, goal));
  let front: Trace[] = plans.map(({ probability }, plan) => ({
    plan,
    probability,
    step: 0,
    position: startPosition(board),
  }));
  let depth = 0;

  function advance({ plan, probability, step, position }: Trace): Trace[] {
    const { reply } = plans[plan];
    const key = positionKey(position);
    const weights = table.get(key) ?? board.costs.map(() => 0);
    table.set(key, weights);
    const openable = openableBoxes(board, position);
    const boxes = step === NO_STEP || openable.length === 0 ? openable : [reply.box[step]];
    return boxes.flatMap((box) => {
      weights[box] += probability / boxes.length;
      return [true, false].map((foundBall) => ({
        plan,
        probability: probability / boxes.length,
        step: stepAfter(reply, step, foundBall),
        position: rulesOf(board).after(position, box, foundBall),
      }));
    });
  }

  return (position) => {
    for (; depth <= openingsMade(position); depth++) front = merged(front.flatMap(advance).filter(matters));
    return normalized(table.get(positionKey(position)) ?? board.costs.map(() => 0));
  };
}

export function planSearcher(board: Board, plans: readonly WeightedReply<Plan>[]): Searcher {
  const weights = plans.map(({ probability }) => probability);
  return {
    begin: (random) => follow(board, plans[drawIndex(weights, random)].reply, random),
    // Where looks can miss, there are too many positions to keep them all.
    odds: isEndless(board) ? (position) => oddsTable(board, plans, position)(position) : oddsTable(board, plans),
    expectedPayoff: (hiding) => sum(plans.map(({ reply }, at) => weights[at] * planPayoff(board, reply, hiding))),
  };
}

/** Where looks can miss: the exact further payoff, against a hiding, of opening boxes at random until the end. */
export function randomFinish(board: Board): (hiding: Hiding, position: Position) => number {
  const { costs, payoff } = board;
  const { sight } = rulesOf(board);
  const known = new Map<string, number>();

  // A miss that proves nothing leaves her where she was, so each position is left after a geometric number of looks.
  function finish(hiding: Hiding, { found, empty }: Position): number {
    const position = { found, empty };
    const key = `${hiding} ${positionKey(position)}`;
    const seen = known.get(key);
    if (seen !== undefined) return seen;
    let [total, leaving] = [0, 0];
    for (const box of openableBoxes(board, position)) {
      const holds = findsBall(hiding, position, box);
      const revealing = holds || sight(box) === 1 ? sight(box) : 0;
      total += costs[box] * (payoff === 'regret' && holds ? 1 - revealing : 1);
      if (revealing > 0) total += revealing * finish(hiding, afterOpening(position, box, holds));
      leaving += revealing;
    }
    const mean = leaving > 0 ? total / leaving : 0;
    known.set(key, mean);
    return mean;
  }

  return finish;
}
