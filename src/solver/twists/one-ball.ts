// One ball, and looks that miss. Always opening the box with the best chance for its price is a best reply (Blackwell).

import { dot } from '../../common/vectors.js';
import { type Board, rulesOf } from '../../rules/board.js';
import type { Column } from '../numeric/columns/column-generation.js';
import { depthsFor, ONE_BALL_CUTOFF } from './limits.js';
import { NO_STEP, type Plan, randomFinish } from './plans.js';

export interface Sweep {
  readonly boxes: number[];
  /** Per box: the regret against a ball there, counting only the games in which these looks find it. */
  readonly regrets: Float64Array;
  readonly spent: number;
}

/** Each box's first looks, in the order with the least regret. Leaving out the later ones only helps her. */
export function bestSweep(board: Board, odds: ArrayLike<number>): Sweep {
  const { costs } = board;
  const sights = costs.map((_, box) => rulesOf(board).sight(box));
  const looksLeft = depthsFor(board, ONE_BALL_CUTOFF);
  const chances = Float64Array.from(sights);
  const worth = chances.map((chance, box) => (odds[box] * chance) / costs[box]);
  const [boxes, regrets] = [[] as number[], new Float64Array(costs.length)];
  for (let spent = 0; ; ) {
    let box = 0;
    for (let other = 1; other < worth.length; other++) if (worth[other] > worth[box]) box = other;
    if (worth[box] < 0) return { boxes, regrets, spent };
    boxes.push(box);
    regrets[box] += chances[box] * spent;
    spent += costs[box];
    chances[box] *= 1 - sights[box];
    worth[box] = --looksLeft[box] > 0 ? worth[box] * (1 - sights[box]) : -1;
  }
}

export function oneBallReplies(board: Board): (odds: Float64Array) => Column<Plan> {
  const { costs, payoff } = board;
  const { sight } = rulesOf(board);
  const unseen = depthsFor(board, ONE_BALL_CUTOFF).map((looks, box) => (1 - sight(box)) ** looks);
  const end = { found: costs.map(() => 0), empty: costs.map((_, box) => sight(box) === 1) };
  const finish = randomFinish({ ...board, payoff: 'regret' });
  const afterwards = unseen.map((chance, box) => (chance > 0 ? finish(end.found.with(box, 1), end) : 0));
  let chain: Omit<Plan, 'box'> | undefined;
  return (odds) => {
    const { boxes, regrets, spent } = bestSweep(board, odds);
    const floors = regrets.map((regret, box) => regret + (payoff === 'cost' ? costs[box] : 0));
    chain ??= {
      ifBall: boxes.map(() => NO_STEP),
      ifNone: boxes.map((_, step) => (step + 1 < boxes.length ? step + 1 : NO_STEP)),
    };
    return {
      reply: { ...chain, box: boxes },
      payoffs: floors.map((floor, box) => floor + unseen[box] * (spent + afterwards[box])),
      floor: dot(odds, floors),
    };
  };
}
