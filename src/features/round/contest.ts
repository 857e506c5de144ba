// A race over several puzzles: how they are drawn, and how a player goes through them.

import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { range, sum, tieKey } from '../../common/vectors.js';
import type { Services } from '../../engine/feature.js';
import type { EndedGame, Game } from '../../game/game.js';
import type { Terms } from '../../game/kind.js';
import { isSolved, makePuzzle } from '../../game/puzzles.js';
import { worstMistakes } from '../../grading/grade.js';
import type { Puzzle } from '../../hiders/lineup.js';
import { withBoxesShuffled } from '../../hiders/puzzles.js';
import { startPosition } from '../../rules/position.js';
import { makeSalt } from '../../rules/seal.js';
import { analyse } from '../../solver/analysis.js';
import { listOdds } from '../../solver/odds.js';
import type { Transaction } from '../../store/drivers/driver.js';
import { readJson } from '../../store/json.js';
import { type ContestPuzzle, type Round, roundFromRow } from './round.js';
import { type Seat, seatInTime, seatState } from './seats.js';

export const PUZZLES = { usual: 5, most: 10 };
/** Without a level of its own, a contest rises from the one to the other. */
const RISE = { from: 2, to: 6 };

/** A game keeps its place in the contest. */
const ownSetup = z.object({ contest: z.object({ number: z.int(), count: z.int(), level: z.int() }) });

export function placeInContest({ setup }: Game): z.output<typeof ownSetup>['contest'] {
  return ownSetup.parse(setup).contest;
}

function risingLevel(at: number, count: number): number {
  const { from, to } = RISE;
  return Math.round(from + (to - from) * (count > 1 ? at / (count - 1) : 0.5));
}

function worstOf({ board, odds }: Puzzle): number {
  const [analysis, start] = [analyse(board, odds), startPosition(board)];
  return Math.max(...listOdds(board, odds).map(({ hiding }) => worstMistakes(board, hiding, start, analysis)));
}

export async function drawContest(
  services: Services,
  asker: string,
  count: number,
  sameLevel?: number,
): Promise<Pick<Round, 'board' | 'odds' | 'value' | 'isPuzzle' | 'puzzles' | 'level'>> {
  const puzzles: ContestPuzzle[] = [];
  for (const at of range(count)) {
    const level = sameLevel ?? risingLevel(at, count);
    const puzzle = await makePuzzle(services, { level, isShuffled: true }, makeSalt(services.random), asker);
    puzzles.push({ ...puzzle, level, worst: worstOf(puzzle) });
    // Each takes a few milliseconds, and clicks get in between.
    await setImmediate();
  }
  const [{ board, odds, value }] = puzzles;
  return { board, odds, value, isPuzzle: true, puzzles, level: sameLevel };
}

/** The one after those that they have ended, or at last the last. From 1. */
export function numberDue({ round: { puzzles = [] }, played = 0 }: Pick<Seat, 'round' | 'played'>): number {
  return Math.max(1, Math.min(played + 1, puzzles.length));
}

export function contestTerms({ random }: Services, puzzles: readonly ContestPuzzle[], number: number): Terms {
  const { value, theme, level, ...puzzle } = puzzles[number - 1];
  const contest = { number, count: puzzles.length, level };
  return { ...withBoxesShuffled(puzzle, random), value, theme, hider: 'lineup', own: { contest } };
}

/** A puzzle that is not played counts as its worst route, as a resigned one does, so stopping never pays. */
export async function addToSeat(transaction: Transaction, game: EndedGame): Promise<void> {
  const { result, startedAt, endedAt } = game;
  const seat = await transaction.seat.findFirst({ where: seatInTime(game), include: { round: true } });
  if (!seat) return;
  const { puzzles = [] } = roundFromRow(seat.round);
  const played = placeInContest(game).number;
  const state = readJson(seatState, seat.state);
  const mistakes = (state.mistakes ?? 0) + result.mistakes;
  await transaction.seat.updateMany({
    where: { id: seat.id },
    data: {
      endedAt: new Date(endedAt),
      played,
      hasFinished: played === puzzles.length,
      solved: (seat.solved ?? 0) + Number(isSolved(game)),
      mistakes: tieKey(mistakes + sum(puzzles.slice(played).map(({ worst }) => worst))),
      millis: (seat.millis ?? 0) + Math.max(0, endedAt - startedAt),
      state: JSON.stringify({ ...state, mistakes }),
    },
  });
}
