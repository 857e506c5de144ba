// Multi-look regret: the recursive search of Lidbetter and Lin, Theorem 9. She takes the boxes from last to first,
// opening each up to s times with the odds of equation (9), and goes back through them only if the first runs empty.
// Those odds telescope: the chance of opening a box once more depends only on the balls left, so s needs no memory.

import { drawIndex } from '../../common/random.js';
import type { Board } from '../../rules/board.js';
import { ballsLeft, type Hiding, type Position } from '../../rules/position.js';
import { type Ratios, ratioTable } from '../equalizing.js';
import type { Searcher } from '../searcher.js';

/**
 * By box and balls left, her chance of moving on. One less her chance of opening would cancel on lopsided costs, so the
 * difference behind it is built from positive terms: `falls[j]` is how far the ratio drops from j to j + 1.
 */
function passingChances({ costs, k }: Board, table: readonly Ratios[]): Float64Array[] {
  const falls = new Float64Array(k + 1);
  return costs.map((cost, box) => {
    const chances = new Float64Array(k + 1);
    let [carried, chanceEmpty] = [cost, 1];
    for (let left = 1; left <= k; left++) {
      const difference = carried + falls[left];
      if (box > 0) chances[left] = difference / table[box + 1][left];
      carried = chances[left] * cost;
      chanceEmpty *= table[box][left] / table[box + 1][left];
      falls[left] = chanceEmpty * difference;
    }
    return chances;
  });
}

export function recursiveSearcher(board: Board): Searcher {
  const { costs, k } = board;
  const table = ratioTable(costs, k, 'multi');
  const chanceToPass = passingChances(board, table);
  const chanceToOpen = (box: number, left: number): number =>
    box === 0 ? 1 : Math.min(1, table[box][left + 1] / table[box + 1][left]);

  function odds(position: Position): number[] {
    const { found, empty } = position;
    const left = ballsLeft(board, position);
    const chances = costs.map(() => 0);
    if (left === 0 || empty.every(Boolean)) return chances;
    if (empty[0]) return chances.with(empty.indexOf(false), 1);
    const reached = found.findIndex((balls, box) => balls > 0 || empty[box]);
    let passing = 1;
    for (let box = reached < 0 ? costs.length - 1 : reached; box >= 0; box--) {
      if (empty[box]) continue;
      chances[box] = passing * chanceToOpen(box, left);
      passing *= chanceToPass[box][left];
    }
    return chances;
  }

  /** Table 2, from the outermost search inward. */
  function expectedPayoff(hiding: Hiding): number {
    let left = k;
    let regret = 0;
    let noBallMissed = 1;
    let ballMissed = 0;
    for (let box = costs.length - 1; box >= 0; box--) {
      regret += ballMissed * costs[box];
      for (let ball = 0; ball < hiding[box]; ball++) {
        ballMissed += noBallMissed * chanceToPass[box][left];
        noBallMissed *= chanceToOpen(box, left--);
      }
      if (left > 0) regret += noBallMissed * chanceToOpen(box, left) * costs[box];
    }
    return regret;
  }

  return { begin: (random) => (position) => drawIndex(odds(position), random), odds, expectedPayoff };
}
