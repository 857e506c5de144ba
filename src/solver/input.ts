// What callers of the library may pass. A misspelt name is refused, since ignoring it would solve another game.

import { z } from 'zod';
import { sum } from '../common/vectors.js';
import { type Board, type Hiding, MAX_BALLS, MAX_BOXES, MAX_COST, MIN_COST } from '../rules/board.js';
import type { GameOptions } from './solve.js';

const boardSchema = z
  .strictObject({
    costs: z.array(z.number().min(MIN_COST).max(MAX_COST)).min(1).max(MAX_BOXES),
    k: z.int().min(1).max(MAX_BALLS),
    look: z.enum(['multi', 'single']).default('multi'),
    payoff: z.enum(['cost', 'regret']).default('cost'),
  })
  .refine(({ costs, k, look }) => look === 'multi' || k <= costs.length, {
    path: ['k'],
    message: "More balls than boxes, and with look 'single' a box holds at most one",
  });

const optionsSchema = z.strictObject({
  order: z.enum(['adaptive', 'fixed']).default('adaptive'),
  timeLimitMs: z.number().positive().optional(),
  onProgress: z
    .custom<GameOptions['onProgress']>((given) => typeof given === 'function', 'Expected a function')
    .optional(),
});

function checked<Value>(name: string, schema: z.ZodType<Value>, given: unknown): Value {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new RangeError(`${z.core.toDotPath([name, ...path])}: ${message}`);
}

export function checkedGame(
  givenBoard: unknown,
  givenOptions: unknown,
): { board: Board; options: z.output<typeof optionsSchema> } {
  const board = checked('board', boardSchema, givenBoard);
  const options = checked('options', optionsSchema, givenOptions);
  if (options.order === 'fixed' && board.look === 'multi') {
    throw new RangeError("options.order: 'fixed' needs a board with look 'single'");
  }
  return { board, options };
}

export function checkedHiding({ costs, k, look }: Board, given: unknown): Hiding {
  const balls = z
    .int()
    .min(0)
    .max(look === 'multi' ? k : 1);
  const schema = z
    .array(balls)
    .length(costs.length)
    .refine((hiding) => sum(hiding) === k, `Expected ${k} balls in all`);
  return checked('hiding', schema, given);
}
