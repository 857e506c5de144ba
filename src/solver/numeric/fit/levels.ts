import { normalized, range, sum } from '../../../common/vectors.js';
import type { Board } from '../../../rules/board.js';
import { type Hiding, startPosition } from '../../../rules/position.js';
import { naturalOrder, regretInOrder } from '../best-reply.js';
import { unavoidablePayoff } from '../hiding-list.js';
import { bestClosure, type Requirement } from './closure.js';
import { foundIndex, hidingsByRank } from './found-index.js';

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
  const earlier = earlierMoves(board, order, hidings);
  const places = new Int32Array(hidings.length);

  function requirementsIn(block: readonly number[]): Requirement[] {
    const requirements: Requirement[] = [];
    for (let place = 0; place < block.length; place++) places[block[place]] = place;
    for (let place = 0; place < block.length; place++) {
      for (const moved of earlier[block[place]]) {
        if (block[places[moved]] === moved) requirements.push([place, places[moved]]);
      }
    }
    return requirements;
  }

  function gainsOver(block: readonly number[], payoff: number): Float64Array {
    const gains = new Float64Array(block.length);
    for (let place = 0; place < block.length; place++) {
      gains[place] = weights[block[place]] * (payoffs[block[place]] - payoff);
    }
    return gains;
  }

  const levels: Level[] = [];
  const blocks = [range(hidings.length)];
  for (let members = blocks.pop(); members; members = blocks.pop()) {
    const odds = normalized(members.map((index) => weights[index]));
    const payoff = sum(members.map((index, place) => odds[place] * payoffs[index]));
    const requirements = requirementsIn(members);
    let upper = bestClosure(gainsOver(members, payoff * (1 + TIE)), requirements);
    if (!upper.includes(true)) upper = bestClosure(gainsOver(members, payoff * (1 - TIE)), requirements);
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
function earlierMoves(board: Board, order: readonly number[], hidings: readonly Hiding[]): number[][] {
  const index = foundIndex(board);
  const hidingAt = hidingsByRank(index, hidings);
  return hidings.map((hiding) => {
    const moved = [...hiding];
    const moves: number[] = [];
    for (let place = 1; place < order.length; place++) {
      const from = order[place];
      const to = order[place - 1];
      if (hiding[from] === 0 || (board.look === 'single' && hiding[to] > 0)) continue;
      moved[from]--;
      moved[to]++;
      moves.push(hidingAt[index.of(moved) - index.size]);
      moved[from]++;
      moved[to]--;
    }
    return moves;
  });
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
