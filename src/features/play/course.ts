// The lessons. Their hidings are scripted, so that each makes its point. Which moves are wrong is up to the solver.

import type { Board } from '../../rules/board.js';

export interface Lesson {
  readonly topic: string;
  readonly intro: string;
  readonly takeaway: string;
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
    topic: 'Chance and price',
    intro: 'A ball is in one box, and you pay for each that you open. Pick the best chance for its price.',
    takeaway: 'The likeliest box is not always the best. Divide its chance by its price.',
    board: { k: 1, costs: [6, 2, 3] },
    balls: [1],
    odds: [
      [5, 1],
      [3, 2],
      [2, 3],
    ],
  },
  {
    topic: 'An empty box is a clue',
    intro: 'Two balls now. Watch the odds change as you open boxes.',
    takeaway: 'One cheap look at box 1 ruled out box 2 as well.',
    board: { k: 2, costs: [1, 3, 4, 5], look: 'single' },
    balls: [3, 4],
    odds: [
      [5, 1, 2],
      [3, 3, 4],
      [2, 1, 3],
    ],
  },
  {
    topic: 'Look twice',
    intro: 'A box can hold both balls (“2+2”), and gives up one at a time.',
    takeaway: 'A box that gave a ball may hold another.',
    board: { k: 2, costs: [4, 3, 5] },
    balls: [2, 2],
    odds: [
      [6, 2, 2],
      [2, 1, 2],
      [2, 1, 3],
    ],
  },
  {
    topic: 'Regret',
    intro: 'Here only misses cost. Their prices add up to your regret.',
    takeaway: 'A likely box risks little, whatever its price.',
    board: { k: 2, costs: [2, 8, 3, 7], look: 'single', payoff: 'regret' },
    balls: [2, 4],
    odds: [
      [8, 2, 4],
      [1, 1, 2],
      [1, 1, 3],
    ],
  },
  {
    topic: 'Habits get punished',
    intro: 'This Hider expects you to open cheap boxes first, and hid to make that hurt.',
    takeaway: 'In ranked games the Hider learns your own habits. Keep changing your route.',
    board: { k: 2, costs: [2, 3, 5, 6] },
    balls: [3, 4],
    odds: [
      [6, 3, 4],
      [3, 4, 4],
      [1, 1, 2],
    ],
  },
  {
    topic: 'A surprise',
    intro: 'Here the best Hider never puts both balls in the cheap boxes. You have found one in box 3.',
    takeaway:
      'Each cheap box is worth a look, until one pays off. Lidbetter and Lin found no simple rule for such boards.',
    board: { k: 2, costs: [10, 9, 1, 1] },
    balls: [2, 3],
    opened: [3],
  },
  {
    topic: 'Walking',
    intro: 'Each step along the row now costs 2. You start at the flag.',
    takeaway: 'Look on your way: coming back costs more.',
    board: { k: 1, costs: [2, 2, 2, 2], walk: 2 },
    balls: [4],
    odds: [
      [5, 4],
      [3, 1],
      [2, 2],
    ],
  },
  {
    topic: 'A budget',
    intro: 'You have only 10 to spend. Give yourself the best chance of finding the ball.',
    takeaway: 'Plan the whole budget: a cheap box can leave too little for a good one.',
    board: { k: 1, costs: [2, 5, 5], budget: 10 },
    balls: [3],
    odds: [
      [4, 2],
      [4, 3],
      [2, 1],
    ],
  },
];
