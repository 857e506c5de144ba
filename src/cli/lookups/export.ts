import { Refusal } from '../../common/refusal.js';
import { parseArguments } from '../../engine/parsing/arguments.js';
import { BOARD_OPTIONS, parseBoard } from '../../engine/parsing/board.js';
import { boardCommand } from '../../features/lookup/board-words.js';
import type { Board } from '../../rules/board.js';
import { countTreeNodes, gambitTree, MAX_TREE_NODES } from '../../solver/reports/gambit.js';
import { boardSize } from '../../ui/board.js';

/** Every order of the boxes is a branch, and there are too many orders of any more. */
const MOST_BOXES = 7;

/** The board's first boxes with as many of its balls as fit in the limit. */
function cutToFit(board: Board): Board {
  const costs = board.costs.slice(0, MOST_BOXES);
  let k = board.look === 'single' ? Math.min(board.k, costs.length) : board.k;
  while (countTreeNodes({ ...board, costs, k }) > MAX_TREE_NODES && k > 1) k--;
  return { ...board, costs, k };
}

export function printTree(words: readonly string[]): void {
  const board = parseBoard(parseArguments({ options: BOARD_OPTIONS }, words.join(' ')));
  const nodes = countTreeNodes(board);
  if (nodes > MAX_TREE_NODES) {
    const size = Number.isSafeInteger(nodes) ? `${nodes} nodes` : 'too many nodes to count';
    throw new Refusal(
      `The tree for ${boardSize(board)} is too large to use: it has ${size}, and the limit is ${MAX_TREE_NODES}.`,
      boardCommand('export', cutToFit(board)),
    );
  }
  process.stdout.write(gambitTree(board));
}
