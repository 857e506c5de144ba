// The shapes of the rules' data, as it is stored and as the library takes it.

import { z } from 'zod';
import { type Board, MAX_BALLS, MAX_BOXES, MAX_COST, MIN_COST, OPTIONS, type Option } from './board.js';
import type { Range } from './rules.js';

export function numberSchema({ least, most, isAboveLeast }: Range): z.ZodNumber {
  return (isAboveLeast ? z.number().gt(least) : z.number().min(least)).max(most);
}

function rangeSchema(range: Range): z.ZodType {
  const number = numberSchema(range);
  return range.perBox ? z.union([number, z.array(number)], 'Expected a number, or one for each box') : number;
}

function optionSchema({ variant: { values, usual } }: Option): z.ZodType {
  const schema = 'least' in values ? rangeSchema(values) : z.enum(values);
  return usual === undefined ? schema.optional() : schema.default(usual);
}

/** An unknown name is refused, since ignoring it would give another game. */
export const boardSchema = z.strictObject({
  costs: z.array(z.number().min(MIN_COST).max(MAX_COST)).min(1).max(MAX_BOXES),
  k: z.int().min(1).max(MAX_BALLS),
  ...Object.fromEntries(OPTIONS.map((option) => [option.name, optionSchema(option)])),
}) as z.ZodType as z.ZodType<Board>;

/** A hiding, or a list of boxes. */
export const countsSchema: z.ZodType<readonly number[]> = z.array(z.int().min(0));

/** Any numbers will do here: what is wrong with a hiding is better said by its name. */
export const oddsSchema = z.array(z.object({ hiding: z.array(z.number()), probability: z.number() }));

export const sealedSchema = z.object({ hiding: countsSchema, reveal: z.string() });

export const draftSchema = z.object({ boxes: countsSchema, edits: z.int() });

/** With `upper`, the game's value is known only to lie between the two. */
export const worthShape = { value: z.number(), upper: z.number().optional() };
