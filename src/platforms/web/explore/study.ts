import type { Lookup } from '../../../features/lookup/arguments.js';
import { hiderLines } from '../../../features/lookup/hider-words.js';
import { searcherLines } from '../../../features/lookup/searcher-words.js';
import { growTree, type Outcome, parsePath } from '../../../features/lookup/tree.js';
import type { HiderComparison } from '../../../solver/reports/hiders.js';
import type { ValueReport } from '../../../solver/reports/value.js';
import { isSettled } from '../../../solver/solution.js';
import { isSolvable } from '../../../solver/solve.js';
import type { Solver } from '../../../workers/solver.js';

export interface BestPlay {
  readonly hiders: HiderComparison;
  readonly hiding: readonly string[];
  readonly searching: readonly string[];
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
