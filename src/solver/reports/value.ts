import { type Board, isPlain } from '../../rules/board.js';
import { analyse } from '../analysis.js';
import { type Bounds, CERTIFIED_GAP } from '../numeric/bounds.js';
import { type Answer, certifiedValue, type Method, type Order } from '../solution.js';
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
  /** Where asked for: the value as a fraction in lowest terms, or null past the limit. */
  readonly exact?: string | null;
  /** Why `exact` is null, or why a strategy has no exact odds. */
  readonly exactReason?: string;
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
