import type { Boxes } from './position.js';
import type { Rules, Variant } from './rules.js';
import { baseRules } from './rules.js';
import { VARIANTS } from './variants/index.js';

export const MIN_COST = 0.01;
export const MAX_COST = 1_000_000;
export const MAX_BOXES = 1000;
export const MAX_BALLS = 1000;

export type OptionName = keyof typeof VARIANTS;

type ValueOf<Name extends OptionName> = (typeof VARIANTS)[Name]['usual'];

/** The boxes, and the options that give their rules. */
export type Board = Boxes & { readonly [Name in OptionName]?: ValueOf<Name> } & {
  readonly [Name in OptionName as undefined extends ValueOf<Name> ? never : Name]: ValueOf<Name>;
};

export interface Option {
  readonly name: OptionName;
  readonly variant: Variant<string | number | undefined>;
}

export const OPTIONS = Object.entries(VARIANTS).map(([name, variant]) => ({ name, variant })) as readonly Option[];

/** The options that this board has. Whatever names, copies or compares a board takes them from here. */
export function optionsOf(board: Board): (Option & { readonly value: string | number })[] {
  return OPTIONS.flatMap((option) => {
    const value = board[option.name];
    return value === undefined ? [] : [{ ...option, value }];
  });
}

/** “k=2 costs=10,9,1,1 look=multi payoff=cost” */
export function boardLine(board: Board): string {
  const options = optionsOf(board).map(({ name, value }) => `${name}=${value}`);
  return [`k=${board.k}`, `costs=${board.costs.join()}`, ...options].join(' ');
}

/** One of the paper's four games. Its theorems, and the shortcuts that rest on them, hold for no other. */
export function isPlain(board: Board): boolean {
  return OPTIONS.every(({ name }) => ['look', 'payoff'].includes(name) || board[name] === undefined);
}

const rulesByBoard = new WeakMap<Board, Rules>();

export function rulesOf(board: Board): Rules {
  let rules = rulesByBoard.get(board);
  if (!rules) {
    rules = baseRules(board);
    for (const { variant, value } of optionsOf(board)) rules = { ...rules, ...variant.change(rules, value, board) };
    rulesByBoard.set(board, rules);
  }
  return rules;
}
