import { Refusal } from '../common/refusal.js';
import type { Board } from '../rules/board.js';
import type { HiderOdds } from '../solver/odds.js';
import { isSolvable, largestSolvableK } from '../solver/solve.js';
import { boardOptions, boardSize } from '../ui/board.js';
import { asker } from './context.js';
import type { Context } from './feature.js';
import type { Arguments } from './parsing/arguments.js';
import { MAX_PLAY_BALLS, MAX_PLAY_BOXES, parseBoard } from './parsing/board.js';

export function parsePlayBoard({ random }: Context, args: Arguments): Board {
  const defaultCosts = (boxes: number): number[] => Array.from({ length: boxes }, () => 1 + Math.floor(random() * 9));
  return parseBoard(args, { maxBoxes: MAX_PLAY_BOXES, maxBalls: MAX_PLAY_BALLS, defaultCosts });
}

/** Every result shows the game's value, so only a board that can be solved can be played. */
export async function solveForPlay(
  context: Context,
  command: string,
  board: Board,
): Promise<{ value: number; hider: HiderOdds }> {
  if (isSolvable(board)) return context.solver.solve(board, asker(context));
  const payoff = board.payoff === 'cost' ? 'regret' : 'cost';
  const cure = `With these boxes, k can be at most ${largestSolvableK(board)}; with payoff=${payoff}, any size works.`;
  throw new Refusal(`${boardSize(board)} is too large to solve exactly under these rules. ${cure}`, {
    name: command,
    options: boardOptions({ ...board, payoff }),
  });
}
