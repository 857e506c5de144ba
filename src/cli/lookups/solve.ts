import { LOOKUP_OPTIONS, type Lookup, parseLookup, parseSolvable } from '../../features/lookup/arguments.js';
import { strategyCard } from '../../features/lookup/strategy-card.js';
import { valueCard } from '../../features/lookup/value-card.js';
import { explainStrategy } from '../../solver/reports/strategy.js';
import { findValue } from '../../solver/reports/value.js';
import { isSettled, type Solution } from '../../solver/solution.js';
import { type GameOptions, solve } from '../../solver/solve.js';
import { provenRange } from '../../ui/value-digits.js';
import { SolverError } from '../../workers/solver-error.js';
import type { LookupFlags } from './output.js';
import { type Progress, printCard, printJson, withProgress } from './output.js';
import { readWords } from './words.js';

/** Far more than a board within the numeric limit needs, so that no call can run for ever. */
const TIME_LIMIT_MS = 10 * 60_000;

function optionsFor({ order }: Lookup, progress: Progress): GameOptions {
  return {
    order,
    timeLimitMs: TIME_LIMIT_MS,
    onProgress: (bounds) =>
      progress(() => (Number.isFinite(bounds.upper) ? `Solving: the value is ${provenRange(bounds)}` : 'Solving')),
  };
}

export async function solveExactly(lookup: Lookup): Promise<Solution> {
  const solution = await withProgress((progress) => solve(lookup.board, optionsFor(lookup, progress)));
  if (!isSettled(lookup.board, solution)) throw new SolverError('uncertified');
  return solution;
}

export async function printValue(words: readonly string[], { json }: LookupFlags): Promise<void> {
  const lookup = parseLookup('value', readWords(LOOKUP_OPTIONS, words));
  const report = await withProgress((progress) => findValue(lookup.board, optionsFor(lookup, progress)));
  if (json) printJson(report);
  else printCard(valueCard(report));
}

export async function printStrategy(words: readonly string[], { json }: LookupFlags): Promise<void> {
  const lookup = parseSolvable('strategy', readWords(LOOKUP_OPTIONS, words));
  // The card shows only the first two moves, so the Searcher's positions need listing only for JSON.
  const strategy = explainStrategy(lookup.board, lookup.order, await solveExactly(lookup), json ? undefined : 0);
  if (json) printJson(strategy.report);
  else printCard(strategyCard(strategy));
}
