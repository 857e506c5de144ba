// The two games that Lidbetter and Lin leave open: multi-look cost and single-look regret. See docs/numeric.md.

import type { Board } from '../../rules/board.js';
import { countHidings, listHidings } from '../../rules/hidings.js';
import type { HiderOdds } from '../odds.js';
import { naturalOrder, parOf } from './best-reply.js';
import { ACCEPTED_GAP, type Bounds, boundsMeet, CERTIFIED_GAP, deadlineOf, type SolveOptions } from './bounds.js';
import { type Column, generateColumns } from './columns/column-generation.js';
import { backwardPass, decisionTree, forwardPass, knowledgeGraph } from './columns/knowledge-graph.js';
import { tablePlan } from './columns/table-plan.js';
import { balanceSearcher } from './fit/balance/index.js';
import { fitSearcher, type Problem } from './fit/draw-fit.js';
import { guessHider, levelsOf } from './fit/levels.js';
import { supportOf, unavoidablePayoff } from './hiding-list.js';
import { byBox, inOrder, type NumericPlan, numericSearcher } from './searcher.js';
import { countPositions, fitSize, withinNumericLimit } from './size.js';

/** Strategies for both sides, not yet certified. */
export interface Proposal {
  /** One probability per hiding. */
  readonly odds: Float64Array;
  readonly rule: NumericPlan['rule'];
}

export type Method = (problem: Problem, options: SolveOptions) => Promise<Proposal>;

/** Up to here column generation is instant, and its Searcher mixes few moves, so she is easier to describe. */
const FEW_HIDINGS = 40;

/** Beyond these, column generation does not finish within a minute. */
const MOST_COLUMN_HIDINGS = 500;
const MOST_COLUMN_POSITIONS = 100_000;

/** Up to here the fit takes a fraction of a second, and it gives more digits than the balance. */
const QUICK_FIT_SIZE = 200_000;

/** Assumes nothing about the form of either strategy. */
export async function byColumns({ board, hidings, levels }: Problem, options: SolveOptions): Promise<Proposal> {
  const graph = knowledgeGraph(hidings);
  const guess = guessHider(board, hidings, levels);
  const unavoidable = hidings.map((hiding) => unavoidablePayoff(board, hiding));
  const bestReply = (odds: Float64Array): Column<Int32Array> => {
    const reply = decisionTree(graph, backwardPass(graph, board.costs, odds).choice);
    return { reply, payoffs: forwardPass(graph, board.costs, reply).map((regret, at) => regret + unavoidable[at]) };
  };
  const { lower, odds, mix } = await generateColumns({ guess, bestReply }, options);
  // The LP's odds carry rounding dust, so they replace the guess only for a real gain.
  return { odds: lower > levels[0].payoff * (1 + ACCEPTED_GAP) ? odds : guess, rule: tablePlan(board, graph, mix) };
}

export async function byFitting(problem: Problem, options: SolveOptions): Promise<Proposal> {
  return { odds: guessHider(problem.board, problem.hidings, problem.levels), rule: fitSearcher(problem, options) };
}

export async function byBalancing(problem: Problem, options: SolveOptions): Promise<Proposal> {
  return { odds: guessHider(problem.board, problem.hidings, problem.levels), rule: balanceSearcher(problem, options) };
}

/** The methods to try, in turn. */
export function methodsFor(board: Board): Method[] {
  const hidings = countHidings(board);
  if (hidings > MOST_COLUMN_HIDINGS || countPositions(board) > MOST_COLUMN_POSITIONS) {
    return fitSize(board) > QUICK_FIT_SIZE ? [byBalancing, byFitting] : [byFitting];
  }
  return hidings <= FEW_HIDINGS ? [byColumns, byFitting] : [byFitting, byColumns];
}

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
    // After the balance, the next method would take half a minute for its further digits.
    if (boundsMeet(best, firstMethod === byBalancing ? CERTIFIED_GAP : ACCEPTED_GAP) || performance.now() >= deadline)
      break;
    best = tighter(best, await attempt(method));
  }
  return best;
}
