// The solver's work, as functions of plain data. Each can run on a worker thread or, when it is small, on the caller's.

import { deserialize, serialize } from 'node:v8';
import { seededRandom } from '../common/random.js';
import type { Board } from '../rules/board.js';
import type { Hiding, Position } from '../rules/position.js';
import { canonical } from '../solver/canonical.js';
import { solveExactly } from '../solver/exact/index.js';
import { nearBestSearcher } from '../solver/near-best.js';
import type { Bounds } from '../solver/numeric/bounds.js';
import { compareHiders, type HiderComparison } from '../solver/reports/hiders.js';
import { explainStrategy, type Strategy } from '../solver/reports/strategy.js';
import { boundsReport, type ValueReport, valueReport } from '../solver/reports/value.js';
import { playOut } from '../solver/searcher.js';
import { type Answer, type Order, type Solution, searcherOf } from '../solver/solution.js';
import { solveByTheorem, solveCanonical } from '../solver/solve.js';
import { theoremFor } from '../solver/theorems/index.js';

/** A canonical board's solution. The Searcher can be large, so she stays in bytes until a task needs her. */
export interface Computed {
  readonly answer: Answer;
  readonly searcherBytes: Uint8Array;
  readonly ranOutOfTime: boolean;
}

/** `computed` is absent where a theorem applies, or where a plain board is played without a solve. */
export interface Solved {
  readonly board: Board;
  readonly computed?: Computed;
}

export interface SearchStory {
  readonly moves: number[];
  /** The Searcher's exact expected payoff against this hiding. */
  readonly expected: number;
  /** The board was too large for the optimal Searcher. */
  readonly isNearBest?: true;
}

const MAX_LISTED_POSITIONS = 2500;
/** The paper's examples fit. */
const MAX_FRACTION_LENGTH = 15;

function solutionOf({ board, computed }: Solved): Solution {
  const solution = computed
    ? { ...canonical(board).restoreAnswer(computed.answer), searcher: deserialize(computed.searcherBytes) }
    : solveByTheorem(board);
  if (!solution) throw new Error('This board needs a computed solution');
  return solution;
}

/** `reached` is shared memory, through which the caller sees the lower and upper bound while this thread is busy. */
export async function compute(task: {
  board: Board;
  order: Order;
  timeLimitMs: number;
  reached?: Float64Array;
}): Promise<Computed> {
  const { board, reached, ...options } = task;
  const onProgress = ({ lower, upper }: Bounds): void => reached?.set([lower, upper]);
  const began = performance.now();
  const { searcher, ...answer } = await solveCanonical(board, { ...options, onProgress });
  const ranOutOfTime = performance.now() - began >= options.timeLimitMs;
  return { answer, searcherBytes: new Uint8Array(serialize(searcher)), ranOutOfTime };
}

export function bounds({ board, order, reached }: { board: Board; order: Order; reached?: Bounds }): ValueReport {
  return boundsReport(board, order, reached);
}

export function value(task: Solved & { order: Order }): ValueReport {
  return valueReport(task.board, task.order, solutionOf(task));
}

/** Only if it is short enough to read, and says more than its decimals do. */
export async function fraction(task: Solved & { order: Order }): Promise<string | undefined> {
  const { value } = await solveExactly(task.board, task.order, solutionOf(task), Number.POSITIVE_INFINITY);
  return value?.includes('/') && value.length <= MAX_FRACTION_LENGTH ? value : undefined;
}

export function strategy(task: Solved & { order: Order }): Strategy {
  return explainStrategy(task.board, task.order, solutionOf(task), MAX_LISTED_POSITIONS);
}

export function hiders(task: Solved): HiderComparison {
  return compareHiders(task.board, solutionOf(task));
}

export function searcherOdds(task: Solved & { positions: readonly Position[] }): number[][] {
  const searcher = searcherOf(task.board, solutionOf(task).searcher);
  return task.positions.map((position) => searcher.odds(position));
}

export function search(task: Solved & { hiding: Hiding; seed: string }): SearchStory {
  const { board, hiding, seed, computed } = task;
  const plan = computed || theoremFor(board) ? solutionOf(task).searcher : undefined;
  const searcher = plan ? searcherOf(board, plan) : nearBestSearcher(board);
  const { moves } = playOut(board, searcher.begin(seededRandom(seed)), hiding, seed);
  const story = { moves, expected: searcher.expectedPayoff(hiding) };
  return plan ? story : { ...story, isNearBest: true };
}
