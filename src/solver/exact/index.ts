// Values and odds as fractions. See docs/research.md.

import { type Board, isPlain, rulesOf } from '../../rules/board.js';
import { countHidings, listHidings } from '../../rules/hidings.js';
import { type Hiding, type Position, positionKey, startPosition } from '../../rules/position.js';
import { type Phrase, t } from '../../words/words.js';
import { canonical } from '../canonical.js';
import { listOdds } from '../odds.js';
import { nextPosition } from '../reports/reachable.js';
import type { Route } from '../routes.js';
import type { Order, Solution } from '../solution.js';
import { goesByTheorem } from '../solve.js';
import { theoremFor } from '../theorems/index.js';
import { type Proof, routePlan } from './checker.js';
import { theoremHider, theoremSearcher, type Weights } from './formulas.js';
import { type Fraction, fractionText, productOfCosts, type WholeBoard, wholeBoard } from './integers.js';
import { prove } from './prover.js';

/** The prover's work grows as the fifth power of the hidings. */
const MOST_EXACT = { hidings: 165, theoremBoxes: 100 };

export interface ExactPlay {
  /** Those that he uses. */
  readonly hider: readonly { readonly hiding: Hiding; readonly weight: bigint }[];
  readonly hasEqualizingProperty: boolean;
  /** Nothing if the time runs out. */
  searcher(): Promise<Weights | undefined>;
  readonly routes?: readonly { readonly route: Route; readonly weight: bigint }[];
}

/** `reason` says why the value is missing, or else the play. */
export interface Exact {
  readonly value: string | null;
  readonly reason?: Phrase;
  play?(): ExactPlay;
}

const TOO_MANY_HIDINGS = t('solver.exact.hidings', { most: MOST_EXACT.hidings });
const TOO_MANY_BOXES = t('solver.exact.boxes', { most: MOST_EXACT.theoremBoxes });
const TWISTED = t('solver.exact.twisted');
export const EXACT_LIMITS = [TOO_MANY_HIDINGS, TOO_MANY_BOXES, TWISTED];

function pastLimit(board: Board, order: Order): Phrase | undefined {
  if (!isPlain(board)) return TWISTED;
  const isSmall = countHidings(board) <= MOST_EXACT.hidings;
  if (goesByTheorem(board, order))
    return isSmall || board.costs.length <= MOST_EXACT.theoremBoxes ? undefined : TOO_MANY_BOXES;
  return isSmall ? undefined : TOO_MANY_HIDINGS;
}

/** Her weights move by move (Kuhn's theorem). */
function weightsOf(board: Board, { searches }: Proof): Weights {
  const table = new Map<string, bigint[]>();
  for (const { plan, weight } of searches) {
    const walk = (from: number, position?: Position): void => {
      if (!position) return;
      let step = from;
      while (rulesOf(board).barred(position, plan.box[step])) step = plan.ifNone[step];
      const [box, key] = [plan.box[step], positionKey(position)];
      const weights = table.get(key) ?? board.costs.map(() => 0n);
      table.set(key, weights.with(box, weights[box] + weight));
      walk(plan.ifBall[step], nextPosition(board, position, box, true));
      walk(plan.ifNone[step], nextPosition(board, position, box, false));
    };
    walk(0, startPosition(board));
  }
  return (position) => table.get(positionKey(position)) ?? [];
}

function hiderOf(
  whole: WholeBoard,
  hidings: readonly Hiding[],
  weights: readonly bigint[],
): Omit<ExactPlay, 'searcher'> {
  const hider = hidings.map((hiding, at) => ({ hiding, weight: weights[at] })).filter(({ weight }) => weight > 0n);
  const products = hider.map(({ hiding }) => productOfCosts(whole, hiding));
  return {
    hider,
    hasEqualizingProperty: hider.every(({ weight }, at) => weight * products[0] === hider[0].weight * products[at]),
  };
}

/** `solution` is the one in doubles. */
export async function solveExactly(board: Board, order: Order, solution: Solution, deadline: number): Promise<Exact> {
  const reason = pastLimit(board, order);
  if (reason) return { value: null, reason };
  const [whole, theorem] = [wholeBoard(board), goesByTheorem(board, order) && theoremFor(board)];
  const inCosts = ([top, bottom]: Fraction): string => fractionText([top * whole.unit[0], bottom * whole.unit[1]]);
  const isLate = (): boolean => performance.now() >= deadline;

  if (theorem) {
    const { value, uses } = theoremHider(whole, theorem);
    if (countHidings(board) > MOST_EXACT.hidings) return { value: inCosts(value), reason: TOO_MANY_HIDINGS };
    // Theorem 9's own Searcher follows no route, and Definition 13's is not worked out in integers.
    if (order === 'fixed' && theorem.searcher === 'two-balls')
      return { value: inCosts(value), reason: t('solver.too-large') };
    const hidings = listHidings(board);
    const weights = hidings.map((hiding) => (uses(hiding) ? productOfCosts(whole, hiding) : 0n));
    const found = async (): Promise<Weights | undefined> => {
      const proof = await prove({ board: whole, order: 'adaptive', hidings }, hidings.map(uses), isLate);
      return proof && weightsOf(board, proof);
    };
    const searcher = async (): Promise<Weights | undefined> => theoremSearcher(board, whole, theorem) ?? found();
    return { value: inCosts(value), play: () => ({ ...hiderOf(whole, hidings, weights), searcher }) };
  }

  const [hidings, { restoreBox }] = [listHidings(board), canonical(board)];
  const inUse = new Set(listOdds(board, solution.hider).map(({ hiding }) => `${hiding}`));
  const routes =
    solution.searcher.kind === 'fixed-orders'
      ? solution.searcher.orders.map(({ order, probability }) => ({
          reply: routePlan(order.map(restoreBox)),
          probability,
        }))
      : undefined;
  const used = hidings.map((hiding) => inUse.has(`${hiding}`));
  const proof = await prove({ board: whole, order, hidings }, used, isLate, routes);
  if (!proof) return { value: null, reason: t(isLate() ? 'solver.timeout' : 'solver.uncertified') };
  return {
    value: inCosts(proof.value),
    play: () => ({
      ...hiderOf(whole, hidings, proof.hider),
      searcher: async () => weightsOf(board, proof),
      routes: routes && proof.searches.map(({ plan, weight }) => ({ route: plan.box, weight })),
    }),
  };
}
