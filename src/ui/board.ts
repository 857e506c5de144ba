import type { CommandLine } from '../common/command-line.js';
import type { Board, OptionName } from '../rules/board.js';
import { optionsOf } from '../rules/board.js';
import type { Hiding } from '../rules/position.js';
import type { Payoff } from '../rules/variants/payoff.js';
import { theoremFor } from '../solver/theorems/index.js';
import { count, listed, price } from './format.js';
import { provenValue } from './value-digits.js';

/** How far a computed value may lie from the true one, relative to its size. */
const COMPUTED_ERROR = 5e-8;

const PAYOFF_WORDS = {
  cost: { name: 'Cost', soFar: 'Paid', had: 'paid', goal: 'Pay as little as you can.' },
  regret: { name: 'Regret', soFar: 'Regret', had: 'had regret', goal: 'Keep it low.' },
};

export function payoffWords({ payoff }: Board): (typeof PAYOFF_WORDS)[Payoff] {
  return PAYOFF_WORDS[payoff];
}

export function valueDigits({ board, value }: { board: Board; value: number }): string {
  const error = theoremFor(board) ? 0 : value * COMPUTED_ERROR;
  return provenValue({ lower: value - error, upper: value + error });
}

/** “2 balls in 4 boxes costing 10, 9, 1, 1” */
export function boardWords(board: Board): string {
  return `${boardSize(board)} costing ${board.costs.map(price).join(', ')}`;
}

export function boardSize(board: Board): string {
  return `${count(board.k, 'ball')} in ${count(board.costs.length, 'box', 'boxes')}`;
}

/** The options that give this board again, leaving out defaults. */
export function boardOptions(board: Board): NonNullable<CommandLine['options']> {
  const unusual = optionsOf(board).filter(({ variant, value }) => value !== variant.usual);
  return {
    k: board.k,
    costs: board.costs.join(),
    ...Object.fromEntries(unusual.map(({ name, value }) => [name, value])),
  };
}

/** A sentence for each of the board's rules. */
export function ruleWords(board: Board, except?: OptionName): string[] {
  return optionsOf(board).flatMap(({ name, variant, value }) => (name !== except && variant.words(value, board)) || []);
}

export function searchRules(board: Board): string {
  const task = `Open boxes until you have found ${board.k === 1 ? 'the ball' : 'every ball'}.`;
  return [task, ...ruleWords(board), payoffWords(board).goal].join(' ');
}

/** “1 (×2)”, “4” */
export function boxesHolding(hiding: Hiding): string[] {
  return hiding.flatMap((balls, box) => (balls === 0 ? [] : `${box + 1}${balls > 1 ? ` (×${balls})` : ''}`));
}

/** “box 1 (×2) and box 4” */
export function hidingWords(hiding: Hiding): string {
  return listed(boxesHolding(hiding).map((box) => `box ${box}`));
}

export function ballIcons(balls: number): string {
  return balls > 4 ? `⚽×${balls}` : '⚽'.repeat(balls);
}
