import type { Board } from '../../rules/board.js';
import { countHidings } from '../../rules/hidings.js';
import { ACCEPTED_GAP, type SolveOptions } from './bounds.js';
import { type Column, generateColumns } from './columns/column-generation.js';
import { knowledgeGraph } from './columns/knowledge-graph.js';
import { backwardPass, decisionTree, forwardPass } from './columns/passes.js';
import { tablePlan } from './columns/table-plan.js';
import { balanceSearcher } from './fit/balance/index.js';
import { fitSearcher, type Problem } from './fit/draw-fit.js';
import { guessHider } from './fit/levels.js';
import { unavoidablePayoff } from './hiding-list.js';
import type { NumericPlan } from './plan.js';
import { countPositions, fitSize } from './size.js';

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
