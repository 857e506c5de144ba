import { drawOne, type Random, seededRandom } from '../../common/random.js';
import { type Board, isEndless, rulesOf } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import { openableBoxes, payoffAt } from '../../rules/search.js';
import { missesAt } from '../../rules/variants/detect.js';
import { drawHiding } from '../odds.js';
import { playOut, type Search } from '../searcher.js';
import { type Solution, searcherOf } from '../solution.js';

export const SIMULATED_HIDERS = ['optimal', 'equalizing', 'uniform'] as const;
export const SIMULATED_SEARCHERS = ['optimal', 'random', 'cheapest', 'dearest'] as const;

/** With fewer, the normal approximation behind the interval is too rough. */
export const MIN_GAMES = 30;
const USUAL_GAMES = 10_000;
const USUAL_WORK = 10_000_000;
const Z_95 = 1.959964;

export interface Pairing {
  readonly hider: (typeof SIMULATED_HIDERS)[number];
  readonly searcher: (typeof SIMULATED_SEARCHERS)[number];
}

export interface SimulationPlan {
  readonly pairings: readonly Pairing[];
  /** For each pairing. */
  readonly games: number;
  readonly seed: string;
  onGame(): void;
}

/** The mean payoff, and the ends of its 95% confidence interval. */
export interface PairingResult extends Pairing {
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

/** As many games as take about a second, so fewer on large boards. */
export function usualGames(board: Board): number {
  const { costs, k } = board;
  const looks = (costs.length + k) / Math.min(...costs.map((_, box) => rulesOf(board).sight(box))) ** 2;
  return Math.max(MIN_GAMES, Math.min(USUAL_GAMES, Math.round(USUAL_WORK / (costs.length * looks))));
}

function hiders(board: Board, solution: Solution): Record<Pairing['hider'], (random: Random) => Hiding> {
  const withEqualCosts = { ...board, costs: board.costs.map(() => 1) };
  return {
    optimal: (random) => drawHiding(board, solution.hider, random),
    equalizing: (random) => drawHiding(board, { kind: 'equalizing' }, random),
    uniform: (random) => drawHiding(withEqualCosts, { kind: 'equalizing' }, random),
  };
}

function searchers(board: Board, solution: Solution): Record<Pairing['searcher'], (random: Random) => Search> {
  const { costs } = board;
  // A box that has missed waits for the others, or she would open an empty one for ever.
  const byCost =
    (sign: number): Search =>
    (position) => {
      const misses = missesAt(position);
      const isAhead = (box: number, best: number): boolean =>
        (misses[box] - misses[best] || sign * (costs[box] - costs[best])) < 0;
      return openableBoxes(board, position).reduce((best, box) => (isAhead(box, best) ? box : best));
    };
  return {
    optimal: searcherOf(board, solution.searcher).begin,
    random: (random) => (position) => {
      const boxes = openableBoxes(board, position);
      return drawOne(boxes, random);
    },
    cheapest: () => byCost(1),
    dearest: () => byCost(-1),
  };
}

export function simulate(board: Board, solution: Solution, plan: SimulationPlan): PairingResult[] {
  const { pairings, games, seed, onGame } = plan;
  const [hide, begin] = [hiders(board, solution), searchers(board, solution)];
  return pairings.map(({ hider, searcher }) => {
    // A stream of its own, so that a pairing comes out the same whichever others are played.
    const random = seededRandom(`${seed}:${hider}:${searcher}`);
    let [mean, squares] = [0, 0];
    for (let game = 1; game <= games; game++) {
      const draws = isEndless(board) ? `${random()}` : undefined;
      const paid = payoffAt(board, playOut(board, begin[searcher](random), hide[hider](random), draws).end);
      // Welford's update, which does not cancel when payoffs are large and alike.
      const gap = paid - mean;
      mean += gap / game;
      squares += gap * (paid - mean);
      onGame();
    }
    const margin = Z_95 * Math.sqrt(squares / (games - 1) / games);
    return { hider, searcher, mean, low: Math.max(0, mean - margin), high: mean + margin };
  });
}
