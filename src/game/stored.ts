// A game's JSON columns.

import { z } from 'zod';
import type { Grade } from '../grading/grade.js';
import { PATTERN_NAMES } from '../hiders/noticing.js';
import { THEMES } from '../hiders/themes.js';
import { TIP_NAMES } from '../hiders/tips.js';
import { boardSchema, countsSchema, sealedSchema, worthShape } from '../rules/schemas.js';
import type { HiderOdds } from '../solver/odds.js';

export const HIDERS = ['optimal', 'equalizing', 'adaptive', 'lineup'] as const;

export type HiderName = (typeof HIDERS)[number];

export const oddsSchema: z.ZodType<HiderOdds> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('equalizing') }),
  z.object({ kind: z.literal('front-loaded'), front: countsSchema, balls: z.int() }),
  z.object({
    kind: z.literal('listed'),
    hidings: z.array(z.object({ hiding: countsSchema, probability: z.number() })),
  }),
]);

export const setupSchema = sealedSchema
  .extend({
    board: boardSchema,
    /** Another player's odds are unknown: the equalizing ones stand in, and nothing is graded by them. */
    hider: z.enum([...HIDERS, 'classmate']),
    odds: oddsSchema,
    ...worthShape,
    notice: z.object({ pattern: z.enum(PATTERN_NAMES), times: z.int(), games: z.int() }).optional(),
    target: countsSchema.optional(),
    tip: z.object({ kind: z.enum(TIP_NAMES), share: z.number() }).optional(),
    /** The adaptive Hider studied nothing, since a rated game against it was open. */
    unstudied: z.literal(true).optional(),
    /** One of its player's first games, whose cards explain more. */
    early: z.literal(true).optional(),
    /** It would have been public. */
    private: z.literal(true).optional(),
    /** A rule or a Hider that its player has hardly met, which its board explains. */
    teaches: z.string().optional(),
    /** A puzzle's. It is a clue, so it comes out only at the end. */
    theme: z.enum(THEMES).optional(),
  })
  .loose();

/** All that is fixed before the first move. A mode may keep more in it, under its own name. */
export type Setup = z.output<ReturnType<typeof setupSchema.strip>>;

const recordSchema = z.object({
  games: z.int(),
  mean: z.number().nullable(),
  /** Absent until there are games enough to tell. */
  isBeyondLuck: z.boolean().optional(),
});

export type BoardRecord = z.output<typeof recordSchema>;

export interface Result extends Grade {
  /** Its player's games on its board, as they stood at its end. */
  readonly record?: BoardRecord;
  /** The game was left for a day, not resigned by hand. */
  readonly idle?: true;
}

/** The part of a result that a podium needs. */
export const figuresSchema = z.object({ payoff: z.number(), par: z.number(), mistakes: z.number(), luck: z.number() });

export const resultSchema: z.ZodType<Result> = figuresSchema.extend({
  moves: z.array(z.object({ mistake: z.number(), luck: z.number(), variance: z.number() })),
  stake: z.number().optional(),
  key: z.object({ move: z.int(), other: z.int(), gap: z.number() }).optional(),
  idle: z.literal(true).optional(),
  record: recordSchema.optional(),
});

export const statusSchema = z.enum(['playing', 'finished', 'resigned']);
