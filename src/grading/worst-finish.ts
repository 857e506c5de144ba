// What a game that is left counts as. No way of finishing does worse, so leaving never pays.

import type { Board } from '../rules/board.js';
import { isPlain } from '../rules/board.js';
import type { Hiding, Position } from '../rules/position.js';
import { findsBall, positionKey } from '../rules/position.js';
import type { Turn } from '../rules/search.js';
import { chargeOf, isSearchOver, openableBoxes, payoffAt, takeTurn } from '../rules/search.js';
import type { Analysis } from '../solver/outlook.js';
import { rateBoxes } from './choices.js';

/** Enough to follow every route on boards of up to 8 boxes and 4 balls; larger ones keep the worst so far. */
const ROUTES_KEPT = 400;

type Loss = (turn: Turn) => number;

/** The most that the remaining turns' losses could add up to, with the balls where they are. */
function worstTotal(board: Board, hiding: Hiding, from: Position, lossesAt: (position: Position) => Loss): number {
  let worst = Number.NEGATIVE_INFINITY;
  let routes = [{ position: from, total: 0 }];
  while (routes.length > 0) {
    const longer = new Map<string, (typeof routes)[number]>();
    for (const route of routes) {
      const lossOf = lossesAt(route.position);
      for (const box of openableBoxes(board, route.position)) {
        const turn = takeTurn(board, hiding, route.position, box);
        const [key, total] = [positionKey(turn.after), route.total + lossOf(turn)];
        if (isSearchOver(board, turn.after)) worst = Math.max(worst, total);
        else if (total > (longer.get(key)?.total ?? -Infinity)) longer.set(key, { position: turn.after, total });
      }
    }
    routes = [...longer.values()].sort((one, other) => other.total - one.total).slice(0, ROUTES_KEPT);
  }
  return worst;
}

export function worstPayoff(board: Board, hiding: Hiding, from: Position): number {
  if (!isPlain(board))
    return payoffAt(board, from) + worstTotal(board, hiding, from, () => (turn) => chargeOf(board, turn));
  // Every box is opened until it shows empty, except the one that gives the last ball.
  const holdingMore = [...hiding.keys()].filter((box) => findsBall(hiding, from, box));
  const last = holdingMore.reduce((cheapest, box) => (board.costs[box] < board.costs[cheapest] ? box : cheapest));
  const empty = hiding.map((balls, box) => (board.look === 'multi' ? box !== last : balls === 0));
  return payoffAt(board, { found: hiding, empty });
}

export function worstMistakes(board: Board, hiding: Hiding, from: Position, analysis: Analysis): number {
  return worstTotal(board, hiding, from, (position) => {
    const mistakes = new Map(rateBoxes(analysis.at(position)).map(({ box, mistake }) => [box, mistake]));
    return ({ box }) => mistakes.get(box) ?? 0;
  });
}
