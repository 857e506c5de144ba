import type { Board, Hiding } from '../board.js';
import type { HiderOdds } from '../odds.js';
import type { Position } from '../position.js';
import { parOf } from './best-reply.js';
import type { Bounds, SolveOptions } from './bounds.js';
import { generateColumns } from './column-generation.js';
import { guessHider } from './hider-guess.js';
import { countHidings, countPositions, listHidings, shapeOf, supportOf, unavoidablePayoff } from './hiding-list.js';
import { knowledgeGraph } from './knowledge-graph.js';
import { backwardPass, decisionTree, forwardPass } from './passes.js';
import { type TablePlan, tableOdds, tablePayoff, tablePlan } from './table-plan.js';

export type NumericPlan = TablePlan;

export interface NumericSolution extends Bounds {
  readonly hider: HiderOdds;
  readonly searcher: NumericPlan;
}

export interface NumericSearcher {
  /** The chance of opening each box next. */
  odds(position: Position): number[];
  expectedPayoff(hiding: Hiding): number;
}

export function withinNumericLimit(board: Board): boolean {
  const shape = shapeOf(board);
  return countHidings(shape) <= 400 && countPositions(shape) <= 100_000;
}

export function numericSearcher(board: Board, plan: NumericPlan): NumericSearcher {
  return {
    odds: (position) => tableOdds(board, plan, position),
    expectedPayoff: (hiding) => tablePayoff(board, plan, hiding),
  };
}

export async function solveNumerically(board: Board, options: SolveOptions = {}): Promise<NumericSolution> {
  const hidings = listHidings(shapeOf(board));
  const graph = knowledgeGraph(hidings);
  const guess = guessHider(board, hidings);
  const unavoidable = hidings.map((hiding) => unavoidablePayoff(board, hiding));
  const bestReply = (odds: Float64Array): { reply: Int32Array; payoffs: Float64Array } => {
    const reply = decisionTree(graph, backwardPass(graph, board.costs, odds).choice);
    return { reply, payoffs: forwardPass(graph, board.costs, reply).map((regret, at) => regret + unavoidable[at]) };
  };
  const { mix } = await generateColumns({ guess, bestReply }, options);
  const searcher = tablePlan(board, graph, mix);
  const support = supportOf(hidings.map((hiding, at) => ({ hiding, probability: guess[at] })));
  const lower = parOf(board, support);
  const upper = Math.max(lower, ...hidings.map((hiding) => tablePayoff(board, searcher, hiding)));
  const hider: HiderOdds =
    support.length === hidings.length ? { kind: 'equalizing' } : { kind: 'listed', hidings: support };
  return { lower, upper, hider, searcher };
}
