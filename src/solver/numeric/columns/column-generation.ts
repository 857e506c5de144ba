import { dot } from '../../../common/vectors.js';
import { ACCEPTED_GAP, AIMED_GAP, type Bounds, boundsMeet, deadlineOf, type SolveOptions } from '../bounds.js';
import { libraryMaster, type Master } from './master.js';
import { warmMaster } from './tableau.js';

export interface Column<Reply> {
  readonly reply: Reply;
  /** Its payoff against each hiding; none is negative. */
  readonly payoffs: Float64Array;
  /** For a reply that is only nearly the best: what no reply can beat, against the odds that it was found for. */
  readonly floor?: number;
}

/** A zero-sum game in which the Hider's strategies are listed and the Searcher's are found as needed. */
export interface OracleGame<Reply> {
  /** A first guess at the Hider's odds, one per hiding. It is kept unless better odds are found. */
  readonly guess: ArrayLike<number>;
  /** The lower bound rests on it. */
  bestReply(odds: Float64Array): Column<Reply>;
  /** The relative gap at which to stop. */
  readonly aim?: number;
  /** The guess is far off, so hundreds of replies will be needed: too many for javascript-lp-solver. */
  readonly isGuessPoor?: boolean;
}

export interface WeightedReply<Reply> {
  readonly reply: Reply;
  readonly probability: number;
}

/** `lower` is the best reply's payoff against `odds`, and `upper` the worst hiding's against `mix`. */
export interface MixedSolution<Reply> extends Bounds {
  readonly odds: Float64Array;
  readonly mix: readonly WeightedReply<Reply>[];
  /** Against each hiding: the mix's, and then each of its replies'. */
  readonly payoffs: readonly Float64Array[];
}

/** javascript-lp-solver starts each solve afresh, which is too slow past this. */
const MOST_LIBRARY_HIDINGS = 20;

/**
 * Costs a million apart can stop the simplex short. It then starts again from the replies found so far, which clears its
 * rounding errors. Each run has its smallest allowed pivot here: the later ones differ so as to take another path.
 */
const LEAST_PIVOTS = [1e-9, 1e-9, 1e-7, 1e-12];

/** How far toward the LP's odds to price, from the best odds so far. The LP's own jump about and converge slowly. */
const PRICING_STEPS = [0.2, 0.6, 1];

/** Each solve by the warm simplex is followed by this many steps uphill, each of which adds a reply. */
const CLIMBS = 4;
const OVERSHOOT = 1.3;
/** After this many rounds in which the gap hardly narrows, the LP has run out of precision. */
const PATIENCE = { short: 100, polishing: 4 };

export function floorOf({ payoffs, floor }: Column<unknown>, odds: Float64Array): number {
  return floor ?? dot(odds, payoffs);
}

/** More weight on the hidings that the reply does worst against: about enough for it to pay `target` (Polyak's step). */
function uphill(odds: Float64Array, payoffs: Float64Array, target: number): Float64Array | undefined {
  const mean = dot(odds, payoffs);
  const leads = payoffs.map((payoff) => payoff - mean);
  const variance = dot(
    odds,
    leads.map((lead) => lead * lead),
  );
  const rate = Math.min((OVERSHOOT * (target - mean)) / variance, 1 / Math.sqrt(variance));
  if (!(rate > 0 && Number.isFinite(rate))) return undefined;
  return normalised(odds.map((chance, hiding) => chance * Math.exp(Math.min(rate * leads[hiding], 20))));
}

/** Column generation: an LP over the replies so far proposes odds, and the best reply to them joins the LP. */
export async function generateColumns<Reply>(
  game: OracleGame<Reply>,
  options: SolveOptions = {},
): Promise<MixedSolution<Reply>> {
  const deadline = deadlineOf(options);
  const { aim = AIMED_GAP, isGuessPoor = false } = game;
  const guess = normalised(game.guess);
  const columns = [game.bestReply(guess)];
  const best = {
    lower: floorOf(columns[0], guess),
    upper: Math.max(...columns[0].payoffs),
    odds: guess,
    mix: [{ reply: columns[0].reply, probability: 1 }],
    payoffs: [columns[0].payoffs],
  };
  const isGoodEnough = (): boolean => boundsMeet(best, Math.max(ACCEPTED_GAP, 3 * aim));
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
    best.payoffs = [paid, ...columns.flatMap(({ payoffs }, index) => (weights[index] > 0 ? [payoffs] : []))];
    best.mix = columns
      .map(({ reply }, index) => ({ reply, probability: weights[index] }))
      .filter(({ probability }) => probability > 0);
  }

  function replyTo(odds: Float64Array): Column<Reply> {
    const column = game.bestReply(odds);
    const lower = floorOf(column, odds);
    if (lower > best.lower * (1 + AIMED_GAP / 10)) Object.assign(best, { lower, odds });
    return column;
  }

  function climbFrom(start: Float64Array, first: Column<Reply>): Column<Reply>[] {
    const found = [first];
    for (let odds: Float64Array | undefined = start; found.length <= CLIMBS; ) {
      odds = uphill(odds, found[found.length - 1].payoffs, best.upper);
      if (!odds) break;
      found.push(replyTo(odds));
    }
    return found;
  }

  /** None, once no reply beats those in use against the LP's odds. */
  function newColumns(proposed: Float64Array, weights: Float64Array, isWarm: boolean): Column<Reply>[] {
    // The warm simplex drops idle replies, so it must be offered one again when that becomes useful.
    const rivals = isWarm ? columns.filter((_, index) => weights[index] > 0) : columns;
    const toBeat = Math.min(...rivals.map(({ payoffs }) => dot(proposed, payoffs)));
    for (const step of PRICING_STEPS) {
      const odds = best.odds.map((chance, hiding) => (1 - step) * chance + step * proposed[hiding]);
      const column = replyTo(odds);
      if (dot(proposed, column.payoffs) < toBeat * (1 - aim / 10)) return isWarm ? climbFrom(odds, column) : [column];
    }
    return [];
  }

  function runOn(master: Master, { isWarm }: { isWarm: boolean }): void {
    for (const column of columns) addTo(master, column);
    let [idle, lastGap] = [0, Number.POSITIVE_INFINITY];
    while (performance.now() < deadline && idle++ < PATIENCE[isGoodEnough() ? 'polishing' : 'short']) {
      const solved = master.solve();
      if (!solved) return;
      const weights = normalised(solved.weights);
      considerMix(weights);
      options.onProgress?.({ lower: best.lower, upper: best.upper });
      const found = boundsMeet(best, aim) ? [] : newColumns(normalised(solved.odds), weights, isWarm);
      if (found.length === 0) return;
      columns.push(...found);
      for (const column of found) addTo(master, column);
      if (!isWarm || best.upper - best.lower < 0.9 * lastGap) [idle, lastGap] = [0, best.upper - best.lower];
    }
  }

  const isOver = (): boolean => isGoodEnough() || performance.now() >= deadline;
  if (!isOver() && !isGuessPoor && guess.length <= MOST_LIBRARY_HIDINGS) {
    runOn(await libraryMaster(guess.length), { isWarm: false });
  }
  for (const leastPivot of LEAST_PIVOTS) if (!isOver()) runOn(warmMaster(guess.length, leastPivot), { isWarm: true });
  return best;
}

function normalised(weights: ArrayLike<number>): Float64Array {
  const shares = Float64Array.from(weights, (weight) => Math.max(weight, 0));
  const total = shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => share / total);
}
