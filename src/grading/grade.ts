// payoff = par + mistakes + luck, split move by move as backgammon programs do.

import { sum } from '../common/vectors.js';
import type { Board } from '../rules/board.js';
import { isEndless, isPlain } from '../rules/board.js';
import type { Hiding, Position } from '../rules/position.js';
import { chargeOf, isSearchOver, payoffAt, positionAfter, replay, type Turn } from '../rules/search.js';
import type { HiderOdds } from '../solver/odds.js';
import type { Analysis, BoxOutlook } from '../solver/outlook.js';
import { bestExpected } from '../solver/outlook.js';
import { type RatedBox, rateBoxes } from './choices.js';
import { type KeyMove, keyMoveOf } from './key-move.js';
import { worstMistakes, worstPayoff } from './worst-finish.js';

export interface Play {
  readonly board: Board;
  readonly odds: HiderOdds;
  readonly hiding: Hiding;
  readonly moves: readonly number[];
  /** The sealed string, which decides the looks that can miss. */
  readonly reveal?: string;
}

export function positionOf({ board, hiding, moves, reveal }: Play): Position {
  return positionAfter(board, hiding, moves, reveal);
}

export interface MoveGrade {
  readonly mistake: number;
  readonly luck: number;
  /** The variance of this move's luck, as it stood before the box was opened. */
  readonly variance: number;
}

export interface Grade {
  readonly payoff: number;
  readonly par: number;
  readonly mistakes: number;
  readonly luck: number;
  readonly moves: readonly MoveGrade[];
  /** The most that a wrong move on the way would have lost. Older games lack it. */
  readonly stake?: number;
  /** Older games lack it too. */
  readonly key?: KeyMove;
}

export interface ReviewedMove extends MoveGrade {
  readonly before: Position;
  readonly chosen: RatedBox;
  readonly foundBall: boolean;
  readonly options: readonly RatedBox[];
}

/** Luck averages zero over a move's two outcomes, so the one that happened gives the other. */
function luckVariance({ chance }: BoxOutlook, foundBall: boolean, luck: number): number {
  const likelihood = foundBall ? chance : 1 - chance;
  return likelihood > 1 - 1e-9 ? 0 : (likelihood * luck * luck) / (1 - likelihood);
}

function reviewTurn(board: Board, analysis: Analysis, turn: Turn): ReviewedMove {
  const { before, box, foundBall, after } = turn;
  const options = rateBoxes(analysis.at(before));
  const chosen = options.find((option) => option.box === box);
  if (!chosen) throw new Error(`Box ${box + 1} could not be opened`);
  const ahead = isSearchOver(board, after) ? 0 : bestExpected(analysis.at(after));
  const luck = chargeOf(board, turn) + ahead - chosen.expected;
  return {
    before,
    chosen,
    foundBall,
    options,
    mistake: chosen.mistake,
    luck,
    variance: luckVariance(chosen, foundBall, luck),
  };
}

export function reviewMoves({ board, hiding, moves, reveal }: Play, analysis: Analysis): ReviewedMove[] {
  return replay(board, hiding, moves, reveal).map((turn) => reviewTurn(board, analysis, turn));
}

/** In the paper's games, every move is as good as any against the equalizing Hider. */
export function canErr({ board, odds }: Pick<Play, 'board' | 'odds'>): boolean {
  return odds.kind !== 'equalizing' || !isPlain(board);
}

export function stakeOf(moves: readonly ReviewedMove[]): number {
  return Math.max(0, ...moves.flatMap(({ options }) => options.map(({ mistake }) => mistake)));
}

/** An unfinished search is graded as if it had been finished in the worst way. Where there is none, best play finishes it. */
export function grade(play: Play, analysis: Analysis): Grade {
  const { board, hiding } = play;
  const position = positionOf(play);
  const reviewed = reviewMoves(play, analysis);
  const moves = reviewed.map(({ mistake, luck, variance }) => ({ mistake, luck, variance }));
  const left = !isSearchOver(board, position);
  const hasWorst = left && !isEndless(board);
  const payoff = hasWorst
    ? worstPayoff(board, hiding, position)
    : payoffAt(board, position) + (left ? Number(bestExpected(analysis.at(position)).toPrecision(4)) : 0);
  const mayYetErr = hasWorst && canErr(play);
  const mistakes =
    sum(moves.map(({ mistake }) => mistake)) + (mayYetErr ? worstMistakes(board, hiding, position, analysis) : 0);
  return {
    payoff,
    par: analysis.par,
    mistakes,
    luck: payoff - analysis.par - mistakes,
    moves,
    stake: stakeOf(reviewed),
    key: keyMoveOf(reviewed),
  };
}
