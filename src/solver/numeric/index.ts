// The two games that Lidbetter and Lin leave open: multi-look cost and single-look regret. See docs/numeric.md.

import type { Board } from '../../rules/board.js';
import { listHidings } from '../../rules/hidings.js';
import type { HiderOdds } from '../odds.js';
import { naturalOrder, parOf } from './best-reply.js';
import { ACCEPTED_GAP, type Bounds, boundsMeet, deadlineOf, type SolveOptions } from './bounds.js';
import type { Problem } from './fit/draw-fit.js';
import { levelsOf } from './fit/levels.js';
import { supportOf } from './hiding-list.js';
import { type Method, methodsFor, type Proposal } from './methods.js';
import { byBox, inOrder, type NumericPlan, numericSearcher } from './plan.js';
import { withinNumericLimit } from './size.js';

export { type NumericPlan, numericSearcher, withinNumericLimit };

export interface NumericSolution extends Bounds {
  readonly hider: HiderOdds;
  readonly searcher: NumericPlan;
}

/** Works out both bounds afresh, on the board as it was given, from the very strategies that are handed back. */
function certify(board: Board, order: readonly number[], problem: Problem, { odds, rule }: Proposal): NumericSolution {
  const hidings = problem.hidings.map((hiding) => byBox(order, hiding));
  const support = supportOf(hidings.map((hiding, at) => ({ hiding, probability: odds[at] })));
  const searcher = { order, rule };
  const { expectedPayoff } = numericSearcher(board, searcher);
  const lower = parOf(board, support);
  const upper = hidings.reduce((worst, hiding) => Math.max(worst, expectedPayoff(hiding)), 0);
  if (!(upper >= lower * (1 - ACCEPTED_GAP))) throw new Error(`The solver's bounds cross: ${lower} and ${upper}.`);

  const [top, ...lowerLevels] = problem.levels;
  const equalizes = lowerLevels.length === 0 && top.members.every((index, place) => odds[index] === top.odds[place]);
  const hider: HiderOdds = equalizes ? { kind: 'equalizing' } : { kind: 'listed', hidings: support };
  return { lower, upper: Math.max(lower, upper), hider, searcher };
}

/** The better Hider and the better Searcher of the two. */
function tighter(one: NumericSolution, other: NumericSolution): NumericSolution {
  const { lower, hider } = other.lower > one.lower ? other : one;
  const { upper, searcher } = other.upper < one.upper ? other : one;
  return { lower, upper: Math.max(lower, upper), hider, searcher };
}

/** Tries the methods in turn until the bounds meet. If time runs out or all fail, the bounds still hold. */
export async function solveNumerically(
  board: Board,
  options: SolveOptions = {},
  [firstMethod, ...fallbacks]: readonly Method[] = methodsFor(board),
): Promise<NumericSolution> {
  if (!withinNumericLimit(board)) {
    throw new RangeError(`${board.costs.length} boxes and ${board.k} balls are past the numeric solver's limit.`);
  }
  const deadline = deadlineOf(options);
  const order = naturalOrder(board);
  const sorted = { ...board, costs: inOrder(order, board.costs) };
  const hidings = listHidings(sorted);
  const problem = { board: sorted, hidings, levels: levelsOf(sorted, hidings) };

  let reported = { lower: 0, upper: Number.POSITIVE_INFINITY };
  function onProgress({ lower, upper }: Bounds): void {
    reported = { lower: Math.max(reported.lower, lower), upper: Math.min(reported.upper, upper) };
    options.onProgress?.({ lower: reported.lower, upper: Math.max(reported.lower, reported.upper) });
  }
  async function attempt(method: Method): Promise<NumericSolution> {
    const proposal = await method(problem, { onProgress, timeLimitMs: deadline - performance.now() });
    return certify(board, order, problem, proposal);
  }

  let best = await attempt(firstMethod);
  for (const method of fallbacks) {
    if (boundsMeet(best, ACCEPTED_GAP) || performance.now() >= deadline) break;
    best = tighter(best, await attempt(method));
  }
  return best;
}
