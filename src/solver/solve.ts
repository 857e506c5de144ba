import { type Board, isPlain } from '../rules/board.js';
import { english } from '../words/language.js';
import { canonical } from './canonical.js';
import { equalizingPayoff } from './equalizing.js';
import type { SolveOptions } from './numeric/bounds.js';
import { solveFixedOrder, withinFixedLimit } from './numeric/columns/fixed-order.js';
import { solveNumerically } from './numeric/index.js';
import { withinNumericLimit } from './numeric/size.js';
import type { Order, Solution } from './solution.js';
import { theoremFor, theoremHider, theoremValue } from './theorems/index.js';
import { tooLargeWords } from './too-large.js';
import { solveTwisted } from './twists/index.js';
import { twistWork } from './twists/limits.js';

export interface SolveSettings extends SolveOptions {
  /** `fixed` is for plain boards only. */
  readonly order?: Order;
}

/** The equalizing Hider counts as optimal when no Hider was found who beats it by more than rounding. */
const ROUNDING = 1e-12;

/**
 * Every single-look Searcher of the paper settles her order in advance. Under multi-look two do not, and the others'
 * routes are computed where they can be, so as to list them.
 */
export function goesByTheorem(board: Board, order: Order = 'adaptive'): boolean {
  const searcher = theoremFor(board)?.searcher;
  if (!searcher || order === 'adaptive' || board.look === 'single') return searcher !== undefined;
  const adapts = board.k > 1 && (searcher === 'recursive' || searcher === 'equal-costs');
  return !adapts && !withinFixedLimit(board);
}

/** Instant, whatever the board's size. */
export function isSolvable(board: Board, order: Order = 'adaptive'): boolean {
  if (!isPlain(board)) return order === 'adaptive' && Number.isFinite(twistWork(board));
  return goesByTheorem(board, order) || (order === 'fixed' ? withinFixedLimit : withinNumericLimit)(board);
}

/** The most balls, up to the board's own number, with which these boxes can be solved. On a plain board, one ball always can be. */
export function largestSolvableK(board: Board, order: Order = 'adaptive'): number {
  let { k } = board;
  while (k > 1 && !isSolvable({ ...board, k }, order)) k--;
  return k;
}

export function solveByTheorem(board: Board): Solution | undefined {
  const theorem = theoremFor(board);
  if (!theorem) return undefined;
  const value = theoremValue(board, theorem);
  const hider = theoremHider(board, theorem);
  return { lower: value, upper: value, method: theorem.name, hider, searcher: { kind: theorem.searcher } };
}

async function runEngine(board: Board, { order, ...options }: SolveSettings): Promise<Omit<Solution, 'method'>> {
  if (order !== 'fixed') {
    const { lower, upper, hider, searcher } = await solveNumerically(board, options);
    return { lower, upper, hider, searcher: { kind: 'computed', plan: searcher } };
  }
  const { orders, ...answer } = await solveFixedOrder(board, options);
  return { ...answer, searcher: { kind: 'fixed-orders', orders } };
}

/** For a board in canonical form, within the numeric limit. */
export async function solveCanonical(board: Board, options: SolveSettings = {}): Promise<Solution> {
  if (!isPlain(board)) {
    const { plans, ...answer } = await solveTwisted(board, options);
    return { ...answer, method: 'numeric', searcher: { kind: 'plans', plans } };
  }
  const solution = await runEngine(board, options);
  const equalizes = equalizingPayoff(board) >= solution.lower * (1 - ROUNDING);
  return { ...solution, method: 'numeric', hider: equalizes ? { kind: 'equalizing' } : solution.hider };
}

/** Runs on the calling thread. If the time limit ends the work early, the bounds do not meet. */
export async function solve(board: Board, options: SolveSettings = {}): Promise<Solution> {
  const byTheorem = goesByTheorem(board, options.order) && solveByTheorem(board);
  if (byTheorem) return byTheorem;
  if (!isSolvable(board, options.order)) {
    if (!isPlain(board)) throw new RangeError(english.text(tooLargeWords(board)));
    const most = largestSolvableK(board, options.order);
    throw new RangeError(
      `No theorem covers this board and it is too large to compute: these boxes can be solved with k = ${most}.`,
    );
  }
  const form = canonical(board);
  const { scale } = form;
  const solution = await solveCanonical(form.board, {
    ...options,
    onProgress: ({ lower, upper }) => options.onProgress?.({ lower: lower * scale, upper: upper * scale }),
  });
  return form.restoreAnswer(solution);
}
