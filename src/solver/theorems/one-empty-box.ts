// Single-look regret with k = n - 1: Lidbetter and Lin, Lemma 16 and Theorem 18. One box is empty, and the Searcher's
// only real choice is which to keep for last.

import { highestFirst, sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import type { Searcher } from '../searcher.js';
import { sequenceSearcher, stage } from './sequences.js';

/** Theorem 18's b most expensive boxes: the only ones worth leaving empty. */
export function contestedBoxes({ costs }: Board): number[] {
  const boxes = highestFirst(costs);
  let reciprocals = 0;
  for (const [above, box] of boxes.entries()) {
    if (reciprocals < (above - 1) / costs[box]) return boxes.slice(0, above);
    reciprocals += 1 / costs[box];
  }
  return boxes;
}

export function oneEmptyHidings(board: Board): Hiding[] {
  return contestedBoxes(board).map((empty) => board.costs.map((_, box) => (box === empty ? 0 : 1)));
}

/** Equation (13): each box's chance of being kept for last. */
export function lastBoxOdds(board: Board): number[] {
  const contested = new Set(contestedBoxes(board));
  const value = (contested.size - 1) / sum([...contested].map((box) => 1 / board.costs[box]));
  return board.costs.map((cost, box) => (contested.has(box) ? Math.max(0, 1 - value / cost) : 0));
}

export function oneEmptySearcher(board: Board): Searcher {
  const contested = contestedBoxes(board);
  const cheapBoxes = stage(highestFirst(board.costs).slice(contested.length));
  const odds = lastBoxOdds(board);
  return sequenceSearcher(
    board,
    contested.map((last, index) => ({
      weight: odds[last],
      stages: [cheapBoxes, stage(contested.toSpliced(index, 1)), stage([last])],
    })),
  );
}
