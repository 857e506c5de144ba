import { z } from 'zod';
import { oddsSchema } from '../../game/stored.js';
import { boardSchema, countsSchema, worthShape } from '../../rules/schemas.js';
import type { Match } from '../../store/matches.js';

export const ROUND_KINDS = ['race', 'class'] as const;

/** A class hides first. A race begins with the search. */
export const roundStatus = z.enum(['hiding', 'searching', 'closed']);

export const roundState = z.object({
  board: boardSchema,
  ...worthShape,
  /** In a race, those that each player's hiding is drawn from. In a class, the optimal Hider's. */
  odds: oddsSchema,
  /** The odds are on show. */
  isPuzzle: z.boolean(),
  /** The class's, once they are dealt. Sorted, so that none can be traced to a player. */
  hidings: z.array(countsSchema).optional(),
  outcome: z
    .object({
      how: z.enum(['closed', 'deadline']),
      at: z.number(),
      /** The games that were finished in time. */
      counted: z.array(z.string()),
      bestReply: z.number().optional(),
    })
    .optional(),
});

export interface Round extends Match, z.output<typeof roundState> {
  readonly channel: string;
  readonly hostId?: string;
  readonly kind: (typeof ROUND_KINDS)[number];
  readonly status: z.output<typeof roundStatus>;
  readonly deadline: number;
}

/** What a player's game in the round holds, so that they get only one. */
export function gameSlot({ id }: Round, userId: string): string {
  return `round:${id}:${userId}`;
}
