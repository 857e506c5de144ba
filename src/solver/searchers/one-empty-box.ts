// Single-look regret with k = n - 1: Lidbetter and Lin, Lemma 16 and Theorem 18. One box is empty, and the Searcher's
// only real choice is which to keep for last.

import type { Board, Hiding } from '../board.js';
import { dearestFirst, sum } from '../vectors.js';
import type { Searcher } from './searcher.js';
import { sequenceSearcher, stage } from './sequences.js';

/** Theorem 18's b dearest boxes: the only ones worth leaving empty. */
export function contestedBoxes({ costs }: Board): number[] {
  const boxes = dearestFirst(costs);
  let reciprocals = 0;
  for (const [dearer, box] of boxes.entries()) {
    if (reciprocals < (dearer - 1) / costs[box]) return boxes.slice(0, dearer);
    reciprocals += 1 / costs[box];
  }
  return boxes;
}

export function oneEmptyHidings(board: Board): Hiding[] {
  return contestedBoxes(board).map((empty) => board.costs.map((_, box) => (box === empty ? 0 : 1)));
}

export function oneEmptySearcher(board: Board): Searcher {
  const { costs } = board;
  const contested = contestedBoxes(board);
  const cheapBoxes = stage(dearestFirst(costs).slice(contested.length));
  const value = (contested.length - 1) / sum(contested.map((box) => 1 / costs[box]));
  return sequenceSearcher(
    board,
    contested.map((last, index) => ({
      weight: Math.max(0, 1 - value / costs[last]),
      stages: [cheapBoxes, stage(contested.toSpliced(index, 1)), stage([last])],
    })),
  );
}
