// The reports of `--exact`: those in doubles, with the fractions beside them.

import { type Board, isPlain } from '../../rules/board.js';
import { english } from '../../words/language.js';
import { t } from '../../words/words.js';
import { type Exact, type ExactPlay, solveExactly } from '../exact/index.js';
import { fractionText, toChance, total } from '../exact/integers.js';
import { deadlineOf } from '../numeric/bounds.js';
import type { Order, Solution } from '../solution.js';
import { isSolvable, type SolveSettings, solve } from '../solve.js';
import { reachablePositions } from './reachable.js';
import { conjectureOf, explainStrategy, likeliestFirst, MAX_POSITIONS, type StrategyReport } from './strategy.js';
import { boundsReport, type ValueReport, valueReport } from './value.js';

export interface GameOptions extends SolveSettings {
  /** Adds fractions, proven in integers. */
  readonly exact?: boolean;
}

function exactFields({ value, reason }: Exact): Pick<ValueReport, 'exact' | 'exactReason'> {
  return { exact: value, ...(reason && { exactReason: english.text(reason) }) };
}

export async function withExactValue(
  board: Board,
  { order = 'adaptive', exact }: GameOptions,
  solution: Solution,
  deadline: number,
): Promise<ValueReport> {
  const report = valueReport(board, order, solution);
  if (!exact) return report;
  const { value, reason } = await solveExactly(board, order, solution, deadline);
  return { ...report, ...exactFields(value === null ? { value, reason } : { value }) };
}

/** Runs on the calling thread, and answers for a plain board of any size. */
export async function reportValue(board: Board, options: GameOptions): Promise<ValueReport> {
  const { order = 'adaptive', exact } = options;
  const deadline = deadlineOf(options);
  if (!isPlain(board) || isSolvable(board, order))
    return withExactValue(board, options, await solve(board, options), deadline);
  return { ...boundsReport(board, order), ...(exact && exactFields({ value: null, reason: t('solver.too-large') })) };
}

function asOdds<Item extends { readonly weight: bigint }>(
  items: readonly Item[],
): (Omit<Item, 'weight'> & { probability: number; exact: string })[] {
  const all = total(items.map(({ weight }) => weight));
  return likeliestFirst(
    items.map(({ weight, ...item }) => ({
      ...item,
      probability: toChance([weight, all]),
      exact: fractionText([weight, all]),
    })),
  );
}

/** Nothing if the time runs out. */
async function exactLists(
  board: Board,
  play: ExactPlay,
  hasSearcher: boolean,
): Promise<Partial<StrategyReport> | undefined> {
  const lists = {
    hider: asOdds(play.hider),
    orders:
      play.routes && asOdds(play.routes.map(({ route, weight }) => ({ order: route.map((box) => box + 1), weight }))),
  };
  if (!hasSearcher) return lists;
  const weightsAt = await play.searcher();
  if (!weightsAt) return undefined;
  const shares = (weights: readonly bigint[]): [bigint, bigint][] => {
    const all = total(weights);
    return weights.map((weight) => [weight, all]);
  };
  const rows = reachablePositions(
    board,
    { odds: (position) => shares(weightsAt(position)).map(toChance) },
    MAX_POSITIONS,
  );
  return {
    ...lists,
    searcher: rows?.map((row) => ({
      ...row,
      exact: shares(weightsAt({ found: row.found, empty: row.empty })).map(fractionText),
    })),
  };
}

/** The strategies are the proven ones, which may be other optimal ones than those in doubles. */
export async function exactStrategy(
  board: Board,
  order: Order,
  solution: Solution,
  deadline: number,
): Promise<StrategyReport> {
  const exact = await solveExactly(board, order, solution, deadline);
  const { report } = explainStrategy(board, order, solution);
  const play = exact.play?.();
  if (!play) return { ...report, ...exactFields(exact) };
  const lists = await exactLists(board, play, report.searcher !== undefined || solution.method === 'numeric');
  if (!lists) return { ...report, ...exactFields({ ...exact, reason: t('solver.timeout') }) };
  const equalizingProperty = play.hasEqualizingProperty;
  const conjecture = conjectureOf(board, order, solution, equalizingProperty);
  return { ...report, ...exactFields(exact), ...lists, equalizingProperty, conjecture };
}

export async function reportStrategy(board: Board, options: GameOptions): Promise<StrategyReport> {
  const { order = 'adaptive', exact } = options;
  const deadline = deadlineOf(options);
  const solution = await solve(board, options);
  return exact ? exactStrategy(board, order, solution, deadline) : explainStrategy(board, order, solution).report;
}
