// What a game that is left counts as. No way of finishing does worse, so leaving never pays.

import type { Board, Hiding } from '../rules/board.js';
import { afterOpening, ballsLeft, findsBall, type Position, payoffAt, positionKey } from '../rules/position.js';
import type { Analysis } from '../solver/analysis.js';
import { rateBoxes } from './choices.js';

/** Enough to follow every route on boards of up to 8 boxes and 4 balls; larger ones keep the worst so far. */
const ROUTES_KEPT = 400;

/** Every box is opened until it shows empty, except the one that gives the last ball. */
export function worstPayoff(board: Board, hiding: Hiding, position: Position): number {
  const holdingMore = [...hiding.keys()].filter((box) => findsBall(hiding, position, box));
  const last = holdingMore.reduce((cheapest, box) => (board.costs[box] < board.costs[cheapest] ? box : cheapest));
  const empty = hiding.map((balls, box) => (board.look === 'multi' ? box !== last : balls === 0));
  return payoffAt(board, { found: hiding, empty });
}

/** The most that the remaining moves' mistakes could add up to, with the balls where they are. */
export function worstMistakes(board: Board, hiding: Hiding, from: Position, analysis: Analysis): number {
  let worst = 0;
  let routes = [{ position: from, mistakes: 0 }];
  while (routes.length > 0) {
    const longer = new Map<string, (typeof routes)[number]>();
    for (const route of routes) {
      for (const { box, mistake } of rateBoxes(analysis.at(route.position))) {
        const position = afterOpening(route.position, box, findsBall(hiding, route.position, box));
        const mistakes = route.mistakes + mistake;
        const key = positionKey(position);
        worst = Math.max(worst, mistakes);
        if (ballsLeft(board, position) > 0 && mistakes > (longer.get(key)?.mistakes ?? -1)) {
          longer.set(key, { position, mistakes });
        }
      }
    }
    routes = [...longer.values()].sort((one, other) => other.mistakes - one.mistakes).slice(0, ROUTES_KEPT);
  }
  return worst;
}
