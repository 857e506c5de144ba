import { DAY_MS } from '../common/calendar.js';
import type { Grade, Play } from '../grading/grade.js';
import type { Notice } from '../hiders/noticing.js';
import type { Board } from '../rules/board.js';
import { ballsLeft, type Position } from '../rules/position.js';
import type { SealedHiding } from '../rules/seal.js';
import { positionAfter } from '../rules/search.js';
import type { HiderOdds } from '../solver/odds.js';

export const HIDERS = ['optimal', 'equalizing', 'adaptive', 'lineup'] as const;
export type HiderName = (typeof HIDERS)[number];

/** The leaderboard that a game counts on; `practice` counts on none. */
export type Mode = 'classic' | 'ranked' | 'daily' | 'practice';

/** All that is fixed before the first move. */
export interface Setup extends SealedHiding {
  readonly board: Board;
  readonly hider: HiderName;
  readonly odds: HiderOdds;
  readonly value: number;
  readonly notice?: Notice;
  /** The adaptive Hider studied nothing, since a ranked game was open. */
  readonly unstudied?: true;
}

export interface Result extends Grade {
  /** The game was left for a day, not resigned by hand. */
  readonly idle?: true;
}

export interface Game {
  readonly id: string;
  readonly scope: string;
  readonly userId: string;
  readonly mode: Mode;
  readonly status: 'playing' | 'finished' | 'resigned';
  readonly setup: Setup;
  readonly moves: readonly number[];
  /** How many moves had been made when the first hint was given. */
  readonly hintedAt?: number;
  readonly result?: Result;
  /** No two games hold the same slot. */
  readonly slot?: string;
  /** An id that sorts by time, drawn anew whenever its player moves in the game or asks for it again. */
  readonly order: string;
  readonly version: number;
  readonly startedAt: number;
  /** When an open game counts as left. Practice games wait for ever. */
  readonly deadline?: number;
  readonly endedAt?: number;
}

export type EndedGame = Game & { readonly result: Result; readonly endedAt: number };

export function newGame(seed: Pick<Game, 'id' | 'scope' | 'userId' | 'mode' | 'setup' | 'slot'>, now: number): Game {
  const deadline = seed.mode === 'practice' ? undefined : now + DAY_MS;
  return { ...seed, status: 'playing', moves: [], order: seed.id, version: 0, startedAt: now, deadline };
}

export function positionOf({ setup, moves }: Game): Position {
  return positionAfter(setup.board, setup.hiding, moves);
}

export function playOf({ setup: { board, odds, hiding }, moves }: Game): Play {
  return { board, odds, hiding, moves };
}

export function withMove(game: Game, box: number, now: number): Game {
  return { ...game, moves: [...game.moves, box], deadline: game.deadline && now + DAY_MS };
}

export function foundAll(game: Game): boolean {
  return ballsLeft(game.setup.board, positionOf(game)) === 0;
}

export function hasEnded(game: Game): game is EndedGame {
  return game.result !== undefined;
}

export function isOverdue({ deadline }: { readonly deadline?: number }, now: number): boolean {
  return deadline !== undefined && deadline <= now;
}

export function isRated(game: Game): boolean {
  return game.mode !== 'practice' && game.hintedAt === undefined;
}

export function ended(game: Game, grade: Grade, now: number): EndedGame {
  const idle = isOverdue(game, now);
  return {
    ...game,
    status: foundAll(game) ? 'finished' : 'resigned',
    result: idle ? { ...grade, idle } : grade,
    // A day's try stays used; the one open ranked game makes way for the next.
    slot: game.mode === 'daily' ? game.slot : undefined,
    deadline: undefined,
    // Dated by the deadline, so that it does not matter when the game was noticed.
    endedAt: Math.min(now, game.deadline ?? now),
  };
}
