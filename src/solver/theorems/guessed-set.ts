// Single-look cost, and any cost game with one ball: Lidbetter, "Search games with multiple hidden objects" (2013).
// She opens k boxes drawn with the equalizing Hider's odds, then the rest in a random order.

import { normalized, range } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import type { Position } from '../../rules/position.js';
import { openableBoxes } from '../../rules/search.js';
import { equalizingChances, equalizingPayoff } from '../equalizing.js';
import { drawHiding } from '../odds.js';
import type { Searcher } from '../searcher.js';
import { sequenceSearcher, stage } from './sequences.js';

export function guessedSetSearcher(board: Board): Searcher {
  const { costs, k } = board;

  function odds(position: Position): number[] {
    const unopened = openableBoxes(board, position);
    const guessesLeft = k - (costs.length - unopened.length);
    const rest: Board = { ...board, look: 'single', costs: unopened.map((box) => costs[box]), k: guessesLeft };
    const weights = guessesLeft > 0 ? equalizingChances(rest) : unopened.map(() => 1);
    const chances = costs.map(() => 0);
    for (const [index, box] of unopened.entries()) chances[box] = weights[index];
    return normalized(chances);
  }

  return {
    begin(random) {
      const guess = drawHiding(board, { kind: 'equalizing' }, random);
      const stages = [1, 0].map((balls) => stage(range(costs.length).filter((box) => guess[box] === balls)));
      return sequenceSearcher(board, [{ weight: 1, stages }]).begin(random);
    },
    odds,
    // Her payoff is symmetric in her guess and the hiding, so she equalizes just as the Hider does (Lemma 12).
    expectedPayoff: () => equalizingPayoff(board),
  };
}
