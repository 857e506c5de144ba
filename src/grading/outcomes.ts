import { type Random, seededRandom } from '../common/random.js';
import { sum } from '../common/vectors.js';
import { type Board, rulesOf } from '../rules/board.js';
import { type Position, positionKey, startPosition } from '../rules/position.js';
import { isSearchOver, payoffAt } from '../rules/search.js';
import type { Analysis } from '../solver/outlook.js';
import { bestBoxes, rateBoxes } from './choices.js';

/** Positions followed at once, times boxes squared. Boards of up to 6 boxes and 3 balls fit whole. */
const WORK_PER_MOVE = 120_000;

export interface Outcomes {
  /** In rising order of payoff. */
  readonly payoffs: readonly { readonly payoff: number; readonly probability: number }[];
  /** False where the board is so large that the odds come from a sample. */
  readonly exact: boolean;
}

interface Branch {
  readonly position: Position;
  readonly probability: number;
}

/** Stratified resampling: fewer branches, and the same odds on average. */
function thinned(branches: readonly Branch[], size: number, random: Random): Branch[] {
  const share = sum(branches.map(({ probability }) => probability)) / size;
  let passed = 0;
  let drawn = 0;
  let nextDraw = random() * share;
  return branches.flatMap(({ position, probability }) => {
    passed += probability;
    const before = drawn;
    while (drawn < size && nextDraw < passed) nextDraw = (++drawn + random()) * share;
    return drawn > before ? [{ position, probability: (drawn - before) * share }] : [];
  });
}

function nextBranches(board: Board, analysis: Analysis, branches: readonly Branch[]): Branch[] {
  const next = new Map<string, Branch>();
  for (const branch of branches) {
    const best = bestBoxes(rateBoxes(analysis.at(branch.position)));
    for (const { box, chance } of best) {
      for (const foundBall of [true, false]) {
        const probability = (branch.probability * (foundBall ? chance : 1 - chance)) / best.length;
        if (probability <= 0) continue;
        const position = rulesOf(board).after(branch.position, box, foundBall);
        const key = positionKey(position);
        next.set(key, { position, probability: probability + (next.get(key)?.probability ?? 0) });
      }
    }
  }
  return [...next.values()];
}

/** How the games of a player who always makes a best move, picking evenly among ties, come out. */
export function bestPlayOutcomes(board: Board, analysis: Analysis): Outcomes {
  const limit = Math.ceil(WORK_PER_MOVE / board.costs.length ** 2);
  const random = seededRandom('outcomes');
  const byPayoff = new Map<number, number>();
  let exact = true;
  let branches: Branch[] = [{ position: startPosition(board), probability: 1 }];
  while (branches.length > 0) {
    const next = nextBranches(board, analysis, branches);
    for (const { position, probability } of next.filter((branch) => isSearchOver(board, branch.position))) {
      const payoff = Number(payoffAt(board, position).toPrecision(12));
      byPayoff.set(payoff, probability + (byPayoff.get(payoff) ?? 0));
    }
    branches = next.filter(({ position }) => !isSearchOver(board, position));
    if (branches.length > limit) {
      branches = thinned(branches, limit, random);
      exact = false;
    }
  }
  const payoffs = [...byPayoff].map(([payoff, probability]) => ({ payoff, probability }));
  return { payoffs: payoffs.sort((one, other) => one.payoff - other.payoff), exact };
}
