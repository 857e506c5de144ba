// Search sequences (Lidbetter and Lin, 3.2), which players know as routes: boxes in order, skipping any that is known to
// hold no more, and stopping at the last ball.

import { highestFirst, normalized, range, sum } from '../common/vectors.js';
import { type Board, boardLine, isPlain, rulesOf } from '../rules/board.js';
import { countHidings, listHidings } from '../rules/hidings.js';
import type { Hiding } from '../rules/position.js';
import { warmMaster } from './numeric/columns/tableau.js';
import { unavoidablePayoff } from './numeric/hiding-list.js';

export type Route = readonly number[];

/** How often a route may need to name one box. */
export function looksPerBox(board: Board): number {
  return Math.min(board.k, rulesOf(board).capacity);
}

/** The order of a whole route's later looks changes nothing (Lemma 10). */
export function looksThatMatter(board: Board): number {
  return (board.costs.length - 1) * looksPerBox(board);
}

/** Without the looks that could never be made, and going on from left to right where it is short. */
export function wholeRoute(board: Board, start: Route): Route {
  const left = board.costs.map(() => looksPerBox(board));
  const made = start.filter((box) => left[box]-- > 0);
  return [...made, ...left.flatMap((looks, box) => range(looks).map(() => box))];
}

/** For a whole route, on a plain board. */
export function routePayoff(board: Board, route: Route, hiding: Hiding): number {
  const unfound = [...hiding];
  let [left, regret] = [board.k, 0];
  for (let step = 0; left > 0; step++) {
    const box = route[step];
    if (unfound[box] === 0) regret += board.costs[box];
    if (unfound[box]-- > 0) left--;
  }
  return regret + unavoidablePayoff(board, hiding);
}

/** Up to here a board is solved, and routes are mixed on it, in the time of a click. */
export const PLAN_LIMITS = { boxes: 8, balls: 5, hidings: 120 };

export function canPlan(board: Board): boolean {
  const { boxes, balls, hidings } = PLAN_LIMITS;
  return isPlain(board) && board.costs.length <= boxes && board.k <= balls && countHidings(board) <= hidings;
}

export interface Mix {
  /** One for each route. */
  readonly odds: readonly number[];
  /** Against every hiding. */
  readonly payoffs: readonly { readonly hiding: Hiding; readonly payoff: number }[];
  /** The highest of those. */
  readonly guarantee: number;
  /** The hiding that the Hider would use most against these routes, and so the one for a new route to find early. */
  readonly weakest: Hiding;
}

/** The routes, of which there is at least one, at the odds that keep the worst hiding's payoff lowest. */
export function mixRoutes(board: Board, routes: readonly Route[]): Mix {
  const hidings = listHidings(board);
  const columns = routes
    .map((route) => wholeRoute(board, route))
    .map((route) => Float64Array.from(hidings, (hiding) => routePayoff(board, route, hiding)));
  const scale = Math.min(...columns.map((column) => Math.max(...column))) || 1;
  const master = warmMaster(hidings.length, 1e-12);
  for (const column of columns) master.add(column.map((payoff) => payoff / scale));
  const solved = master.solve();
  if (!solved) throw new Error(`Routes could not be mixed on ${boardLine(board)}`);
  const [best, even] = [Array.from(solved.weights, (weight) => Math.max(0, weight)), routes.map(() => 1)]
    .map(normalized)
    .map((odds) => {
      const payoffs = hidings.map((hiding, at) => ({
        hiding,
        payoff: sum(columns.map((column, route) => odds[route] * column[at])),
      }));
      return { odds, payoffs, guarantee: Math.max(...payoffs.map(({ payoff }) => payoff)) };
    });
  // Where it costs nothing, every route is used, so that a new one is seen to move the bars.
  const mix = even.guarantee <= best.guarantee * (1 + 1e-13) ? even : best;
  return { ...mix, weakest: hidings[highestFirst(Array.from(solved.odds))[0]] };
}
