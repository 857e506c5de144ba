// A looked-up board in words and as a command. It may have a thousand boxes, so everything here is cut to fit.

import { type CommandLine, equalsForm } from '../../common/command-line.js';
import { MAX_PLAY_BALLS, MAX_PLAY_BOXES } from '../../engine/parsing/board.js';
import type { Board } from '../../rules/board.js';
import { startPosition } from '../../rules/position.js';
import { isSearchOver } from '../../rules/search.js';
import type { Order } from '../../solver/solution.js';
import { isSolvable } from '../../solver/solve.js';
import { boardOptions, ruleWords } from '../../ui/board.js';
import { commandButton, ifIdFits } from '../../ui/buttons.js';
import type { Button } from '../../ui/card.js';
import { price } from '../../ui/format.js';

const MAX_SHOWN_COSTS = 20;
const MAX_COMMAND_LENGTH = 300;

function costWords({ costs }: Board): string {
  if (costs.length === 1) return `The box costs ${price(costs[0])} to open.`;
  if (costs.every((cost) => cost === costs[0])) return `Each box costs ${price(costs[0])} to open.`;
  if (costs.length <= MAX_SHOWN_COSTS) return `The boxes cost ${costs.map(price).join(', ')} to open.`;
  return `The boxes cost from ${price(Math.min(...costs))} to ${price(Math.max(...costs))} to open.`;
}

function countedWords({ payoff, walk }: Board): string {
  if (payoff === 'cost') return 'Every opening counts.';
  return `Only ${walk === undefined ? '' : 'steps, and '}openings that find nothing count (regret).`;
}

export function gameWords(board: Board, order: Order): string {
  return [
    costWords(board),
    ...ruleWords(board, 'payoff'),
    board.budget === undefined && countedWords(board),
    order === 'fixed' && 'The Searcher settles the whole order before opening anything.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Undefined where the board is too long to show. */
export function boardCommand(name: string, board: Board, order: Order = 'adaptive'): CommandLine | undefined {
  const command = { name, options: { ...boardOptions(board), ...(order === 'fixed' && { order }) } };
  return equalsForm(command).length <= MAX_COMMAND_LENGTH ? command : undefined;
}

/** Undefined where the command would be refused, or does not fit in a button. */
export function boardButton(label: string, name: string, board: Board, order: Order): Button | undefined {
  const command = name !== 'strategy' || isSolvable(board, order) ? boardCommand(name, board, order) : undefined;
  const button = command && commandButton(label, command);
  return button && ifIdFits(button);
}

/** Play is always turn by turn, so a fixed order has no game to offer. */
export function canPlay(board: Board, order: Order): boolean {
  const fits = board.costs.length <= MAX_PLAY_BOXES && board.k <= MAX_PLAY_BALLS;
  return order === 'adaptive' && fits && !isSearchOver(board, startPosition(board));
}

export function playButton(label: string, name: 'start' | 'hide', board: Board, order: Order): Button | undefined {
  return canPlay(board, order) ? boardButton(label, name, board, order) : undefined;
}
