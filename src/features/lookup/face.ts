// All that the web's pages may know of look-ups.

import { range } from '../../common/vectors.js';
import { MAX_PLAY_BOXES } from '../../engine/parsing/board.js';
import { type Board, MAX_COST, MIN_COST } from '../../rules/board.js';
import type { HiderComparison } from '../../solver/reports/hiders.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { isSettled } from '../../solver/solution.js';
import { goesByTheorem, isSolvable } from '../../solver/solve.js';
import type { Lookup } from '../../ui/explore-link.js';
import type { Words } from '../../words/words.js';
import type { Solver } from '../../workers/solver.js';
import { sizeOf } from '../../workers/solver-sizes.js';
import { lookUpValue } from './lookup.js';
import { hiderLines, searcherLines } from './strategy-card.js';
import { growTree, type Outcome, parsePath } from './tree.js';
import { conjectureWords } from './value-card.js';

export { explorePath, type Lookup, lookupQuery } from '../../ui/explore-link.js';
export { canPlay, LOOKUP_OPTIONS, parseLookup } from './lookup.js';
export { hidingNamed, oddsNamed, replyLines } from './own-odds.js';
export { HIDE_ON_IT, HOW_TO_HIDE, HOW_TO_SEARCH, isDrawable } from './strategy-card.js';
export { type Choice, growTree, type Outcome, parsePath, pathText } from './tree.js';
export { equalizingWords, fractionWords, gameWords, methodWords, valueDigits, valueLine } from './value-card.js';

export interface BestPlay {
  readonly hiders: HiderComparison;
  readonly hiding: readonly Words[];
  readonly searching: readonly Words[];
  readonly conjecture?: Words;
  readonly tree: Outcome;
}

export interface Study {
  readonly report: ValueReport;
  /** Absent where there are only bounds. */
  readonly play?: BestPlay;
}

export async function study(solver: Solver, lookup: Lookup, asker: string): Promise<Study> {
  const { board, order } = lookup;
  const report = await lookUpValue(solver, lookup, asker);
  if (!isSolvable(board, order) || !isSettled(board, report)) return { report };
  const strategy = await solver.strategy(board, order, asker);
  const hiders = await solver.hiders(board, order, asker);
  const tree = await growTree(solver, lookup, parsePath(board, ''), asker);
  const [hiding, searching] = [hiderLines(strategy), searcherLines(strategy, false)];
  return { report, play: { hiders, hiding, searching, conjecture: conjectureWords(strategy.report), tree } };
}

// One board again and again, as the cost of one box moves:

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
  return lookups.some(({ board, order }) => !goesByTheorem(board, order) && sizeOf(board, order) === 'long');
}
