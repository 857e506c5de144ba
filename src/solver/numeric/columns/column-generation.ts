import { dot } from '../../../common/vectors.js';
import { ACCEPTED_GAP, AIMED_GAP, type Bounds, boundsMeet, deadlineOf, type SolveOptions } from '../bounds.js';
import { createMaster, type LpLibrary, type Master } from './master.js';

export interface Column<Reply> {
  readonly reply: Reply;
  /** Its payoff against each hiding; none is negative. */
  readonly payoffs: Float64Array;
}

/** A zero-sum game in which the Hider's strategies are listed and the Searcher's are found as needed. */
export interface OracleGame<Reply> {
  /** A first guess at the Hider's odds, one per hiding. It is kept unless better odds are found. */
  readonly guess: ArrayLike<number>;
  /** An exact best reply: the lower bound rests on it. */
  bestReply(odds: Float64Array): Column<Reply>;
}

export interface WeightedReply<Reply> {
  readonly reply: Reply;
  readonly probability: number;
}

/** `lower` is the best reply's payoff against `odds`, and `upper` the worst hiding's against `mix`. */
export interface MixedSolution<Reply> extends Bounds {
  readonly odds: Float64Array;
  readonly mix: readonly WeightedReply<Reply>[];
  /** The libraries that were needed, in order. */
  readonly libraries: readonly LpLibrary[];
}

const MOST_TABLEAU_HIDINGS = 20;

/** How far toward the LP's odds to price, from the best odds so far. The LP's own jump about and converge slowly. */
const PRICING_STEPS = [0.2, 0.6, 1];

/** Column generation: an LP over the replies so far proposes odds, and the best reply to them joins the LP. */
export async function generateColumns<Reply>(
  game: OracleGame<Reply>,
  options: SolveOptions = {},
): Promise<MixedSolution<Reply>> {
  const deadline = deadlineOf(options);
  const guess = normalised(game.guess);
  const columns = [game.bestReply(guess)];
  const best = {
    lower: dot(guess, columns[0].payoffs),
    upper: Math.max(...columns[0].payoffs),
    odds: guess,
    mix: [{ reply: columns[0].reply, probability: 1 }],
    libraries: [] as LpLibrary[],
  };
  const scale = best.lower || best.upper;
  const addTo = (master: Master, { payoffs }: Column<Reply>): void => master.add(payoffs.map((paid) => paid / scale));

  function considerMix(weights: Float64Array): void {
    const paid = new Float64Array(guess.length);
    for (const [index, weight] of weights.entries()) {
      const { payoffs } = columns[index];
      if (weight > 0) for (let hiding = 0; hiding < paid.length; hiding++) paid[hiding] += weight * payoffs[hiding];
    }
    const upper = Math.max(...paid);
    if (!(upper < best.upper)) return;
    best.upper = upper;
    best.mix = columns
      .map(({ reply }, index) => ({ reply, probability: weights[index] }))
      .filter(({ probability }) => probability > 0);
  }

  function improvingColumn(proposed: Float64Array): Column<Reply> | undefined {
    const toBeat = Math.min(...columns.map(({ payoffs }) => dot(proposed, payoffs)));
    for (const step of PRICING_STEPS) {
      const odds = best.odds.map((chance, hiding) => (1 - step) * chance + step * proposed[hiding]);
      const column = game.bestReply(odds);
      const lower = dot(odds, column.payoffs);
      if (lower > best.lower * (1 + AIMED_GAP / 10)) Object.assign(best, { lower, odds });
      if (dot(proposed, column.payoffs) < toBeat * (1 - AIMED_GAP / 10)) return column;
    }
    return undefined;
  }

  function runOn(master: Master): void {
    for (const column of columns) addTo(master, column);
    while (performance.now() < deadline) {
      const solved = master.solve(deadline);
      if (!solved) return;
      considerMix(normalised(solved.weights));
      options.onProgress?.({ lower: best.lower, upper: best.upper });
      const column = boundsMeet(best, AIMED_GAP) ? undefined : improvingColumn(normalised(solved.odds));
      if (!column) return;
      columns.push(column);
      addTo(master, column);
    }
  }

  const libraries: LpLibrary[] = guess.length <= MOST_TABLEAU_HIDINGS ? ['javascript-lp-solver', 'highs'] : ['highs'];
  for (const library of libraries) {
    if (boundsMeet(best, ACCEPTED_GAP) || performance.now() >= deadline) break;
    best.libraries.push(library);
    const master = await createMaster(library, guess.length);
    try {
      runOn(master);
    } finally {
      master.dispose();
    }
  }
  return best;
}

function normalised(weights: ArrayLike<number>): Float64Array {
  const shares = Float64Array.from(weights, (weight) => Math.max(weight, 0));
  const total = shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => share / total);
}
