import { z } from 'zod';
import { Refusal } from '../common/refusal.js';
import { type Board, MAX_BALLS, MAX_BOXES, MAX_COST, MIN_COST } from '../rules/board.js';
import { count } from '../ui/format.js';
import type { Arguments } from './arguments.js';
import { accepted, parseNumber, parseNumberList, wholeNumber } from './numbers.js';
import type { OptionSpec } from './request.js';

const DEFAULT_BOXES = 4;

export const BOARD_OPTIONS: readonly OptionSpec[] = [
  { name: 'game', type: 'text', description: 'The whole board at once, such as n=4 k=2 costs=10,9,1,1' },
  { name: 'n', type: 'integer', description: 'How many boxes' },
  { name: 'k', type: 'integer', description: 'How many balls' },
  { name: 'costs', type: 'text', description: 'What each box costs to open, such as 10,9,1,1' },
  {
    name: 'look',
    type: 'text',
    choices: ['multi', 'single'],
    description: 'multi: a box may hold several balls. single: at most one',
  },
  {
    name: 'payoff',
    type: 'text',
    choices: ['cost', 'regret'],
    description: 'cost: every opening counts. regret: only those that find nothing',
  },
];

export interface BoardRules {
  readonly maxBoxes: number;
  readonly maxBalls: number;
  /** The costs of a board that was given none. */
  defaultCosts(boxes: number): number[];
}

const LOOKUP_RULES: BoardRules = {
  maxBoxes: MAX_BOXES,
  maxBalls: MAX_BALLS,
  defaultCosts: (boxes) => Array<number>(boxes).fill(1),
};

const costsSchema = z.array(
  z.number().min(MIN_COST, `A cost must be at least ${MIN_COST}.`).max(MAX_COST, `A cost must be at most ${MAX_COST}.`),
);
const lookSchema = z.enum(['multi', 'single']).default('multi');
const payoffSchema = z.enum(['cost', 'regret']).default('cost');

function countSchema(one: string, many: string, limit: number): z.ZodNumber {
  return wholeNumber(`The number of ${many} must be whole.`)
    .min(1, `There must be at least one ${one}.`)
    .max(limit, `The limit is ${limit} ${many}.`);
}

export function namesBoard(args: Arguments): boolean {
  return BOARD_OPTIONS.some(({ name }) => args[name] !== undefined);
}

export function parseBoard(args: Arguments, rules: BoardRules = LOOKUP_RULES): Board {
  const boxesSchema = countSchema('box', 'boxes', rules.maxBoxes);
  const look = accepted(lookSchema, args.look);
  const payoff = accepted(payoffSchema, args.payoff);
  const n = args.n === undefined ? undefined : accepted(boxesSchema, parseNumber(args.n));
  const balls =
    args.k === undefined ? undefined : accepted(countSchema('ball', 'balls', rules.maxBalls), parseNumber(args.k));
  const roomForBalls = look === 'single' ? Math.min((balls ?? 0) + 1, rules.maxBoxes) : 0;
  const costs =
    args.costs === undefined
      ? rules.defaultCosts(n ?? Math.max(DEFAULT_BOXES, roomForBalls))
      : accepted(costsSchema, parseNumberList(args.costs, 'cost'));
  const boxes = accepted(boxesSchema, costs.length);
  if (n !== undefined && n !== boxes) {
    throw new Refusal(
      `You gave ${count(n, 'box', 'boxes')} but ${count(boxes, 'cost')}. Leave n out: it follows from the costs.`,
    );
  }
  const k = balls ?? (look === 'single' && boxes <= 2 ? 1 : 2);
  if (look === 'single' && k > boxes) {
    throw new Refusal(
      `That is more balls than boxes (${k} in ${boxes}), and with look=single a box holds at most one.`,
    );
  }
  return { costs, k, look, payoff };
}
