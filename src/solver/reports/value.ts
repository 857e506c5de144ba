import { type Board, isPlain } from '../../rules/board.js';
import { analyse } from '../analysis.js';
import type { Bounds } from '../numeric/bounds.js';
import { type Answer, CERTIFIED_GAP, certifiedValue, type Method, type Order } from '../solution.js';
import { type GameOptions, isSolvable, solve } from '../solve.js';
import { fixedOrderBounds, turnByTurnBounds } from '../theorems/bounds.js';

/** What `value --json` prints. */
export interface ValueReport extends Bounds {
  readonly board: Board;
  readonly order: Order;
  /** Null unless the bounds agree to one part in ten million. */
  readonly value: number | null;
  /** The expected payoff of the best search against the equalizing Hider. */
  readonly equalizing: number;
  /** Null when the bounds leave it open. */
  readonly equalizingIsOptimal: boolean | null;
  readonly method: Method;
}

function report(board: Board, order: Order, { lower, upper }: Bounds, method: Method): ValueReport {
  const equalizing = analyse(board, { kind: 'equalizing' }).par;
  const value = certifiedValue({ lower, upper }) ?? null;
  const isBeaten = equalizing < lower * (1 - CERTIFIED_GAP);
  const equalizingIsOptimal = isBeaten || value !== null ? !isBeaten : null;
  return { board, order, value, lower, upper, equalizing, equalizingIsOptimal, method };
}

/** For a board that no theorem covers. `reached` is how far an unfinished solve got. */
export function boundsReport(board: Board, order: Order, reached?: Bounds): ValueReport {
  if (reached && !isPlain(board)) return report(board, order, reached, 'bounds');
  const { lower, upper } = order === 'fixed' ? fixedOrderBounds(board) : turnByTurnBounds(board);
  const best = { lower: Math.max(lower, reached?.lower ?? lower), upper: Math.min(upper, reached?.upper ?? upper) };
  return report(board, order, best, 'bounds');
}

export function valueReport(board: Board, order: Order, answer: Answer): ValueReport {
  if (certifiedValue(answer) === undefined) return boundsReport(board, order, answer);
  const exact = report(board, order, answer, answer.method);
  return isPlain(board) ? { ...exact, equalizingIsOptimal: answer.hider.kind === 'equalizing' } : exact;
}

/** Runs on the calling thread, and answers for a plain board of any size. */
export async function findValue(board: Board, options: GameOptions): Promise<ValueReport> {
  const { order = 'adaptive' } = options;
  const hasOnlyBounds = isPlain(board) && !isSolvable(board, order);
  return hasOnlyBounds ? boundsReport(board, order) : valueReport(board, order, await solve(board, options));
}
