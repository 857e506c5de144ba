// Looks for a Searcher who holds every hiding to the value exactly. Doubles only choose where the integers start.

import { highestFirst, range, sum } from '../../common/vectors.js';
import { generateColumns, type WeightedReply } from '../numeric/columns/column-generation.js';
import { type Plan, planFrom } from '../twists/plans.js';
import { bestRoute, type Game, hiderGets, type Proof, payoffsOf, provenValue, routePlan } from './checker.js';
import { excess, type Fraction, productOfCosts, sweepOrder, toChance, total } from './integers.js';
import { levelWeights, Simplex } from './simplex.js';

interface Column {
  readonly plan: Plan;
  readonly payoffs: readonly bigint[];
}

/**
 * Always opens the box that is likeliest for its price. That is a best reply only to some odds, but it needs no table
 * of positions, and a mix of such searches has reached the value on every board tried.
 */
function greedyPlan({ board, hidings }: Game, weights: readonly bigint[]): Plan {
  const { costs, look } = board;
  const order = sweepOrder(board);
  return planFrom({ found: costs.map(() => 0), possible: range(hidings.length) }, ({ found, possible }) => {
    const hits = (at: number, box: number): boolean => hidings[at][box] > found[box];
    const lead = (box: number, other: number): bigint =>
      costs[other] *
      total(possible.filter((at) => hits(at, box) && (look === 'multi' || !hits(at, other))).map((at) => weights[at]));
    const boxes = order.filter((box) => possible.some((at) => hits(at, box)));
    if (boxes.length === 0) return undefined;
    const box = boxes.reduce((best, other) => (lead(other, best) > lead(best, other) ? other : best));
    return {
      box,
      ifBall: { found: found.with(box, found[box] + 1), possible: possible.filter((at) => hits(at, box)) },
      ifNone: { found, possible: possible.filter((at) => !hits(at, box)) },
    };
  });
}

function replyTo(game: Game, weights: readonly bigint[]): Column {
  const plan = game.order === 'fixed' ? routePlan(bestRoute(game, weights)) : greedyPlan(game, weights);
  return { plan, payoffs: payoffsOf(game, plan) };
}

/** Within a double's precision of the best mix. */
async function roughMix(game: Game, hider: readonly bigint[]): Promise<readonly WeightedReply<Plan>[]> {
  let isGuess = true;
  const bestReply = (odds: Float64Array): { reply: Plan; payoffs: Float64Array; floor?: number } => {
    const { plan, payoffs } = replyTo(
      game,
      isGuess ? hider : [...odds].map((odd) => BigInt(Math.ceil(odd * 2 ** 200))),
    );
    // Only the first reply is known to be the best.
    const floor = isGuess ? undefined : 0;
    isGuess = false;
    return { reply: plan, payoffs: Float64Array.from(payoffs, Number), floor };
  };
  const guess = hider.map((weight) => toChance([weight, total(hider)]));
  return (await generateColumns({ guess, bestReply, isGuessPoor: true })).mix;
}

/** Pivots until the mix pays no more than `aim`, or no reply improves it. `tightest` has a row for each of `start`. */
function polished(
  game: Game,
  start: readonly Column[],
  tightest: readonly number[],
  guess: readonly bigint[],
  isLate: () => boolean,
): Proof | undefined {
  const [aim, pool] = [hiderGets(game, guess), [...start]];
  let simplex = new Simplex(guess.length);
  for (const { plan, payoffs } of start) if (!isLate()) simplex.addSearch(plan, payoffs, tightest);
  if (!simplex.isFeasible) simplex = new Simplex(guess.length);
  const proofWith = (hider: readonly bigint[]): Proof => ({ hider, searches: simplex.mix });

  while (!isLate()) {
    if (aim && excess(simplex.guarantee, aim) <= 0n) return proofWith(guess);
    const { duals } = simplex;
    const slack = duals.findIndex((dual) => dual < 0n);
    if (slack >= 0) {
      simplex.addSlack(slack);
      continue;
    }
    const gains = pool.map(({ payoffs }) => simplex.gain(payoffs));
    const best = gains.reduce((most, gain, at) => (gain > gains[most] ? at : most), 0);
    const column = gains[best] > 0n ? pool[best] : replyTo(game, duals);
    if (simplex.gain(column.payoffs) <= 0n) return proofWith(duals);
    if (column !== pool[best]) pool.push(column);
    simplex.addSearch(column.plan, column.payoffs);
  }
  return undefined;
}

/**
 * The Hider is the equalizing one on the hidings that are `used`, unless another does better. `routes` is the rough
 * answer for a fixed order. Nothing if the time runs out, or the checker refuses what was found.
 */
export async function prove(
  game: Game,
  used: readonly boolean[],
  isLate: () => boolean,
  routes?: readonly WeightedReply<Plan>[],
): Promise<(Proof & { value: Fraction }) | undefined> {
  const checked = (proof?: Proof): (Proof & { value: Fraction }) | undefined => {
    const value = proof && provenValue(game, proof);
    return value && { ...proof, value };
  };
  const guess = game.hidings.map((hiding, at) => (used[at] ? productOfCosts(game.board, hiding) : 0n));
  const rough = routes ?? (await roughMix(game, guess));
  const columns = rough.map(({ reply }) => ({ plan: reply, payoffs: payoffsOf(game, reply) }));
  const paid = guess.map((_, at) =>
    sum(columns.map(({ payoffs }, each) => rough[each].probability * Number(payoffs[at]))),
  );
  const tightest = highestFirst(paid).slice(0, columns.length);
  // The rough mix nearly always has the right searches and the right worst hidings, so one system of equations will do.
  const matrix = tightest.map((at) => columns.map(({ payoffs }) => payoffs[at] + 1n));
  const searches = (tightest.length === columns.length ? levelWeights(matrix, isLate) : undefined)
    ?.map((weight, at) => ({ plan: columns[at].plan, weight }))
    .filter(({ weight }) => weight !== 0n);
  const quick = checked(searches && { hider: guess, searches });
  return quick ?? checked(polished(game, columns, tightest, guess, isLate));
}
