// Two boxes under multi-look: Lidbetter and Lin, Lemma 3 and Theorem 5 for cost, and 3.2.1 for regret. In all three the
// Searcher opens the more expensive box up to some number of times, then the cheaper one until it is empty, then goes back.

import { highestFirst, normalized, range } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import type { Searcher } from '../searcher.js';
import { sequenceSearcher, stage } from './sequences.js';

function costRatio({ costs }: Board): number {
  return Math.min(...costs) / Math.max(...costs);
}

/** The equalizing chance that 0, 1, … of `balls` balls are in the cheaper box. */
function cheapBoxOdds(board: Board, balls: number): number[] {
  return normalized(range(balls + 1).map((inCheap) => costRatio(board) ** inCheap));
}

/** Theorem 5's b, at most k: the balls that the Hider spreads. The others go in the more expensive box for certain. */
export function ballsToSpread(board: Board): number {
  let balls = 1;
  // Lemma 4's f_m(r) is 1 less the sum of 1 - r^i up to m.
  let slack = costRatio(board);
  while (balls < board.k) {
    slack -= 1 - costRatio(board) ** (balls + 1);
    if (slack < 0) break;
    balls++;
  }
  return balls;
}

export function twoBoxHidings(board: Board): Hiding[] {
  const [, cheap] = highestFirst(board.costs);
  return range(ballsToSpread(board) + 1).map((inCheap) => [board.k - inCheap, board.k - inCheap].with(cheap, inCheap));
}

/** For each j, her chance of opening the more expensive box at most j times before she turns to the other. */
export function quotaOdds(board: Board): number[] {
  if (board.payoff === 'regret') return cheapBoxOdds(board, board.k);
  const spread = ballsToSpread(board);
  const equationSix = cheapBoxOdds(board, spread).map((chance) => Math.max(0, 1 - spread * chance));
  return [...Array<number>(board.k - spread).fill(0), ...equationSix];
}

export function twoBoxSearcher(board: Board): Searcher {
  const [costly, cheap] = highestFirst(board.costs);
  return sequenceSearcher(
    board,
    quotaOdds(board).map((weight, quota) => ({
      weight,
      stages: [stage([costly], quota), stage([cheap], board.k), stage([costly], board.k - quota)],
    })),
  );
}
