import { z } from 'zod';
import {
  type Board,
  MAX_BALLS,
  MAX_BOXES,
  MAX_COST,
  MIN_COST,
  OPTIONS,
  type Option,
  optionsFault,
} from '../../rules/board.js';
import { hasRoom } from '../../rules/hidings.js';
import type { OptionValue } from '../../rules/rules.js';
import { boardSchema, numberSchema } from '../../rules/schemas.js';
import { price } from '../../words/figures.js';
import type { Language } from '../../words/language.js';
import { Refusal } from '../../words/refusal.js';
import { clipped, quoted } from '../../words/users-text.js';
import { type Phrase, t } from '../../words/words.js';
import type { OptionSpec, Suggestion } from '../request.js';
import type { Arguments } from './arguments.js';
import { parseNumber, parseNumberList } from './numbers.js';

const BOARDS: readonly (readonly [name: Phrase, costs: string, rest: string])[] = [
  [t('options.example.the-paper-surprise'), '10,9,1,1', 'k=2'],
  [t('options.example.one-ball'), '6,3,2', 'k=1'],
  [t('options.example.equal-prices'), '1,1,1,1', 'k=2'],
  [t('options.example.one-pricey-box'), '3,4,5,9', 'k=2'],
  [t('options.example.only-misses-cost'), '20,19,2,1', 'k=2 look=single payoff=regret'],
  [t('options.example.walking'), '3,1,4,1,5', 'k=2 walk=1'],
  [t('options.example.on-a-budget'), '5,4,3,2', 'k=2 budget=12'],
  [t('options.example.looks-can-miss'), '3,2,1', 'k=1 detect=0.8'],
  [t('options.example.a-bigger-hunt'), '9,7,5,4,3,2', 'k=3'],
];

const PLAIN_BOARDS = BOARDS.filter(([, , rest]) => !rest.includes(' '));

/** What was typed comes first, so that Enter never swaps it for an example. */
function matching(examples: readonly Suggestion[], typed: string): Suggestion[] {
  const own = typed.trim();
  const words = own.toLowerCase().split(/\s+/);
  const found = examples.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  const isBoard = /\p{Nd}/u.test(own) || (own !== '' && found.length === 0);
  return isBoard ? [{ label: own, value: own }, ...found.filter(({ value }) => value !== own)] : found;
}

function suggestBoards(typed: string, language: Language, boards: typeof BOARDS): Suggestion[] {
  const lines = boards.map(([name, costs, rest]) => [language.text(name), `costs=${costs} ${rest}`]);
  return matching(
    lines.map(([name, value]) => ({ label: `${name}: ${value}`, value })),
    typed,
  );
}

function suggestCosts(typed: string): Suggestion[] {
  return matching(
    PLAIN_BOARDS.map(([, value]) => ({ label: value, value })),
    typed,
  );
}

export const MAX_PLAY_BOXES = 20;
export const MAX_PLAY_BALLS = 10;
const DEFAULT_BOXES = 4;

export const BOARD_OPTIONS: readonly OptionSpec[] = [
  {
    name: 'game',
    type: 'text',
    description: t('options.game'),
    suggest: (typed, language) => suggestBoards(typed, language, BOARDS),
  },
  { name: 'n', type: 'integer', description: t('options.n'), aliases: ['boxes'] },
  { name: 'k', type: 'integer', description: t('options.k'), aliases: ['balls'] },
  {
    name: 'costs',
    type: 'text',
    description: t('options.costs'),
    aliases: ['cost', 'prices'],
    spans: 'numbers',
    suggest: suggestCosts,
  },
  ...OPTIONS.map(
    ({ name, variant: { description, values, synonyms } }): OptionSpec => ({
      name,
      type: 'text',
      description,
      synonyms,
      ...('least' in values ? values.perBox && { spans: 'numbers' } : { choices: values }),
    }),
  ),
];

/** For a command that is about plain boards. */
export const PLAIN_BOARD_OPTIONS: readonly OptionSpec[] = BOARD_OPTIONS.map((option) => ({
  ...option,
  isUnlisted: OPTIONS.some(({ name, variant }) => name === option.name && variant.usual === undefined),
  suggest: option.name === 'game' ? (typed, language) => suggestBoards(typed, language, PLAIN_BOARDS) : option.suggest,
}));

export const PRIVATE_OPTION: OptionSpec = {
  name: 'show',
  type: 'text',
  choices: ['private'],
  description: t('options.show'),
};

export interface BoardLimits {
  readonly maxBoxes: number;
  readonly maxBalls: number;
  /** The costs of a board that was given none. */
  defaultCosts(boxes: number): number[];
}

const LOOKUP_LIMITS: BoardLimits = {
  maxBoxes: MAX_BOXES,
  maxBalls: MAX_BALLS,
  defaultCosts: (boxes) => Array<number>(boxes).fill(1),
};

function checkedCosts(costs: number[]): number[] {
  if (costs.some((cost) => cost < MIN_COST)) throw new Refusal(t('input.cost-too-low', { least: price(MIN_COST) }));
  if (costs.some((cost) => cost > MAX_COST)) throw new Refusal(t('input.cost-too-high', { most: MAX_COST }));
  return costs;
}

function checkedCount(howMany: number, of: 'boxes' | 'balls', most: number): number {
  if (!Number.isInteger(howMany)) throw new Refusal(t('input.count-not-whole', { of }));
  if (howMany < 1) throw new Refusal(t('input.too-few', { of }));
  if (howMany > most) throw new Refusal(t('input.too-many', { of, most }));
  return howMany;
}

/** A percent sign belongs to its own number. */
function parseChances(typed: string, length?: number): number | number[] {
  function read(item: string): number {
    if (item.endsWith('%')) return Number((parseNumber(item.slice(0, -1)) / 100).toPrecision(15));
    const chance = parseNumber(item);
    if (chance > 1 && typed.includes('%'))
      throw new Refusal(t('input.no-percent-sign', { list: quoted(typed), item: clipped(item) }));
    return chance;
  }
  const chances = parseNumberList(typed, { length, isPositive: true, read });
  return chances.length === 1 ? chances[0] : chances;
}

function optionValue(
  { name, variant: { values, usual } }: Option,
  typed?: string,
  boxes?: number,
): OptionValue | undefined {
  if (typed === undefined || !('least' in values)) return typed ?? usual;
  const { least, most, isAboveLeast, perBox } = values;
  const value = perBox ? parseChances(typed, boxes) : parseNumber(typed.replace(/\p{Currency_Symbol}/gu, ''));
  if (!z.array(numberSchema(values)).safeParse([value].flat()).success)
    throw new Refusal(t('input.out-of-range', { name, least, most, isAboveLeast }));
  return value;
}

export function namesBoard(args: Arguments): boolean {
  return BOARD_OPTIONS.some(({ name }) => args[name] !== undefined);
}

export function parseBoard(args: Arguments, limits: BoardLimits = LOOKUP_LIMITS): Board {
  const asBoxes = (howMany: number): number => checkedCount(howMany, 'boxes', limits.maxBoxes);
  const { look } = args;
  const n = args.n === undefined ? undefined : asBoxes(parseNumber(args.n));
  const balls = args.k === undefined ? undefined : checkedCount(parseNumber(args.k), 'balls', limits.maxBalls);
  const given =
    args.costs === undefined ? undefined : checkedCosts(parseNumberList(args.costs, { length: n, isPositive: true }));
  const options = OPTIONS.map(
    (option) => [option.name, optionValue(option, args[option.name], given?.length ?? n)] as const,
  );
  const perBox = options.map(([, value]) => value).find((value) => typeof value === 'object');
  const roomForBalls = look === 'single' ? Math.min((balls ?? 0) + 1, limits.maxBoxes) : 0;
  const costs = given ?? limits.defaultCosts(n ?? perBox?.length ?? Math.max(DEFAULT_BOXES, roomForBalls));
  const boxes = asBoxes(costs.length);
  if (n !== undefined && n !== boxes) {
    throw new Refusal(t('input.costs-do-not-match', { n, costs: boxes }));
  }
  const k = balls ?? (look === 'single' && boxes <= 2 ? 1 : 2);
  const board = boardSchema.parse({
    costs,
    k,
    ...Object.fromEntries(options.filter(([, value]) => value !== undefined)),
  });
  if (!hasRoom(board)) {
    throw new Refusal(t('input.no-room', { k, boxes }));
  }
  const fault = optionsFault(board);
  if (fault) throw new Refusal(fault);
  return board;
}

/** For a board of play that must be found again, so that no cost is left to chance. */
export function parseKnownBoard(args: Arguments): Board {
  return parseBoard(args, { ...LOOKUP_LIMITS, maxBoxes: MAX_PLAY_BOXES, maxBalls: MAX_PLAY_BALLS });
}
