import { Refusal } from '../../common/refusal.js';
import { BOARD_OPTIONS, parseBoard } from '../../engine/parsing/board.js';
import { boardCommand } from '../../features/lookup/board-words.js';
import { type Board, isEndless, withFirstBoxes } from '../../rules/board.js';
import { countTreeNodes, gambitTree, MAX_TREE_NODES } from '../../solver/reports/gambit.js';
import { boardSize } from '../../ui/board.js';
import { readWords } from './words.js';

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
    const cause = 'With detect below 1 a search can go on for ever, so its tree has no end. Leave detect out.';
    throw new Refusal(cause, boardCommand('export', cutToFit({ ...board, detect: undefined })));
  }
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
