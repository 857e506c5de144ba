import { type Phrase, t } from '../words/words.js';
import type { Boxes } from './position.js';
import { baseRules, type OptionValue, type Rules, type Variant } from './rules.js';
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
  readonly variant: Variant<OptionValue | undefined>;
}

export const OPTIONS = Object.entries(VARIANTS).map(([name, variant]) => ({ name, variant })) as readonly Option[];

/** The options that this board has. Whatever names, copies or compares a board takes them from here. */
export function optionsOf(board: Board): (Option & { readonly value: OptionValue })[] {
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

/** The options that take the board beyond the paper's four games. */
export function twistsOf(board: Board): OptionName[] {
  return OPTIONS.flatMap(({ name }) => (name === 'look' || name === 'payoff' || board[name] === undefined ? [] : name));
}

/** One of the paper's four games. Its theorems, and the shortcuts that rest on them, hold for no other. */
export function isPlain(board: Board): boolean {
  return twistsOf(board).length === 0;
}

/** Why the board's options make no game, if they do not. */
export function optionsFault(board: Board): Phrase | undefined {
  const boxes = board.costs.length;
  for (const { name, variant, value } of optionsOf(board)) {
    if (typeof value === 'object' && value.length !== boxes) {
      return t('rules.one-for-each', { name, boxes, given: value.length });
    }
    const clash = variant.clashesWith?.({ ...board });
    const other = optionsOf(board).find((option) => option.name === clash?.option);
    if (clash && other) return t('rules.clash', { name, other: `${other.name}=${other.value}`, why: clash.why });
  }
  return undefined;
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

/** Where a look can miss, a search has no longest way to go. */
export function isEndless(board: Board): boolean {
  const { sight } = rulesOf(board);
  return board.costs.some((_, box) => sight(box) < 1);
}

/** The board without its later boxes, and with no more balls than they can hold. */
export function withFirstBoxes(board: Board, boxes: number): Board {
  const lists = optionsOf(board).flatMap(({ name, value }) => (typeof value === 'object' ? [[name, value]] : []));
  const cut = Object.fromEntries(
    [['costs', board.costs], ...lists].map(([name, list]) => [name, list.slice(0, boxes)]),
  );
  return { ...board, ...cut, k: Math.min(board.k, rulesOf(board).capacity * boxes) };
}
