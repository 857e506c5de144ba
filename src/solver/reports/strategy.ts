import { highestFirst, normalized } from '../../common/vectors.js';
import { type Board, isEndless, isPlain } from '../../rules/board.js';
import { countHidings } from '../../rules/hidings.js';
import { type Hiding, startPosition } from '../../rules/position.js';
import { canonical } from '../canonical.js';
import type { WeightedOrder } from '../numeric/columns/fixed-order.js';
import { countPositions } from '../numeric/size.js';
import { type HiderOdds, listOdds, type WeightedHiding, weighByCosts } from '../odds.js';
import type { Searcher } from '../searcher.js';
import { type Answer, isSettled, type Order, type SearcherPlan, type Solution, searcherOf } from '../solution.js';
import { lastBoxOdds } from '../theorems/one-empty-box.js';
import { quotaOdds } from '../theorems/two-boxes.js';
import { nextPosition, reachablePositions, type SearcherRow } from './reachable.js';
import { type ValueReport, valueReport } from './value.js';

/**
 * What this board shows of the paper's conjecture that an optimal Hider has the equalizing property. `counterexample`:
 * every set of hidings was ruled out. `undecided`: there were too many to try. `not-covered`: it is not one of the paper's games.
 */
export type Conjecture = 'holds' | 'counterexample' | 'undecided' | 'not-covered';

/** What `strategy --json` prints. Each list is left out when it would be too long. */
export interface StrategyReport extends ValueReport {
  /** Whether this Hider uses his hidings in proportion to the products of their costs. */
  readonly equalizingProperty: boolean;
  readonly conjecture: Conjecture;
  /** Likeliest first. */
  readonly hider?: readonly (WeightedHiding & { readonly exact?: string })[];
  /** Every position that the Searcher can reach with balls still to find. */
  readonly searcher?: readonly SearcherRow[];
  /** For a computed fixed order: the orders that she mixes, likeliest first, with boxes numbered from 1. */
  readonly orders?: readonly (WeightedOrder & { readonly exact?: string })[];
}

/** The little that fits in a message, at any size of board. */
export interface StrategyOutline {
  /** How many hidings the Hider uses, of how many. */
  readonly used: number;
  readonly possible: number;
  /** Empty when there are too many hidings to list. */
  readonly likeliest: readonly WeightedHiding[];
  /** The balls that each box holds in every hiding he uses. */
  readonly certain: Hiding;
  readonly searcher: SearcherPlan['kind'];
  /** With two boxes: her odds of opening the more expensive one up to 0, 1, … times before the other. */
  readonly quota?: readonly number[];
  /** Where she draws a box to keep for last: each one's odds. */
  readonly last?: readonly number[];
  /** Her odds for the first box, and for the second after her likeliest first; absent where there is no second. */
  readonly first: readonly number[];
  readonly second: { readonly box: number; readonly ifBall?: readonly number[]; readonly ifEmpty?: readonly number[] };
}

export interface Strategy {
  readonly report: StrategyReport;
  readonly outline: StrategyOutline;
}

export const MAX_LISTED_COUNTS = 200_000;
export const MAX_POSITIONS = 50_000;
const LIKELIEST_KEPT = 12;
const SAME_ODDS = 1e-9;

export function likeliestFirst<Item extends { readonly probability: number }>(items: readonly Item[]): Item[] {
  return items.toSorted((one, other) => other.probability - one.probability);
}

function listHider(board: Board, hider: HiderOdds): WeightedHiding[] | undefined {
  const isTooLong = hider.kind === 'equalizing' && countHidings(board) * board.costs.length > MAX_LISTED_COUNTS;
  return isTooLong ? undefined : likeliestFirst(listOdds(board, hider));
}

function hasEqualizingProperty(board: Board, hider: HiderOdds): boolean {
  if (hider.kind !== 'listed') return true;
  const hidings = hider.hidings.map(({ hiding }) => hiding);
  return weighByCosts(board, hidings).every(
    ({ probability }, index) => Math.abs(probability - hider.hidings[index].probability) <= SAME_ODDS * probability,
  );
}

/** The paper's multi-look Searcher goes turn by turn. Its single-look one picks an order, and either is taken to count. */
export function conjectureOf(board: Board, order: Order, answer: Answer, hasProperty: boolean): Conjecture {
  if (!isPlain(board) || (order === 'fixed' && board.look === 'multi')) return 'not-covered';
  if (!isSettled(board, answer)) return 'undecided';
  if (hasProperty) return 'holds';
  return answer.isEqualizingRuledOut ? 'counterexample' : 'undecided';
}

function listOrders(board: Board, plan: SearcherPlan): WeightedOrder[] | undefined {
  if (plan.kind !== 'fixed-orders') return undefined;
  const { restoreBox } = canonical(board);
  return likeliestFirst(plan.orders).map(({ order, probability }) => ({
    order: order.map((box) => restoreBox(box) + 1),
    probability,
  }));
}

function drawnInAdvance(board: Board, { kind }: SearcherPlan): Pick<StrategyOutline, 'quota' | 'last'> {
  if (kind === 'two-box-cost' || kind === 'two-box-regret') return { quota: quotaOdds(board) };
  if (kind === 'one-empty-box') return { last: lastBoxOdds(board) };
  return kind === 'one-ball' ? { last: normalized(board.costs) } : {};
}

function openings(board: Board, searcher: Searcher): Pick<StrategyOutline, 'first' | 'second'> {
  const start = startPosition(board);
  const first = searcher.odds(start);
  const [box] = highestFirst(first);
  const oddsAfter = (foundBall: boolean): number[] | undefined => {
    const position = nextPosition(board, start, box, foundBall);
    return position && searcher.odds(position);
  };
  return { first, second: { box, ifBall: oddsAfter(true), ifEmpty: oddsAfter(false) } };
}

export function explainStrategy(
  board: Board,
  order: Order,
  solution: Solution,
  maxPositions = MAX_POSITIONS,
): Strategy {
  const searcher = searcherOf(board, solution.searcher);
  const hider = listHider(board, solution.hider);
  // The paper's Searchers go almost everywhere, so the board's size tells in advance; a computed one may not.
  const mayFit = !isEndless(board) && (solution.method === 'numeric' || countPositions(board) <= maxPositions);
  const [possible, equalizingProperty] = [countHidings(board), hasEqualizingProperty(board, solution.hider)];
  return {
    report: {
      ...valueReport(board, order, solution),
      equalizingProperty,
      conjecture: conjectureOf(board, order, solution, equalizingProperty),
      hider,
      searcher: mayFit ? reachablePositions(board, searcher, maxPositions) : undefined,
      orders: listOrders(board, solution.searcher),
    },
    outline: {
      used: hider?.length ?? possible,
      possible,
      likeliest: hider?.slice(0, LIKELIEST_KEPT) ?? [],
      certain: board.costs.map(
        (_, box) => hider?.reduce((least, { hiding }) => Math.min(least, hiding[box]), board.k) ?? 0,
      ),
      searcher: solution.searcher.kind,
      ...drawnInAdvance(board, solution.searcher),
      ...openings(board, searcher),
    },
  };
}
