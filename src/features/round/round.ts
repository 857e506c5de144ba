import { z } from 'zod';
import { oddsSchema } from '../../game/stored.js';
import { boardSchema, countsSchema, worthShape } from '../../rules/schemas.js';
import type { Match } from '../../store/matches.js';

export const ROUND_KINDS = ['race', 'class'] as const;

/** A class hides first. A race begins with the search. */
export const roundStatus = z.enum(['hiding', 'searching', 'closed']);

/** A list with many repeats: each item once, with how often it came. */
export type Times<Item> = [item: Item, times: number][];

function timesSchema<Item>(item: z.ZodType<Item>): z.ZodType<Times<Item>> {
  return z.array(z.tuple([item, z.int()]));
}

export function timesOf<Item>(items: readonly Item[]): Times<Item> {
  const counted = new Map<string, Times<Item>[number]>();
  for (const item of items) counted.set(`${item}`, [item, (counted.get(`${item}`)?.[1] ?? 0) + 1]);
  return [...counted.values()].sort();
}

export const roundState = z.object({
  board: boardSchema,
  ...worthShape,
  /** In a race, those that each player's hiding is drawn from. In a class, the optimal Hider's. */
  odds: oddsSchema,
  /** The odds are on show. */
  isPuzzle: z.boolean(),
  /** How long it was opened for. */
  minutes: z.int().optional(),
  /** The class's hidings, once they are dealt. Sorted, so that none can be traced to a player. */
  hidden: timesSchema(countsSchema).optional(),
  /** An earlier release's form of `hidden`, with one for each player. */
  hidings: z.array(countsSchema).optional(),
  outcome: z
    .object({
      how: z.enum(['closed', 'deadline']),
      at: z.number(),
      /** The finishers' mistakes in a race, and their payoffs in a class. So a name that goes moves no rank or average. */
      scores: timesSchema(z.number()).optional(),
    })
    .optional(),
});

export interface Round extends Match, Omit<z.output<typeof roundState>, 'hidings'> {
  readonly channel: string;
  readonly hostId?: string;
  readonly hostName?: string;
  readonly kind: (typeof ROUND_KINDS)[number];
  readonly status: z.output<typeof roundStatus>;
  readonly deadline: number;
}

/** What a player's game in the round holds, so that they get only one. */
export function gameSlot({ id }: Round, userId: string): string {
  return `round:${id}:${userId}`;
}
