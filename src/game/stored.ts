// A game's JSON columns.

import { z } from 'zod';
import type { Grade } from '../grading/grade.js';
import { PATTERN_NAMES } from '../hiders/noticing.js';
import { boardSchema, countsSchema, sealedSchema, worthShape } from '../rules/schemas.js';
import type { HiderOdds } from '../solver/odds.js';

export const HIDERS = ['optimal', 'equalizing', 'adaptive', 'lineup'] as const;

export type HiderName = (typeof HIDERS)[number];

const runsSchema = z.array(z.tuple([z.int(), z.int()]).readonly()).readonly();

export const streakShape = {
  /** Runs of consecutive days, oldest first. */
  runs: runsSchema.default([]),
  /** The days in them that were lost between time zones. They join a run, and do not count. */
  excused: z.array(z.int()).readonly().default([]),
  /** Whatever the date, the last run lives until then. */
  dueBy: z.number().default(0),
};

export const oddsSchema: z.ZodType<HiderOdds> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('equalizing') }),
  z.object({ kind: z.literal('front-loaded'), front: countsSchema, balls: z.int() }),
  z.object({
    kind: z.literal('listed'),
    hidings: z.array(z.object({ hiding: countsSchema, probability: z.number() })),
  }),
]);

export const setupSchema = sealedSchema.extend({
  board: boardSchema,
  /** A classmate's odds are unknown: the equalizing ones stand in, and nothing is graded by them. */
  hider: z.enum([...HIDERS, 'classmate']),
  odds: oddsSchema,
  ...worthShape,
  notice: z.object({ pattern: z.enum(PATTERN_NAMES), times: z.int(), games: z.int() }).optional(),
  /** The adaptive Hider studied nothing, since a ranked game was open. */
  unstudied: z.literal(true).optional(),
  /** One of its player's first games, whose cards explain more. */
  early: z.literal(true).optional(),
  /** It would have been public. */
  private: z.literal(true).optional(),
  /** Its puzzle's day, and its player's streak if they solve it. */
  daily: z.object({ day: z.int(), ...streakShape }).optional(),
  /** Its number, from 1. */
  lesson: z.int().optional(),
  /** Its level and rating, and its player's rating and puzzles before it. */
  puzzle: z.object({ level: z.int(), against: z.number(), rating: z.number(), played: z.int() }).optional(),
});

/** All that is fixed before the first move. */
export type Setup = z.output<typeof setupSchema>;

export interface Result extends Grade {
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
});

export const statusSchema = z.enum(['playing', 'finished', 'resigned']);
