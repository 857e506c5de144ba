// Multi-look cost with equal costs: Lidbetter and Lin, Theorem 2. With k balls left she picks a box at random and opens
// it until it is empty or has given j balls, where j runs from 1 to k with odds in proportion to k + 1 - j.

import { drawIndex, drawOne, type Random } from '../../common/random.js';
import { normalized, range, sum } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import { ballsLeft, type Hiding, type Position, positionKey } from '../../rules/position.js';
import { openableBoxes } from '../../rules/search.js';
import type { Search, Searcher } from '../searcher.js';

function quotaOdds(left: number): number[] {
  return normalized(range(left + 1).map((quota) => (quota === 0 ? 0 : left + 1 - quota)));
}

function begin(board: Board, random: Random): Search {
  let box = -1;
  let looks = 0;
  return (position) => {
    if (looks === 0 || position.empty[box]) {
      const boxes = openableBoxes(board, position);
      box = drawOne(boxes, random);
      looks = drawIndex(quotaOdds(ballsLeft(board, position)), random);
    }
    looks--;
    return box;
  };
}

/** A position does not say which box she is in the middle of, so her odds there sum over the ways to reach it. */
function oddsByPosition(board: Board): (position: Position) => number[] {
  const known = new Map<string, number>();
  const chanceToGoOn = (position: Position): number => 1 - 2 / (ballsLeft(board, position) + 2);

  function justFound(position: Position, box: number): number {
    const { found, empty } = position;
    return found[box] === 0 ? 0 : opens({ found: found.with(box, found[box] - 1), empty }, box);
  }

  function picksAfresh(position: Position): number {
    const { found, empty } = position;
    if (ballsLeft(board, position) === board.k && !empty.includes(true)) return 1;
    const key = positionKey(position).split(',').sort().join();
    const chance =
      known.get(key) ??
      sum(
        empty.map((isEmpty, box) =>
          isEmpty
            ? opens({ found, empty: empty.with(box, false) }, box)
            : justFound(position, box) * (1 - chanceToGoOn(position)),
        ),
      );
    known.set(key, chance);
    return chance;
  }

  function opens(position: Position, box: number): number {
    const choices = position.empty.filter((isEmpty) => !isEmpty).length;
    return picksAfresh(position) / choices + justFound(position, box) * chanceToGoOn(position);
  }

  return (position) => {
    const isOver = ballsLeft(board, position) === 0;
    return normalized(position.empty.map((isEmpty, box) => (isEmpty || isOver ? 0 : opens(position, box))));
  };
}

/** The sum in the proof: her first pick is followed exactly, and the smaller game that it leaves by induction. */
function expectedPayoff({ costs, k }: Board, hiding: Hiding): number {
  const n = costs.length;
  const smallerGame = (boxes: number, balls: number): number => ((boxes + balls) * balls) / (balls + 1);
  const odds = quotaOdds(k);
  const openings = (balls: number, quota: number): number =>
    quota <= balls ? quota + smallerGame(n, k - quota) : balls + 1 + smallerGame(n - 1, k - balls);
  const total = sum(hiding.map((balls) => sum(odds.map((chance, quota) => chance * openings(balls, quota)))));
  return (costs[0] * total) / n;
}

export function equalCostsSearcher(board: Board): Searcher {
  return {
    begin: (random) => begin(board, random),
    odds: oddsByPosition(board),
    expectedPayoff: (hiding) => expectedPayoff(board, hiding),
  };
}
