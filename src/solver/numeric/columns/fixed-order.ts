// The Searcher settles her whole route in advance, as in Lidbetter and Lin's Sections 3.2 and 4. Column generation over the
// routes; the best one against given odds comes from a pass over the states, which are the looks made so far in each box.

import { sum } from '../../../common/vectors.js';
import type { Board } from '../../../rules/board.js';
import { countHidings, listHidings } from '../../../rules/hidings.js';
import type { Hiding } from '../../../rules/position.js';
import { weighByCosts } from '../../odds.js';
import { looksPerBox, type Route, routePayoff } from '../../routes.js';
import type { Answer } from '../../solution.js';
import { theoremFor } from '../../theorems/index.js';
import type { SolveOptions } from '../bounds.js';
import { guessHider } from '../fit/levels.js';
import { withinNumericLimit } from '../size.js';
import { generateColumns, type OracleGame } from './column-generation.js';
import { preferEqualizing } from './equalizing-subset.js';

/** Beyond these, column generation may not finish within a minute. */
const MOST = { boxes: 10, states: 70_000, hidings: 252 };

export interface WeightedOrder {
  readonly order: Route;
  readonly probability: number;
}

export function countLookStates(board: Board): number {
  return (looksPerBox(board) + 1) ** board.costs.length;
}

export function withinFixedLimit(board: Board): boolean {
  return (
    board.costs.length <= MOST.boxes &&
    countLookStates(board) <= MOST.states &&
    countHidings(board) <= MOST.hidings &&
    withinNumericLimit(board)
  );
}

/** A state is a number with a digit for each box. */
interface States {
  readonly looks: number;
  /** What one more look in each box adds. */
  readonly strides: readonly number[];
  readonly count: number;
  /** Each hiding, as the state that just finds it. */
  readonly ofHidings: readonly number[];
}

/**
 * For each state, the chance that the next look in `box` is the one that shows it empty, and the search is not over. Built
 * up one box at a time from sums alone, since "empty, less empty and over" would cancel when the odds are lopsided.
 */
function chanceWasted({ looks, strides, count, ofHidings }: States, box: number, odds: Float64Array): Float64Array {
  const [over, notOver] = [new Float64Array(count), new Float64Array(count)];
  for (const [index, state] of ofHidings.entries()) over[state] = odds[index];
  for (const stride of strides.toSpliced(box, 1)) {
    const reach = looks * stride;
    for (let block = 0; block < count; block += reach + stride) {
      for (let first = block; first < block + stride; first++) {
        let unfound = 0;
        for (let at = first; at <= first + reach; at += stride) unfound += notOver[at];
        for (let at = first + reach; at >= first; at -= stride) {
          notOver[at] = unfound;
          unfound += over[at];
        }
        for (let at = first + stride; at <= first + reach; at += stride) over[at] += over[at - stride];
      }
    }
  }
  return notOver;
}

function bestRoute(costs: readonly number[], states: States, odds: Float64Array): Route {
  const { looks, strides, count } = states;
  const wasted = costs.map((_, box) => chanceWasted(states, box, odds));
  const regret = new Float64Array(count).fill(Number.POSITIVE_INFINITY, 0, count - 1);
  const next = new Uint8Array(count);
  for (let state = count - 2; state >= 0; state--) {
    for (let box = 0; box < costs.length; box++) {
      if (((state / strides[box]) | 0) % (looks + 1) === looks) continue;
      const total = costs[box] * wasted[box][state] + regret[state + strides[box]];
      if (total < regret[state]) {
        regret[state] = total;
        next[state] = box;
      }
    }
  }
  const route: number[] = [];
  for (let state = 0; state < count - 1; state += strides[next[state]]) route.push(next[state]);
  return route;
}

/** The best route against odds for all the `hidings`. */
export function routeReplies(board: Board, hidings: readonly Hiding[]): OracleGame<Route>['bestReply'] {
  const looks = looksPerBox(board);
  const strides = board.costs.map((_, box) => (looks + 1) ** box);
  const ofHidings = hidings.map((hiding) => sum(hiding.map((balls, box) => balls * strides[box])));
  const states = { looks, strides, ofHidings, count: countLookStates(board) };
  return (odds) => {
    const reply = bestRoute(board.costs, states, odds);
    return { reply, payoffs: Float64Array.from(hidings, (hiding) => routePayoff(board, reply, hiding)) };
  };
}

export async function solveFixedOrder(
  board: Board,
  options: SolveOptions,
): Promise<Omit<Answer, 'method'> & { orders: WeightedOrder[] }> {
  const hidings = listHidings(board);
  const guess = theoremFor(board)
    ? weighByCosts(board, hidings).map(({ probability }) => probability)
    : guessHider(board, hidings);
  const game = { guess, bestReply: routeReplies(board, hidings) };
  const solved = await generateColumns(game, options);
  const { lower, upper, odds, mix, isEqualizingRuledOut } = preferEqualizing(board, hidings, game, solved);
  const used = hidings.map((hiding, index) => ({ hiding, probability: odds[index] }));
  return {
    lower,
    upper: Math.max(lower, upper),
    isEqualizingRuledOut,
    hider: { kind: 'listed', hidings: used.filter(({ probability }) => probability > 0) },
    orders: mix.map(({ reply, probability }) => ({ order: reply, probability })),
  };
}
