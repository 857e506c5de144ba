import type { Board } from '../../rules/board.js';
import { rulesOf } from '../../rules/board.js';
import type { Hiding, Position } from '../../rules/position.js';
import { afterOpening, findsBall, positionKey } from '../../rules/position.js';
import { openableBoxes } from '../../rules/search.js';

/** Where looks can miss: the exact further payoff, against a hiding, of opening boxes at random until the end. */
export function randomFinish(board: Board): (hiding: Hiding, position: Position) => number {
  const { costs, payoff } = board;
  const { sight } = rulesOf(board);
  const known = new Map<string, number>();

  // A miss that proves nothing leaves her where she was, so each position is left after a geometric number of looks.
  function finish(hiding: Hiding, { found, empty }: Position): number {
    const position = { found, empty };
    const key = `${hiding} ${positionKey(position)}`;
    const seen = known.get(key);
    if (seen !== undefined) return seen;
    let [total, leaving] = [0, 0];
    for (const box of openableBoxes(board, position)) {
      const holds = findsBall(hiding, position, box);
      const telling = holds || sight(box) === 1 ? sight(box) : 0;
      total += costs[box] * (payoff === 'regret' && holds ? 1 - telling : 1);
      if (telling > 0) total += telling * finish(hiding, afterOpening(position, box, holds));
      leaving += telling;
    }
    const mean = leaving > 0 ? total / leaving : 0;
    known.set(key, mean);
    return mean;
  }

  return finish;
}
