import { Refusal } from '../common/refusal.js';
import { type Board, isPlain, rulesOf } from '../rules/board.js';
import { startPosition } from '../rules/position.js';
import { isSearchOver } from '../rules/search.js';
import type { HiderOdds } from '../solver/odds.js';
import type { Worth } from '../solver/solution.js';
import { isSolvable } from '../solver/solve.js';
import { cutToSolvable, tooLargeWords } from '../solver/too-large.js';
import { boardOptions } from '../ui/board.js';
import { price } from '../ui/format.js';
import { asker } from './context.js';
import type { Context } from './feature.js';
import type { Arguments } from './parsing/arguments.js';
import { MAX_PLAY_BALLS, MAX_PLAY_BOXES, parseBoard } from './parsing/board.js';

export function parsePlayBoard({ random }: Context, args: Arguments): Board {
  const defaultCosts = (boxes: number): number[] => Array.from({ length: boxes }, () => 1 + Math.floor(random() * 9));
  return parseBoard(args, { maxBoxes: MAX_PLAY_BOXES, maxBalls: MAX_PLAY_BALLS, defaultCosts });
}

/** Every result shows the game's value. A plain board has bounds on it at any size, and a twisted one must be solved. */
export async function solveForPlay(
  context: Context,
  name: string,
  board: Board,
): Promise<Worth & { hider: HiderOdds }> {
  if (!isPlain(board) && !isSolvable(board)) {
    throw new Refusal(tooLargeWords(board), { name, options: boardOptions(cutToSolvable(board)) });
  }
  const start = startPosition(board);
  if (isSearchOver(board, start)) {
    const prices = board.costs.map((_, box) => rulesOf(board).price(start, box));
    const cause = `That budget pays for no box: the cheapest costs ${price(Math.min(...prices))} to open.`;
    throw new Refusal(cause, { name, options: boardOptions({ ...board, budget: Math.ceil(2 * Math.max(...prices)) }) });
  }
  return context.solver.solve(board, asker(context));
}
