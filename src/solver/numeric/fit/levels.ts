import { normalized, range, sum } from '../../../common/vectors.js';
import type { Board } from '../../../rules/board.js';
import type { Hiding } from '../../../rules/position.js';
import { startPosition } from '../../../rules/position.js';
import { naturalOrder, regretInOrder } from '../best-reply.js';
import { keyOf, unavoidablePayoff, withBallMoved } from '../hiding-list.js';
import { bestClosure, type Requirement } from './closure.js';

/** Hidings, by index, that a Searcher who wastes nothing holds to the same payoff. */
export interface Level {
  readonly members: readonly number[];
  /** The equalizing odds kept to this level, one per member. */
  readonly odds: readonly number[];
  readonly payoff: number;
}

/** Payoffs this close, relatively, count as equal, so that rounding does not break ties. */
const TIE = 1e-13;

/**
 * The hidings in levels, the best for the Hider first. Start from each hiding's payoff against the natural order, and
 * average these, under the equalizing odds, just enough that moving a ball earlier in that order never pays less:
 * an isotonic regression, found by splitting each block at its mean with a minimum cut.
 */
export function levelsOf(board: Board, hidings: readonly Hiding[]): Level[] {
  const order = naturalOrder(board);
  const start = startPosition(board);
  const weights = equalizingWeights(board, hidings);
  const payoffs = hidings.map(
    (hiding) => unavoidablePayoff(board, hiding) + regretInOrder(board, order, hiding, start),
  );
  const earlier = earlierMoves(order, hidings);

  function reaching(block: readonly number[], payoff: number): boolean[] {
    const places = new Map(block.map((index, place) => [index, place]));
    const requirements: Requirement[] = [];
    for (const [place, index] of block.entries()) {
      for (const moved of earlier[index]) {
        const required = places.get(moved);
        if (required !== undefined) requirements.push([place, required]);
      }
    }
    const gains = Float64Array.from(block, (index) => weights[index] * (payoffs[index] - payoff));
    return bestClosure(gains, requirements);
  }

  const levels: Level[] = [];
  const blocks = [range(hidings.length)];
  for (let members = blocks.pop(); members; members = blocks.pop()) {
    const odds = normalized(members.map((index) => weights[index]));
    const payoff = sum(members.map((index, place) => odds[place] * payoffs[index]));
    let upper = reaching(members, payoff * (1 + TIE));
    if (!upper.includes(true)) upper = reaching(members, payoff * (1 - TIE));
    if (upper.includes(true) && upper.includes(false)) {
      blocks.push(...[false, true].map((side) => members.filter((_, place) => upper[place] === side)));
    } else {
      levels.push({ members, odds, payoff });
    }
  }
  return levels;
}

/** Plain products, in units that keep them within range: logarithms would lose the digits that show a tie. */
function equalizingWeights({ costs }: Board, hidings: readonly Hiding[]): Float64Array {
  const unit = Math.sqrt(Math.min(...costs) * Math.max(...costs));
  return Float64Array.from(hidings, (hiding) =>
    hiding.reduce((product, balls, box) => (balls > 0 ? product * (costs[box] / unit) ** balls : product), 1),
  );
}

/** Per hiding: those that it becomes when one ball moves to the box before. */
function earlierMoves(order: readonly number[], hidings: readonly Hiding[]): number[][] {
  const indices = new Map(hidings.map((hiding, index) => [keyOf(hiding), index]));
  return hidings.map((hiding) =>
    order.flatMap((box, place) => {
      if (place === 0 || hiding[box] === 0) return [];
      return indices.get(keyOf(withBallMoved(hiding, box, order[place - 1]))) ?? [];
    }),
  );
}

/** The equalizing odds kept to the top level, as one probability per hiding. Only a certificate shows it optimal. */
export function guessHider(
  board: Board,
  hidings: readonly Hiding[],
  [top]: readonly Level[] = levelsOf(board, hidings),
): Float64Array {
  const odds = new Float64Array(hidings.length);
  for (const [place, index] of top.members.entries()) odds[index] = top.odds[place];
  return odds;
}
