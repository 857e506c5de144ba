import { sum } from '../common/vectors.js';
import type { Board } from '../rules/board.js';
import { afterOpening, findsBall, type Hiding, type Position, startPosition } from '../rules/position.js';
import { openableBoxes } from '../rules/search.js';

/** What a player may remember of the game before. */
export interface Memory {
  readonly firstBox?: number;
  readonly hiding?: Hiding;
}

/** A way of playing: a softmax over how much each box draws the player. */
export interface Habit {
  readonly pull: (board: Board, memory: Memory, box: number) => number;
  /** Added for each ball that a box has given: some players dig on, and some move along. */
  readonly loyalty: number;
}

/** Anyone does something else now and then, so one odd move rules no habit out. */
export const LAPSE = 0.03;

const costRank: Habit['pull'] = ({ costs }, _, box) => costs.filter((cost) => cost < costs[box]).length;
const place: Habit['pull'] = (_, __, box) => box;
const wasOpenedFirst: Habit['pull'] = (_, { firstBox }, box) => Number(box === firstBox);
const heldBall: Habit['pull'] = (_, { hiding }, box) => Number(Boolean(hiding?.[box]));

function scaled(pull: Habit['pull'], strengths: readonly number[]): Habit['pull'][] {
  return strengths.map((strength) => (board, memory, box) => strength * pull(board, memory, box));
}

const PULLS = [
  ...scaled(place, [0]),
  ...[costRank, place].flatMap((pull) => scaled(pull, [-5, -0.7, 0.7, 5])),
  ...[wasOpenedFirst, heldBall].flatMap((pull) => scaled(pull, [-4, 4])),
];

export const HABITS: readonly Habit[] = PULLS.flatMap((pull) => [-30, 0, 3].map((loyalty) => ({ pull, loyalty })));

/** The odds of opening each box in a position. */
export type Policy = (position: Position) => number[];

export function policyOf({ pull, loyalty }: Habit, board: Board, memory: Memory): Policy {
  const pulls = board.costs.map((_, box) => pull(board, memory, box));
  return (position) => {
    const openable = openableBoxes(board, position);
    const scores = openable.map((box) => pulls[box] + loyalty * position.found[box]);
    const highest = Math.max(...scores);
    const weights = scores.map((score) => Math.exp(score - highest));
    const total = sum(weights);
    const odds = board.costs.map(() => 0);
    for (const [index, box] of openable.entries()) odds[box] = weights[index] / total;
    return odds;
  };
}

/** The policy's expected payoff against one hiding. Moves too rare to matter are left out. */
export function expectedPayoff(board: Board, policy: Policy, hiding: Hiding): number {
  // With the hiding fixed, a position is how often each box has been opened.
  const strides = hiding.map((_, box) => hiding.slice(0, box).reduce((stride, balls) => stride * (balls + 2), 1));
  const known = new Map<number, number>();
  const from = (position: Position, key: number, ballsLeft: number): number => {
    let expected = 0;
    for (const [box, odds] of policy(position).entries()) {
      if (odds < 1e-4) continue;
      const foundBall = findsBall(hiding, position, box);
      const charged = board.payoff === 'cost' || !foundBall ? board.costs[box] : 0;
      const left = ballsLeft - Number(foundBall);
      const next = key + strides[box];
      const ahead = left === 0 ? 0 : (known.get(next) ?? from(afterOpening(position, box, foundBall), next, left));
      expected += odds * (charged + ahead);
    }
    known.set(key, expected);
    return expected;
  };
  return from(startPosition(board), 0, board.k);
}

export interface PastGame {
  readonly board: Board;
  readonly hiding: Hiding;
  /** At least one. */
  readonly moves: readonly number[];
  /** The optimal Searcher's odds before each move. Absent on large boards, where even odds stand in. */
  readonly optimalOdds?: readonly (readonly number[])[];
}
