import { BOARD_OPTIONS, parseBoard } from '../../engine/parsing/board.js';
import { boardCommand, LOOKUP_OPTIONS, type Lookup, parseLookup, parseSolvable } from '../../features/lookup/lookup.js';
import { strategyCard } from '../../features/lookup/strategy-card.js';
import { valueCard } from '../../features/lookup/value-card.js';
import { type Board, isEndless, withFirstBoxes } from '../../rules/board.js';
import { countTreeNodes, gambitTree, MAX_TREE_NODES } from '../../solver/reports/gambit.js';
import { explainStrategy } from '../../solver/reports/strategy.js';
import { findValue } from '../../solver/reports/value.js';
import { isSettled, type Solution } from '../../solver/solution.js';
import { type GameOptions, solve } from '../../solver/solve.js';
import { boardSize } from '../../ui/board.js';
import { provenRange } from '../../words/figures.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { SolverError } from '../../workers/solver-error.js';
import { type LookupFlags, type Progress, printCard, printJson, readWords, withProgress } from './output.js';

/** Far more than a board within the numeric limit needs, so that no call can run for ever. */
const TIME_LIMIT_MS = 10 * 60_000;

function optionsFor({ order }: Lookup, progress: Progress): GameOptions {
  return {
    order,
    timeLimitMs: TIME_LIMIT_MS,
    onProgress: (bounds) =>
      progress(() =>
        Number.isFinite(bounds.upper) ? t('cli.solving-bounds', { range: provenRange(bounds) }) : t('cli.solving'),
      ),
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

/** Every order of the boxes is a branch, and there are too many orders of any more. */
const MOST_BOXES = 7;

/** The board's first boxes with as many of its balls as fit in the limit. */
function cutToFit(board: Board): Board {
  const cut = withFirstBoxes(board, MOST_BOXES);
  let { k } = cut;
  // The tree without a budget is no smaller, and is counted at once.
  while (countTreeNodes({ ...cut, k, budget: undefined }) > MAX_TREE_NODES && k > 1) k--;
  return { ...cut, k };
}

export function printTree(words: readonly string[]): void {
  const board = parseBoard(readWords(BOARD_OPTIONS, words));
  if (isEndless(board)) {
    const cause = t('cli.endless-tree');
    throw new Refusal(cause, boardCommand('export', cutToFit({ ...board, detect: undefined })));
  }
  const nodes = countTreeNodes(board);
  if (nodes > MAX_TREE_NODES) {
    throw new Refusal(
      t('cli.tree-too-large', {
        size: boardSize(board),
        nodes,
        isCountable: Number.isSafeInteger(nodes),
        most: MAX_TREE_NODES,
      }),
      boardCommand('export', cutToFit(board)),
    );
  }
  process.stdout.write(gambitTree(board));
}
