// All that the web's pages may know of look-ups.

import type { HiderComparison } from '../../solver/reports/hiders.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { isSettled } from '../../solver/solution.js';
import { isSolvable } from '../../solver/solve.js';
import type { Words } from '../../words/words.js';
import type { Solver } from '../../workers/solver.js';
import type { Lookup } from './lookup.js';
import { hiderLines, searcherLines } from './strategy-card.js';
import type { Outcome } from './tree.js';
import { growTree, parsePath } from './tree.js';

export { canPlay, explorePath, LOOKUP_OPTIONS, type Lookup, lookupQuery, parseLookup } from './lookup.js';
export { HIDE_ON_IT, HOW_TO_HIDE, HOW_TO_SEARCH, isDrawable } from './strategy-card.js';
export { isSlowSweep, sweptLookups } from './sweep.js';
export { type Choice, growTree, type Outcome, parsePath, pathText } from './tree.js';
export { equalizingWords, gameWords, methodWords, valueDigits, valueLine } from './value-card.js';

export interface BestPlay {
  readonly hiders: HiderComparison;
  readonly hiding: readonly Words[];
  readonly searching: readonly Words[];
  readonly tree: Outcome;
}

export interface Study {
  readonly report: ValueReport;
  /** Absent where there are only bounds. */
  readonly play?: BestPlay;
}

export async function study(solver: Solver, lookup: Lookup, asker: string): Promise<Study> {
  const { board, order } = lookup;
  const report = await solver.value(board, order, asker);
  if (!isSolvable(board, order) || !isSettled(board, report)) return { report };
  const strategy = await solver.strategy(board, order, asker);
  const hiders = await solver.hiders(board, order, asker);
  const tree = await growTree(solver, lookup, parsePath(board, ''), asker);
  return { report, play: { hiders, hiding: hiderLines(strategy), searching: searcherLines(strategy, false), tree } };
}
