// payoff = par + mistakes + luck, split move by move as backgammon programs do.

import { sum } from '../common/vectors.js';
import { type Board, isEndless, isPlain } from '../rules/board.js';
import { findsBall, type Hiding, type Position, positionKey } from '../rules/position.js';
import {
  chargeOf,
  isSearchOver,
  openableBoxes,
  payoffAt,
  positionAfter,
  replay,
  type Turn,
  takeTurn,
} from '../rules/search.js';
import type { HiderOdds } from '../solver/odds.js';
import { type Analysis, type BoxOutlook, bestExpected } from '../solver/outlook.js';
import { type RatedBox, rateBoxes, topBy } from './choices.js';
import { boxToName } from './judge.js';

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
    key: keyMoveOf(board, reviewed),
  };
}

/** The move that mattered most, and the box to hold against it: a better one, or else the most tempting wrong one. */
export interface KeyMove {
  readonly move: number;
  readonly other: number;
  /** What the worse of the two boxes loses. */
  readonly gap: number;
}

/** Nothing if no move could have been wrong. */
function keyMoveOf(board: Board, moves: readonly ReviewedMove[]): KeyMove | undefined {
  const [worst] = topBy(moves, ({ mistake }) => mistake);
  if (worst?.mistake > 0) {
    return { move: moves.indexOf(worst), other: boxToName(worst.options, board, worst.before).box, gap: worst.mistake };
  }
  const traps = moves.flatMap(({ options }, move) =>
    options.filter(({ mistake }) => mistake > 0).map((option) => ({ move, ...option })),
  );
  // Passing over a box that cannot hold a ball is no feat, so it is named only where there was no other.
  const [trap] = traps.sort((one, other) => other.chance * other.mistake - one.chance * one.mistake);
  return trap && { move: trap.move, other: trap.box, gap: trap.mistake };
}

// What a game that is left counts as. No way of finishing does worse, so leaving never pays.

/** Enough to follow every route on boards of up to 8 boxes and 4 balls; larger ones keep the worst so far. */
const ROUTES_KEPT = 400;

type Loss = (turn: Turn) => number;

/** The most that the remaining turns' losses could add up to, with the balls where they are. */
function worstTotal(board: Board, hiding: Hiding, from: Position, lossesAt: (position: Position) => Loss): number {
  let worst = Number.NEGATIVE_INFINITY;
  let routes = [{ position: from, total: 0 }];
  while (routes.length > 0) {
    const longer = new Map<string, (typeof routes)[number]>();
    for (const route of routes) {
      const lossOf = lossesAt(route.position);
      for (const box of openableBoxes(board, route.position)) {
        const turn = takeTurn(board, hiding, route.position, box);
        const [key, total] = [positionKey(turn.after), route.total + lossOf(turn)];
        if (isSearchOver(board, turn.after)) worst = Math.max(worst, total);
        else if (total > (longer.get(key)?.total ?? -Infinity)) longer.set(key, { position: turn.after, total });
      }
    }
    routes = [...longer.values()].sort((one, other) => other.total - one.total).slice(0, ROUTES_KEPT);
  }
  return worst;
}

export function worstPayoff(board: Board, hiding: Hiding, from: Position): number {
  if (!isPlain(board))
    return payoffAt(board, from) + worstTotal(board, hiding, from, () => (turn) => chargeOf(board, turn));
  // Every box is opened until it shows empty, except the one that gives the last ball.
  const holdingMore = [...hiding.keys()].filter((box) => findsBall(hiding, from, box));
  const last = holdingMore.reduce((cheapest, box) => (board.costs[box] < board.costs[cheapest] ? box : cheapest));
  const empty = hiding.map((balls, box) => (board.look === 'multi' ? box !== last : balls === 0));
  return payoffAt(board, { found: hiding, empty });
}

export function worstMistakes(board: Board, hiding: Hiding, from: Position, analysis: Analysis): number {
  return worstTotal(board, hiding, from, (position) => {
    const mistakes = new Map(rateBoxes(analysis.at(position)).map(({ box, mistake }) => [box, mistake]));
    return ({ box }) => mistakes.get(box) ?? 0;
  });
}
