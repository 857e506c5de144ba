// Both sides of a plain board that is too large to solve while a player waits.

import type { Board } from '../rules/board.js';
import { unavoidablePayoff } from './numeric/hiding-list.js';
import type { Searcher } from './searcher.js';
import { type Answer, searcherOf } from './solution.js';
import { bestFrontLoaded, turnByTurnBounds } from './theorems/bounds.js';

export function nearBestHider(board: Board): Answer {
  return { ...turnByTurnBounds(board), method: 'bounds', hider: bestFrontLoaded(board).odds };
}

/** The Searcher who is optimal for the other payoff, which differs only by the prices of the balls' own boxes. */
export function nearBestSearcher(board: Board): Searcher {
  const isCost = board.payoff === 'cost';
  const kind = isCost ? 'recursive' : 'guessed-set';
  const searcher = searcherOf({ ...board, payoff: isCost ? 'regret' : 'cost' }, { kind });
  const ballsCost: Searcher['expectedPayoff'] = (hiding) => unavoidablePayoff({ ...board, payoff: 'cost' }, hiding);
  const expectedPayoff: Searcher['expectedPayoff'] = (hiding) =>
    Math.max(0, searcher.expectedPayoff(hiding) + (isCost ? 1 : -1) * ballsCost(hiding));
  return { ...searcher, expectedPayoff };
}
