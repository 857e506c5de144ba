import { Refusal } from '../../common/refusal.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { BOARD_OPTIONS, parseBoard } from '../../engine/parsing/board.js';
import type { OptionSpec } from '../../engine/request.js';
import { type Board, isPlain, twistsOf } from '../../rules/board.js';
import type { Order } from '../../solver/solution.js';
import { isSolvable, largestSolvableK } from '../../solver/solve.js';
import { cutToSolvable, tooLargeWords } from '../../solver/too-large.js';
import { boardSize } from '../../ui/board.js';
import { count, listed } from '../../ui/format.js';
import { boardCommand } from './board-words.js';

export const LOOKUP_OPTIONS: readonly OptionSpec[] = [
  ...BOARD_OPTIONS,
  {
    name: 'order',
    type: 'text',
    choices: ['adaptive', 'fixed'],
    description: 'adaptive: choose each box as you go. fixed: settle the whole order first (needs look=single)',
  },
];

export interface Lookup {
  readonly board: Board;
  readonly order: Order;
}

/** `command` is the one being run, which a refusal shows in a form that works. */
export function parseLookup(command: string, args: Arguments): Lookup {
  const board = parseBoard(args);
  const order = args.order === 'fixed' ? 'fixed' : 'adaptive';
  if (!isPlain(board) && order === 'fixed') {
    const cause = `order=fixed does not go with ${listed(twistsOf(board))}. Leave one out.`;
    throw new Refusal(cause, boardCommand(command, cutToSolvable(board)));
  }
  if (!isPlain(board) && !isSolvable(board)) {
    throw new Refusal(tooLargeWords(board), boardCommand(command, cutToSolvable(board)));
  }
  if (order === 'fixed' && board.look === 'multi') {
    const k = Math.max(1, Math.min(board.k, board.costs.length - 1));
    const single: Board = { ...board, k, look: 'single', payoff: 'regret' };
    throw new Refusal(
      'order=fixed needs look=single: a fixed order opens each box once.',
      boardCommand(command, { ...single, k: largestSolvableK(single, order) }, order),
    );
  }
  return { board, order };
}

/** For the commands that need the strategies themselves, where bounds will not do. */
export function parseSolvable(command: string, args: Arguments): Lookup {
  const { board, order } = parseLookup(command, args);
  if (isSolvable(board, order)) return { board, order };
  const k = largestSolvableK(board, order);
  throw new Refusal(
    `No theorem covers ${boardSize(board)} with these costs, and that is too large to compute. ` +
      `These boxes can be solved with ${count(k, 'ball')}, and value gives proven bounds at any size.`,
    boardCommand(command, { ...board, k }, order),
  );
}
