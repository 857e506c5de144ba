// One board again and again, as the cost of one box moves.

import { range } from '../../common/vectors.js';
import { MAX_PLAY_BOXES } from '../../engine/parsing/board.js';
import { type Board, MAX_COST, MIN_COST } from '../../rules/board.js';
import { isSolvable } from '../../solver/solve.js';
import { theoremFor } from '../../solver/theorems/index.js';
import { sizeOf } from '../../workers/solver-sizes.js';
import type { Lookup } from './lookup.js';

const MOST_POINTS = 20;
/** How far to go past the cheapest and the dearest box. */
const REACH = 5;
/** The steps within a power of ten, finest first. Only ratios of costs matter, so the steps are nearly even ratios. */
const SERIES = [[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];
const POWERS = range(Math.round(Math.log10(MAX_COST / MIN_COST)) + 1).map((step) => MIN_COST * 10 ** step);

function costsFor({ costs }: Board, box: number): number[] {
  const [least, most] = [Math.min(...costs) / REACH, Math.min(MAX_COST, Math.max(...costs) * REACH)];
  const candidates = SERIES.map((steps) =>
    POWERS.flatMap((power) => steps.map((step) => Number((step * power).toPrecision(2)))).filter(
      (cost) => cost >= least && cost <= most,
    ),
  );
  const round = candidates.find(({ length }) => length < MOST_POINTS) ?? [];
  return [...new Set([...round, costs[box]])].sort((one, other) => one - other);
}

/** Cheapest first, the board itself among them. None if they are too large to solve. */
export function sweptLookups({ board, order }: Lookup, box: number): Lookup[] {
  if (board.costs.length > MAX_PLAY_BOXES) return [];
  const boards = costsFor(board, box).map((cost) => ({ ...board, costs: board.costs.with(box, cost) }));
  const solvable = boards.filter((each) => isSolvable(each, order));
  return solvable.length > 1 ? solvable.map((each) => ({ board: each, order })) : [];
}

export function isSlowSweep(lookups: readonly Lookup[]): boolean {
  return lookups.some(({ board, order }) => !theoremFor(board) && sizeOf(board, order) === 'long');
}
