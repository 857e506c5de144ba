// What callers of the library may pass. A misspelt name is refused, since ignoring it would solve another game.

import { z } from 'zod';
import { sum } from '../common/vectors.js';
import { type Board, isPlain, optionsFault, rulesOf } from '../rules/board.js';
import { hasRoom } from '../rules/hidings.js';
import type { Hiding } from '../rules/position.js';
import { boardSchema, oddsSchema } from '../rules/schemas.js';
import { english } from '../words/language.js';
import type { WeightedHiding } from './odds.js';
import type { GameOptions } from './reports/exact.js';
import { oddsFault } from './reports/reply.js';

const roomyBoardSchema = boardSchema.refine(hasRoom, {
  path: ['k'],
  message: "More balls than boxes, and with look 'single' a box holds at most one",
});

const optionsSchema = z.strictObject({
  order: z.enum(['adaptive', 'fixed']).default('adaptive'),
  exact: z.boolean().optional(),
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
  const board = checked('board', roomyBoardSchema, givenBoard);
  const options = checked('options', optionsSchema, givenOptions);
  const fault = optionsFault(board);
  if (fault) throw new RangeError(`board: ${english.text(fault)}`);
  if (options.order === 'fixed' && !isPlain(board)) {
    throw new RangeError("options.order: 'fixed' does not go with walk, budget or detect");
  }
  return { board, options };
}

export function checkedOdds(board: Board, given: unknown): WeightedHiding[] {
  const odds = checked('odds', oddsSchema, given);
  const fault = oddsFault(board, odds);
  if (fault) throw new RangeError(`odds: ${english.text(fault)}`);
  return odds;
}

export function checkedHiding(board: Board, given: unknown): Hiding {
  const { costs, k } = board;
  const balls = z
    .int()
    .min(0)
    .max(Math.min(k, rulesOf(board).capacity));
  const schema = z
    .array(balls)
    .length(costs.length)
    .refine((hiding) => sum(hiding) === k, `Expected ${k} balls in all`);
  return checked('hiding', schema, given);
}
