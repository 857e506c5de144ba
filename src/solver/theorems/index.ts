// Which result of Lidbetter and Lin, "Searching for Multiple Objects in Multiple Locations", solves a board.

import { type Board, isPlain } from '../../rules/board.js';
import type { Hiding } from '../../rules/position.js';
import { equalizingPayoff } from '../equalizing.js';
import { type HiderOdds, weighByCosts } from '../odds.js';
import type { Searcher } from '../searcher.js';
import { equalCostsSearcher } from './equal-costs.js';
import { guessedSetSearcher } from './guessed-set.js';
import { contestedBoxes, oneEmptyHidings, oneEmptySearcher } from './one-empty-box.js';
import { recursiveSearcher } from './recursive.js';
import { oneBallSearcher, randomOrderSearcher, twoBallSearcher } from './sequences.js';
import { ballsToSpread, twoBoxHidings, twoBoxSearcher } from './two-boxes.js';

/** Definition 13 mixes about 1.5 n² sequences. Past this many boxes the recursive search is far lighter. */
const MAX_TWO_BALL_BOXES = 20;

export const THEOREM_SEARCHERS = {
  'random-order': randomOrderSearcher,
  'equal-costs': equalCostsSearcher,
  'two-box-cost': twoBoxSearcher,
  'two-box-regret': twoBoxSearcher,
  'one-ball': oneBallSearcher,
  'two-balls': twoBallSearcher,
  recursive: recursiveSearcher,
  'guessed-set': guessedSetSearcher,
  'one-empty-box': oneEmptySearcher,
} satisfies Record<string, (board: Board) => Searcher>;

export type TheoremSearcher = keyof typeof THEOREM_SEARCHERS;

export type TheoremName =
  | 'one hiding'
  | 'symmetry'
  | 'Theorem 2'
  | 'Lemma 3'
  | 'Theorem 5'
  | 'Theorem 9'
  | 'Section 3.2.2'
  | 'Lemma 16'
  | 'Theorem 18'
  | 'Lidbetter 2013';

export interface Theorem {
  readonly name: TheoremName;
  readonly searcher: TheoremSearcher;
}

function multiRegretSearcher({ costs, k }: Board): TheoremSearcher {
  if (k === 1) return 'one-ball';
  if (costs.length === 2) return 'two-box-regret';
  return k === 2 && costs.length <= MAX_TWO_BALL_BOXES ? 'two-balls' : 'recursive';
}

export function theoremFor(board: Board): Theorem | undefined {
  if (!isPlain(board)) return undefined;
  const { costs, k, look, payoff } = board;
  const n = costs.length;
  const equalCosts = costs.every((cost) => cost === costs[0]);
  if (n === 1 || (look === 'single' && k === n)) return { name: 'one hiding', searcher: 'random-order' };
  if (look === 'multi' && payoff === 'regret') return { name: 'Theorem 9', searcher: multiRegretSearcher(board) };
  if (look === 'single' && payoff === 'regret') {
    if (equalCosts) return { name: 'symmetry', searcher: 'random-order' };
    if (k === 1) return { name: 'Section 3.2.2', searcher: 'one-ball' };
    if (k < n - 1) return undefined;
    return { name: contestedBoxes(board).length === n ? 'Lemma 16' : 'Theorem 18', searcher: 'one-empty-box' };
  }
  if (look === 'multi' && equalCosts) return { name: 'Theorem 2', searcher: 'equal-costs' };
  if (look === 'multi' && n === 2) {
    return { name: ballsToSpread(board) === k ? 'Lemma 3' : 'Theorem 5', searcher: 'two-box-cost' };
  }
  return look === 'single' || k === 1 ? { name: 'Lidbetter 2013', searcher: 'guessed-set' } : undefined;
}

export function theoremValue(board: Board, { name }: Theorem): number {
  if (name === 'Theorem 5') {
    const spread = ballsToSpread(board);
    return (board.k - spread) * Math.max(...board.costs) + equalizingPayoff({ ...board, k: spread });
  }
  if (name === 'Theorem 18') {
    const costs = contestedBoxes(board).map((box) => board.costs[box]);
    return equalizingPayoff({ ...board, costs, k: costs.length - 1 });
  }
  return equalizingPayoff(board);
}

export function theoremHider(board: Board, { name }: Theorem): HiderOdds {
  const keptTo = (hidings: readonly Hiding[]): HiderOdds => ({ kind: 'listed', hidings: weighByCosts(board, hidings) });
  if (name === 'Theorem 5') return keptTo(twoBoxHidings(board));
  if (name === 'Theorem 18') return keptTo(oneEmptyHidings(board));
  return { kind: 'equalizing' };
}
