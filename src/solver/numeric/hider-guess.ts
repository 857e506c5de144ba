import type { Board, Hiding } from '../board.js';
import { startPosition } from '../position.js';
import { naturalOrder, regretInOrder } from './best-reply.js';
import { bestClosure, type Requirement } from './closure.js';
import { keyOf, unavoidablePayoff } from './hiding-list.js';

/** Hidings that come this close to the value count as reaching it, so that rounding does not break ties. */
const TIE = 1e-13;

/**
 * The best Hider among those who play the equalizing odds on a set of hidings closed under moving a ball earlier in
 * the natural order. That order is a best reply to each of them, so the best set is the one whose mean payoff against
 * it is greatest: Dinkelbach's method finds it in a few minimum cuts. Returns one probability per hiding.
 */
export function guessHider(board: Board, hidings: readonly Hiding[]): Float64Array {
  const order = naturalOrder(board);
  const start = startPosition(board);
  const weights = equalizingWeights(board, order, hidings);
  const payoffs = hidings.map(
    (hiding) => unavoidablePayoff(board, hiding) + regretInOrder(board, order, hiding, start),
  );
  const requirements = earlierMoves(order, hidings);
  const oddsOn = (chosen: readonly boolean[]): Float64Array => {
    const total = weights.reduce((sum, weight, index) => (chosen[index] ? sum + weight : sum), 0);
    return weights.map((weight, index) => (chosen[index] ? weight / total : 0));
  };
  const meanOf = (odds: Float64Array): number => odds.reduce((sum, chance, index) => sum + chance * payoffs[index], 0);

  let odds = oddsOn(hidings.map(() => true));
  for (;;) {
    const value = meanOf(odds);
    const gains = weights.map((weight, index) => weight * (payoffs[index] - value * (1 - TIE)));
    const next = oddsOn(bestClosure(gains, requirements));
    const nextValue = meanOf(next);
    if (!(nextValue > value * (1 + TIE))) return nextValue >= value * (1 - 2 * TIE) ? next : odds;
    odds = next;
  }
}

/** The product of each hiding's costs, in units that keep it within range. */
function equalizingWeights({ costs }: Board, order: readonly number[], hidings: readonly Hiding[]): Float64Array {
  return Float64Array.from(hidings, (hiding) =>
    hiding.reduce((product, balls, box) => product * (costs[box] / costs[order[0]]) ** balls, 1),
  );
}

function earlierMoves(order: readonly number[], hidings: readonly Hiding[]): Requirement[] {
  const indices = new Map(hidings.map((hiding, index) => [keyOf(hiding), index]));
  const moves: Requirement[] = [];
  for (const [index, hiding] of hidings.entries()) {
    for (let place = 1; place < order.length; place++) {
      const [earlier, box] = [order[place - 1], order[place]];
      if (hiding[box] === 0) continue;
      const moved = indices.get(keyOf(hiding.with(box, hiding[box] - 1).with(earlier, hiding[earlier] + 1)));
      if (moved !== undefined) moves.push([index, moved]);
    }
  }
  return moves;
}
