import { z } from 'zod';
import { boardSchema, countsSchema, draftSchema, worthShape } from '../../rules/schemas.js';
import type { Match } from '../../store/matches.js';
import type { PlayerKey } from '../../store/players.js';

export const hideoutStatus = z.enum(['placing', 'finished', 'resigned']);

export const hideoutState = z.object({
  board: boardSchema,
  ...worthShape,
  draft: draftSchema,
  /** How the optimal Searcher fared. `expected` is her exact average against that hiding. */
  hunt: z
    .object({
      ...{ hiding: countsSchema, moves: countsSchema, expected: z.number(), searcher: z.string() },
      /** What decided the looks that can miss. */
      seed: z.string().optional(),
      isNearBest: z.literal(true).optional(),
    })
    .optional(),
});

/** A match in which the player hides. */
export interface Hideout extends Match, PlayerKey, z.output<typeof hideoutState> {
  readonly status: z.output<typeof hideoutStatus>;
  readonly lastAction: string;
}
