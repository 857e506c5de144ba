// Proves a value from both sides. It adds, multiplies and compares integers, and trusts nothing of how the two
// strategies were found.

import type { Hiding } from '../../rules/position.js';
import type { Order } from '../solution.js';
import type { Plan } from '../twists/plans.js';
import { excess, type Fraction, sweepOrder, total, type WholeBoard, weighted } from './integers.js';

export interface Game {
  readonly board: WholeBoard;
  readonly order: Order;
  /** Every hiding. */
  readonly hidings: readonly Hiding[];
}

/** Both sides' odds, as weights. */
export interface Proof {
  /** One for each hiding. */
  readonly hider: readonly bigint[];
  readonly searches: readonly { readonly plan: Plan; readonly weight: bigint }[];
}

/** The same next step whatever is found. */
export function routePlan(route: readonly number[]): Plan {
  const next = route.map((_, step) => step + 1);
  return { box: route, ifBall: next, ifNone: next };
}

/** Against each hiding. A step at a box that is known to be empty is skipped. */
export function payoffsOf({ board, hidings }: Game, plan: Plan): bigint[] {
  return hidings.map((hiding) => {
    const unfound = [...hiding];
    let paid = 0n;
    for (let step = 0, left = board.k; left > 0; ) {
      const box = plan.box[step];
      if (box === undefined) throw new Error('A search stops before it has found every ball');
      const balls = unfound[box]--;
      if (balls === 0 || (balls > 0 && board.payoff === 'cost')) paid += board.costs[box];
      if (balls > 0) left--;
      step = (balls > 0 ? plan.ifBall : plan.ifNone)[step];
    }
    return paid;
  });
}

const looksPerBox = ({ k, look }: WholeBoard): number => (look === 'multi' ? k : 1);

/**
 * Emptying the boxes in their natural order, if that beats every other search. It does when moving a ball one box
 * earlier never lowers a hiding's weight relative to the product of its costs: docs/numeric.md has the proof.
 */
function bestSweep({ board, hidings }: Game, weights: readonly bigint[]): number[] | undefined {
  const order = sweepOrder(board);
  const weightOf = new Map(hidings.map((hiding, at) => [`${hiding}`, weights[at]]));
  const isBest = hidings.every((hiding, at) =>
    order.slice(1).every((box, place) => {
      const earlier = order[place];
      const moved = weightOf.get(`${hiding.with(box, hiding[box] - 1).with(earlier, hiding[earlier] + 1)}`);
      return moved === undefined || moved * board.costs[box] >= weights[at] * board.costs[earlier];
    }),
  );
  return isBest ? order.flatMap((box) => Array<number>(looksPerBox(board)).fill(box)) : undefined;
}

/** The best of all routes, by backward induction over the looks made in each box. They are a state's digits. */
export function bestRoute({ board, hidings }: Game, weights: readonly bigint[]): number[] {
  const base = looksPerBox(board) + 1;
  const strides = board.costs.map((_, box) => base ** box);
  const states = base ** strides.length;
  const digit = (state: number, box: number): number => Math.floor(state / strides[box]) % base;
  // The weight of the hidings that a state has found, and of those with so many balls in a box.
  const found = Array<bigint>(states).fill(0n);
  const holding = strides.map(() => Array<bigint>(base).fill(0n));
  for (const [at, hiding] of hidings.entries()) {
    found[hiding.reduce((state, balls, box) => state + balls * strides[box], 0)] = weights[at];
    for (const [box, balls] of hiding.entries()) holding[box][balls] += weights[at];
  }
  for (const [box, stride] of strides.entries()) {
    for (let state = 0; state < states; state++) if (digit(state, box) > 0) found[state] += found[state - stride];
  }

  const [regret, next] = [Array<bigint>(states).fill(0n), new Int8Array(states).fill(-1)];
  for (let state = states - 2; state >= 0; state--) {
    for (const [box, stride] of strides.entries()) {
      const looks = digit(state, box);
      if (looks === base - 1) continue;
      const inVain = holding[box][looks] - found[state] + (looks > 0 ? found[state - stride] : 0n);
      const ahead = board.costs[box] * inVain + regret[state + stride];
      if (next[state] < 0 || ahead < regret[state]) [regret[state], next[state]] = [ahead, box];
    }
  }
  const route: number[] = [];
  for (let state = 0; state < states - 1; state += strides[next[state]]) route.push(next[state]);
  return route;
}

/** What this Hider gets from the best search of all, if that search can be told. */
export function hiderGets(game: Game, weights: readonly bigint[]): Fraction | undefined {
  if (weights.some((weight) => weight < 0n) || total(weights) === 0n) return undefined;
  const route = bestSweep(game, weights) ?? (game.order === 'fixed' ? bestRoute(game, weights) : undefined);
  return route && [weighted(weights, payoffsOf(game, routePlan(route))), total(weights)];
}

/** The value, if the Hider gets it from every search and the Searcher pays no more against any hiding. */
export function provenValue(game: Game, { hider, searches }: Proof): Fraction | undefined {
  const value = hiderGets(game, hider);
  const weights = searches.map(({ weight }) => weight);
  const isAllowed = ({ plan, weight }: Proof['searches'][number]): boolean =>
    weight > 0n && (game.order === 'adaptive' || `${plan.ifBall}` === `${plan.ifNone}`);
  if (!value || searches.length === 0 || !searches.every(isAllowed)) return undefined;
  const payoffs = searches.map(({ plan }) => payoffsOf(game, plan));
  const paid = game.hidings.map((_, at) => total(payoffs.map((each, search) => weights[search] * each[at])));
  return paid.every((each) => excess([each, total(weights)], value) <= 0n) ? value : undefined;
}
