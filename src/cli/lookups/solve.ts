import { BOARD_OPTIONS, parseBoard } from '../../engine/parsing/board.js';
import {
  boardCommand,
  checkKeptDigits,
  LOOKUP_OPTIONS,
  parseLookup,
  parseSolvable,
} from '../../features/lookup/lookup.js';
import { strategyCard } from '../../features/lookup/strategy-card.js';
import { conjectureWords, fractionWords, gameWords, valueCard, valueLine } from '../../features/lookup/value-card.js';
import { type Board, isEndless, withFirstBoxes } from '../../rules/board.js';
import { exactStrategy, type GameOptions, reportValue } from '../../solver/reports/exact.js';
import { countTreeNodes, gambitTree, MAX_TREE_NODES } from '../../solver/reports/gambit.js';
import { explainStrategy, type StrategyReport } from '../../solver/reports/strategy.js';
import type { ValueReport } from '../../solver/reports/value.js';
import { isSettled, type Solution } from '../../solver/solution.js';
import { solve } from '../../solver/solve.js';
import { boardSize } from '../../ui/board.js';
import { type Card, card, text } from '../../ui/card.js';
import type { Lookup } from '../../ui/explore-link.js';
import { provenRange } from '../../words/figures.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { SolverError } from '../../workers/solver-error.js';
import {
  type LookupFlags,
  type Progress,
  printCard,
  printJson,
  readWords,
  TIME_LIMIT_MS,
  withProgress,
} from './output.js';
import { hiderBlocks, searcherBlocks } from './tables.js';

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

export async function provenSolution(lookup: Lookup): Promise<Solution> {
  const solution = await withProgress((progress) => solve(lookup.board, optionsFor(lookup, progress)));
  if (!isSettled(lookup.board, solution)) throw new SolverError('uncertified');
  return solution;
}

export function solvedValue(lookup: Lookup, exact?: boolean): Promise<ValueReport> {
  return withProgress((progress) => reportValue(lookup.board, { ...optionsFor(lookup, progress), exact }));
}

export async function printValue(words: readonly string[], { json, exact }: LookupFlags): Promise<void> {
  const args = readWords(LOOKUP_OPTIONS, words);
  const lookup = parseLookup('value', args);
  if (exact) checkKeptDigits(args, lookup.board);
  const report = await solvedValue(lookup, exact);
  if (json) printJson(report);
  else printCard(valueCard(report));
}

function exactCard(report: StrategyReport): Card {
  return card(t('lookup.strategy-title', { size: boardSize(report.board) }), [
    text(valueLine(report), fractionWords(report), gameWords(report.board, report.order), conjectureWords(report)),
    ...hiderBlocks(report),
    ...searcherBlocks(report),
  ]);
}

export async function printStrategy(words: readonly string[], { json, exact }: LookupFlags): Promise<void> {
  const args = readWords(LOOKUP_OPTIONS, words);
  const { board, order } = parseSolvable('strategy', args);
  if (exact) checkKeptDigits(args, board);
  const solution = await provenSolution({ board, order });
  const proven = exact ? await exactStrategy(board, order, solution, performance.now() + TIME_LIMIT_MS) : undefined;
  if (json) return printJson(proven ?? explainStrategy(board, order, solution).report);
  if (proven && !proven.exactReason) return printCard(exactCard(proven));
  // The card shows only the first two moves, so the Searcher's positions need no listing.
  const { report, outline } = explainStrategy(board, order, solution, 0);
  printCard(strategyCard({ report: proven ?? report, outline }));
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
