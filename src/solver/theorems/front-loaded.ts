// The Hider who proves the lower bound of an open game at any size: the equalizing odds, kept to the hidings with at
// least so many balls in the first so many boxes of the natural order. docs/solver.md has the argument.

import { drawIndex, type Random } from '../../common/random.js';
import { range, sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { afterOpening, ballsLeft, type Hiding, type Position, startPosition } from '../../rules/position.js';
import { openableBoxes } from '../../rules/search.js';
import { drawEqualizing } from '../equalizing.js';
import type { Analysis, BoxOutlook } from '../outlook.js';

export interface FrontLoaded {
  readonly kind: 'front-loaded';
  /** The boxes in front, which hold at least `balls`. */
  readonly front: readonly number[];
  readonly balls: number;
}

export function isFrontLoaded(hiding: Hiding, { front, balls }: FrontLoaded): boolean {
  return sum(front.map((box) => hiding[box])) >= balls;
}

/** For 0 to k + 1 balls: the sum of all products of that many costs. On a board that can be played, they stay in range. */
function productSums({ costs, k, look }: Board, boxes: readonly number[]): Float64Array {
  const sums = new Float64Array(k + 2).fill(1, 0, 1);
  for (const box of boxes) {
    if (look === 'multi') for (let balls = 1; balls <= k + 1; balls++) sums[balls] += costs[box] * sums[balls - 1];
    else for (let balls = k + 1; balls > 0; balls--) sums[balls] += costs[box] * sums[balls - 1];
  }
  return sums;
}

function sidesOf(boxes: readonly number[], { front }: FrontLoaded): number[][] {
  return [true, false].map((isFront) => boxes.filter((box) => front.includes(box) === isFront));
}

export function drawFrontLoaded(board: Board, odds: FrontLoaded, random: Random): Hiding {
  const sides = sidesOf(range(board.costs.length), odds);
  const [front, back] = sides.map((boxes) => productSums(board, boxes));
  const weights = range(board.k + 1).map((balls) => (balls < odds.balls ? 0 : front[balls] * back[board.k - balls]));
  const inFront = drawIndex(weights, random);
  const hiding = board.costs.map(() => 0);
  for (const [side, boxes] of sides.entries()) {
    const part = { ...board, costs: boxes.map((box) => board.costs[box]), k: side === 0 ? inFront : board.k - inFront };
    for (const [place, balls] of drawEqualizing(part, random).entries()) hiding[boxes[place]] = balls;
  }
  return hiding;
}

/** For multi-look cost and single-look regret. */
export function analyseFrontLoaded(board: Board, odds: FrontLoaded): Analysis {
  /** The weight of the ways to hide the balls that are left, and the best reply's further payoff times that weight. */
  function ahead(position: Position): { weight: number; payoff: number } {
    const left = ballsLeft(board, position);
    const owed = Math.max(0, odds.balls - sum(odds.front.map((box) => position.found[box])));
    if (owed > left) return { weight: 0, payoff: 0 };
    const [front, back] = sidesOf(openableBoxes(board, position), odds).map((boxes) => productSums(board, boxes));
    let [weight, payoff] = [0, (left - owed) * front[owed] * back[left + 1 - owed]];
    for (let inFront = owed; inFront <= left; inFront++) {
      weight += front[inFront] * back[left - inFront];
      payoff += left * front[inFront + 1] * back[left - inFront];
    }
    return { weight, payoff };
  }

  function outlook(position: Position, box: number): BoxOutlook {
    const cost = board.costs[box];
    const [hit, miss] = [true, false].map((foundBall) => ahead(afterOpening(position, box, foundBall)));
    const weight = cost * hit.weight + miss.weight;
    const charged = board.payoff === 'cost' ? weight : miss.weight;
    const expected = (cost * charged + cost * hit.payoff + miss.payoff) / weight;
    return { box, chance: (cost * hit.weight) / weight, expected };
  }

  const start = ahead(startPosition(board));
  return {
    par: start.payoff / start.weight,
    at: (position) => openableBoxes(board, position).map((box) => outlook(position, box)),
  };
}
