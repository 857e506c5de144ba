import type { CommandLine } from '../common/command-line.js';
import type { Board, OptionName } from '../rules/board.js';
import { isEndless, optionsOf, twistsOf } from '../rules/board.js';
import type { Hiding } from '../rules/position.js';
import type { Payoff } from '../rules/variants/payoff.js';
import type { Worth } from '../solver/solution.js';
import { theoremFor } from '../solver/theorems/index.js';
import { count, listed, price } from './format.js';
import { provenRange, provenValue } from './value-digits.js';

/** How far a computed value may lie from the true one, relative to its size. */
const COMPUTED_ERROR = 5e-8;

const PAYOFF_WORDS = {
  cost: { name: 'Cost', soFar: 'Paid', had: 'paid', goal: 'Pay as little as you can.' },
  regret: { name: 'Regret', soFar: 'Regret', had: 'had regret', goal: 'Keep it low.' },
  missed: { name: 'Balls missed', soFar: 'Missed', had: 'missed', goal: 'Miss as few balls as you can.' },
};

export function payoffWords({ payoff, budget }: Board): (typeof PAYOFF_WORDS)[Payoff] {
  return PAYOFF_WORDS[budget === undefined ? payoff : 'missed'];
}

/** “21”, or with a budget “1 ball” */
export function payoffAmount({ budget }: Board, payoff: number): string {
  return budget === undefined ? price(payoff) : count(payoff, 'ball');
}

/** “(game’s value 25.9515)”, to follow a result. */
export function besideValue(worth: Worth & { board: Board }, par?: string): string {
  return ` (${par === undefined ? '' : `par ${par}, `}game’s value ${valueDigits(worth)})`;
}

/** What a Hider wants to make the Searcher do. */
export function hiderGoal({ budget }: Board): string {
  return budget === undefined ? 'pay dearly' : 'miss balls';
}

export function valueDigits({ board, value, upper }: Worth & { board: Board }): string {
  if (upper !== undefined) return (isEndless(board) ? provenValue : provenRange)({ lower: value, upper });
  const error = theoremFor(board) ? 0 : value * COMPUTED_ERROR;
  return provenValue({ lower: value - error, upper: value + error });
}

/** “2 balls in 4 boxes costing 10, 9, 1, 1” */
export function boardWords(board: Board): string {
  const twists = twistsOf(board).map((name) => `${name} ${board[name]}`);
  const plain = `${boardSize(board)} costing ${board.costs.map(price).join(', ')}`;
  return twists.length > 0 ? `${plain}, with ${listed(twists)}` : plain;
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
    ...Object.fromEntries(unusual.map(({ name, value }) => [name, typeof value === 'object' ? value.join() : value])),
  };
}

/** A sentence for each of the board's rules. */
export function ruleWords(board: Board, except?: OptionName): string[] {
  return optionsOf(board).flatMap(({ name, variant, value }) => (name !== except && variant.words(value, board)) || []);
}

export function briefRules(board: Board, except?: OptionName): string[] {
  return optionsOf(board).flatMap(
    ({ name, variant, value }) => (name !== except && (variant.brief ?? variant.words)(value, board)) || [],
  );
}

export function searchRules(board: Board): string {
  return [...ruleWords(board), payoffWords(board).goal].join(' ');
}

/** A box for each ball: “1+1+4” */
export function ballBoxes(hiding: Hiding): string {
  return hiding.flatMap((balls, box) => Array<number>(balls).fill(box + 1)).join('+');
}

/** “1 (×2)”, “4” */
function boxesHolding(hiding: Hiding): string[] {
  return hiding.flatMap((balls, box) => (balls === 0 ? [] : `${box + 1}${balls > 1 ? ` (×${balls})` : ''}`));
}

/** “box 1 (×2) and box 4” */
export function hidingWords(hiding: Hiding): string {
  return listed(boxesHolding(hiding).map((box) => `box ${box}`));
}

export function ballIcons(balls: number): string {
  return balls > 4 ? `⚽×${balls}` : '⚽'.repeat(balls);
}
