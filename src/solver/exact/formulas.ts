// The paper's theorems in integers. No choice between two cases is left to a double.

import { range } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { ballsLeft, type Hiding, type Position } from '../../rules/position.js';
import { openableBoxes } from '../../rules/search.js';
import type { Theorem } from '../theorems/index.js';
import { excess, type Fraction, sweepOrder, total, type WholeBoard } from './integers.js';

/** A Searcher's weight for each box. */
export type Weights = (position: Position) => readonly bigint[];

/** The paper's T_j, or under single-look S_j, for j from 0 to k + 1. */
function productSums({ costs, k, look }: Pick<WholeBoard, 'costs' | 'k' | 'look'>): bigint[] {
  const sums = range(k + 2).map((balls) => BigInt(balls === 0));
  const rising = range(k + 2).slice(1);
  const counts = look === 'multi' ? rising : rising.toReversed();
  for (const cost of costs) for (const balls of counts) sums[balls] += cost * sums[balls - 1];
  return sums;
}

function equalizingPayoff(board: WholeBoard): Fraction {
  const { costs, k, look, payoff } = board;
  const [here, next] = productSums(board).slice(k);
  return (look === 'multi') === (payoff === 'cost') ? [BigInt(k) * next, here] : [total(costs) * here - next, here];
}

/** The equalizing Hider on the hidings that he `uses`, and what he gets. */
interface Hider {
  readonly value: Fraction;
  uses(hiding: Hiding): boolean;
}

/** Theorem 5: some balls go in the more expensive box for certain. */
function twoBoxHiders(board: WholeBoard): Hider[] {
  const [[costly], sums] = [sweepOrder(board), productSums(board)];
  return range(board.k).map((certain) => {
    const spread = board.k - certain;
    return {
      value: [BigInt(certain) * board.costs[costly] * sums[spread] + BigInt(spread) * sums[spread + 1], sums[spread]],
      uses: (hiding) => hiding[costly] >= certain,
    };
  });
}

/** Theorem 18: some of the cheapest boxes hold a ball for certain. */
function oneEmptyHiders(board: WholeBoard): Hider[] {
  const order = sweepOrder(board);
  return range(board.k).map((certain) => ({
    value: equalizingPayoff({
      ...board,
      costs: order.slice(certain).map((box) => board.costs[box]),
      k: board.k - certain,
    }),
    uses: (hiding) => order.indexOf(hiding.indexOf(0)) >= certain,
  }));
}

export function theoremHider(board: WholeBoard, { searcher }: Theorem): Hider {
  if (searcher !== 'two-box-cost' && searcher !== 'one-empty-box')
    return { value: equalizingPayoff(board), uses: () => true };
  const hiders = searcher === 'two-box-cost' ? twoBoxHiders(board) : oneEmptyHiders(board);
  return hiders.reduce((best, other) => (excess(other.value, best.value) > 0n ? other : best));
}

/** Lidbetter 2013: each box by its chance of being in the rest of her guess. */
function guessedSet(board: Board, { costs }: WholeBoard): Weights {
  return (position) => {
    const boxes = openableBoxes(board, position);
    const guesses = board.k - (costs.length - boxes.length);
    const others = (box: number): bigint[] => boxes.filter((other) => other !== box).map((other) => costs[other]);
    const weightOf = (box: number): bigint =>
      guesses > 0 ? costs[box] * productSums({ costs: others(box), k: guesses, look: 'single' })[guesses - 1] : 1n;
    return costs.map((_, box) => (boxes.includes(box) ? weightOf(box) : 0n));
  };
}

/** Theorem 9, as in theorems/recursive.ts. */
function recursive(board: Board, { costs, k }: WholeBoard): Weights {
  const sums = range(costs.length + 1).map((boxes) => productSums({ costs: costs.slice(0, boxes), k, look: 'multi' }));
  return (position) => {
    const { found, empty } = position;
    let weights = costs.map(() => 0n);
    if (empty[0]) return weights.with(empty.indexOf(false), 1n);
    const [left, reached] = [ballsLeft(board, position), found.findIndex((balls, box) => balls > 0 || empty[box])];
    let passing = 1n;
    for (let box = reached < 0 ? costs.length - 1 : reached; box > 0; box--) {
      if (empty[box]) continue;
      const [opens, outOf] = [sums[box][left + 1] * sums[box + 1][left - 1], sums[box][left] * sums[box + 1][left]];
      weights = weights.map((weight) => weight * outOf).with(box, passing * opens);
      passing *= outOf - opens;
    }
    return weights.with(0, passing);
  };
}

/** Nothing for three theorems whose Searchers the prover finds as quickly. */
export function theoremSearcher(board: Board, whole: WholeBoard, { searcher }: Theorem): Weights | undefined {
  if (searcher === 'random-order') {
    return (position) => board.costs.map((_, box) => BigInt(openableBoxes(board, position).includes(box)));
  }
  if (board.look === 'multi' && board.k > 1) return board.payoff === 'regret' ? recursive(board, whole) : undefined;
  if (board.payoff === 'cost') return guessedSet(board, whole);
  return board.k === 1 ? recursive(board, whole) : undefined;
}
