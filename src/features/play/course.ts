// The lessons. Their hidings are scripted, so that each makes its point. Which moves are wrong is up to the solver.

import type { Board } from '../../rules/board.js';
import type { PhraseId } from '../../words/words.js';

type LessonName<Id> = Id extends `lessons.${infer Name}.topic` ? Name : never;

export interface Lesson {
  /** Its words are in lessons.json, under this. */
  readonly name: LessonName<PhraseId>;
  readonly board: Pick<Board, 'costs' | 'k'> & Partial<Board>;
  /** The box of each ball, from 1. */
  readonly balls: readonly number[];
  /** Tenths, and the boxes that they go to. Without them, the Hider is the optimal one. */
  readonly odds?: readonly (readonly [tenths: number, ...balls: number[]])[];
  /** Boxes that have been opened for the player. */
  readonly opened?: readonly number[];
}

export const LESSONS: readonly Lesson[] = [
  {
    name: 'price',
    board: { k: 1, costs: [6, 2, 3] },
    balls: [1],
    odds: [
      [5, 1],
      [3, 2],
      [2, 3],
    ],
  },
  {
    name: 'clue',
    board: { k: 2, costs: [1, 3, 4, 5], look: 'single' },
    balls: [3, 4],
    odds: [
      [5, 1, 2],
      [3, 3, 4],
      [2, 1, 3],
    ],
  },
  {
    name: 'twice',
    board: { k: 2, costs: [4, 3, 5] },
    balls: [2, 2],
    odds: [
      [6, 2, 2],
      [2, 1, 2],
      [2, 1, 3],
    ],
  },
  {
    name: 'regret',
    board: { k: 2, costs: [2, 8, 3, 7], look: 'single', payoff: 'regret' },
    balls: [2, 4],
    odds: [
      [8, 2, 4],
      [1, 1, 2],
      [1, 1, 3],
    ],
  },
  {
    name: 'habits',
    board: { k: 2, costs: [2, 3, 5, 6] },
    balls: [3, 4],
    odds: [
      [6, 3, 4],
      [3, 4, 4],
      [1, 1, 2],
    ],
  },
  { name: 'surprise', board: { k: 2, costs: [10, 9, 1, 1] }, balls: [2, 3], opened: [3] },
  {
    name: 'walk',
    board: { k: 1, costs: [2, 2, 2, 2], walk: 2 },
    balls: [4],
    odds: [
      [5, 4],
      [3, 1],
      [2, 2],
    ],
  },
  {
    name: 'budget',
    board: { k: 1, costs: [2, 5, 5], budget: 10 },
    balls: [3],
    odds: [
      [4, 2],
      [4, 3],
      [2, 1],
    ],
  },
  {
    name: 'plan',
    board: { k: 1, costs: [1, 2, 3] },
    balls: [2],
    odds: [
      [7, 3],
      [3, 2],
    ],
  },
];
