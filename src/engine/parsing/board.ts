import { z } from 'zod';
import { Refusal } from '../../common/refusal.js';
import type { Option } from '../../rules/board.js';
import { type Board, MAX_BALLS, MAX_BOXES, MAX_COST, MIN_COST, OPTIONS, optionsFault } from '../../rules/board.js';
import { hasRoom } from '../../rules/hidings.js';
import type { OptionValue } from '../../rules/rules.js';
import { boardSchema, numberSchema } from '../../rules/schemas.js';
import { clipped, count, quoted } from '../../ui/format.js';
import type { OptionSpec } from '../request.js';
import type { Arguments } from './arguments.js';
import { suggestBoards, suggestCosts } from './board-suggestions.js';
import { orRefuse, parseNumber, parseNumberList } from './numbers.js';

export const MAX_PLAY_BOXES = 20;
export const MAX_PLAY_BALLS = 10;
const DEFAULT_BOXES = 4;

export const BOARD_OPTIONS: readonly OptionSpec[] = [
  {
    name: 'game',
    type: 'text',
    description: 'The whole board at once, such as n=4 k=2 costs=10,9,1,1',
    suggest: suggestBoards,
  },
  { name: 'n', type: 'integer', description: 'How many boxes' },
  { name: 'k', type: 'integer', description: 'How many balls' },
  { name: 'costs', type: 'text', description: 'What each box costs to open, such as 10,9,1,1', suggest: suggestCosts },
  ...OPTIONS.map(
    ({ name, variant: { description, values } }): OptionSpec => ({
      name,
      type: 'text',
      description,
      ...(!('least' in values) && { choices: values }),
    }),
  ),
];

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

const costsSchema = z.array(
  z.number().min(MIN_COST, `A cost must be at least ${MIN_COST}.`).max(MAX_COST, `A cost must be at most ${MAX_COST}.`),
);

function checkedCount(howMany: number, one: string, many: string, limit: number): number {
  if (!Number.isInteger(howMany)) throw new Refusal(`The number of ${many} must be whole.`);
  if (howMany < 1) throw new Refusal(`There must be at least one ${one}.`);
  if (howMany > limit) throw new Refusal(`The limit is ${limit} ${many}.`);
  return howMany;
}

/** A percent sign belongs to its own number. */
function parseChances(typed: string, length?: number): number | number[] {
  function read(item: string): number {
    if (item.endsWith('%')) return Number((parseNumber(item.slice(0, -1)) / 100).toPrecision(15));
    const chance = parseNumber(item);
    if (chance > 1 && typed.includes('%'))
      throw new Refusal(
        `In ${quoted(typed)}, ${clipped(item)} has no percent sign. Give each its own, and write decimals with a point.`,
      );
    return chance;
  }
  const chances = parseNumberList(typed, 'chance', { length, isPositive: true, read });
  return chances.length === 1 ? chances[0] : chances;
}

function optionValue(
  { name, variant: { values, usual } }: Option,
  typed?: string,
  boxes?: number,
): OptionValue | undefined {
  if (typed === undefined || !('least' in values)) return typed ?? usual;
  const { least, most, isAboveLeast, perBox } = values;
  const range = isAboveLeast ? `above ${least} and at most ${most}` : `from ${least} to ${most}`;
  const value = perBox ? parseChances(typed, boxes) : parseNumber(typed.replace(/\p{Currency_Symbol}/gu, ''));
  orRefuse(z.array(numberSchema(values, `${name} must be ${range}.`)), [value].flat());
  return value;
}

export function namesBoard(args: Arguments): boolean {
  return BOARD_OPTIONS.some(({ name }) => args[name] !== undefined);
}

export function parseBoard(args: Arguments, limits: BoardLimits = LOOKUP_LIMITS): Board {
  const asBoxes = (howMany: number): number => checkedCount(howMany, 'box', 'boxes', limits.maxBoxes);
  const { look } = args;
  const n = args.n === undefined ? undefined : asBoxes(parseNumber(args.n));
  const balls = args.k === undefined ? undefined : checkedCount(parseNumber(args.k), 'ball', 'balls', limits.maxBalls);
  const given =
    args.costs === undefined
      ? undefined
      : orRefuse(costsSchema, parseNumberList(args.costs, 'cost', { length: n, isPositive: true }));
  const options = OPTIONS.map(
    (option) => [option.name, optionValue(option, args[option.name], given?.length ?? n)] as const,
  );
  const perBox = options.map(([, value]) => value).find((value) => typeof value === 'object');
  const roomForBalls = look === 'single' ? Math.min((balls ?? 0) + 1, limits.maxBoxes) : 0;
  const costs = given ?? limits.defaultCosts(n ?? perBox?.length ?? Math.max(DEFAULT_BOXES, roomForBalls));
  const boxes = asBoxes(costs.length);
  if (n !== undefined && n !== boxes) {
    throw new Refusal(
      `You gave ${count(n, 'box', 'boxes')} but ${count(boxes, 'cost')}. Leave n out: it follows from the costs.`,
    );
  }
  const k = balls ?? (look === 'single' && boxes <= 2 ? 1 : 2);
  const board = boardSchema.parse({
    costs,
    k,
    ...Object.fromEntries(options.filter(([, value]) => value !== undefined)),
  });
  if (!hasRoom(board)) {
    throw new Refusal(
      `That is more balls than boxes (${k} in ${boxes}), and with look=single a box holds at most one.`,
    );
  }
  const fault = optionsFault(board);
  if (fault) throw new Refusal(fault);
  return board;
}
