// The best search against odds of your own.

import { dot, normalized, sum } from '../../common/vectors.js';
import { type Board, isEndless, isPlain, rulesOf } from '../../rules/board.js';
import { listHidings } from '../../rules/hidings.js';
import { type Hiding, isStillPossible, type Position } from '../../rules/position.js';
import { isSearchOver, openableBoxes } from '../../rules/search.js';
import { clipped } from '../../words/users-text.js';
import { type Phrase, t } from '../../words/words.js';
import { analyse } from '../analysis.js';
import { routeReplies, type WeightedOrder, withinFixedLimit } from '../numeric/columns/fixed-order.js';
import { TooManyPositions } from '../numeric/columns/knowledge-graph.js';
import { supportOf } from '../numeric/hiding-list.js';
import type { WeightedHiding } from '../odds.js';
import type { BoxOutlook } from '../outlook.js';
import type { Order } from '../solution.js';
import { isSolvable } from '../solve.js';
import { sequenceSearcher, stage } from '../theorems/sequences.js';
import { reachablePositions, type SearcherRow } from './reachable.js';
import { MAX_POSITIONS } from './strategy.js';

/** What `reply --json` prints. */
export interface ReplyReport {
  readonly board: Board;
  readonly order: Order;
  /** The best search's average. */
  readonly payoff: number;
  /** That search, as `strategy` lists one. Where looks can miss, only its first openings. */
  readonly searcher?: readonly SearcherRow[];
  /** For a fixed order: its one route, with boxes numbered from 1. */
  readonly orders?: readonly WeightedOrder[];
}

/** About five seconds of work. */
const MOST_NODES = 600_000;
const LISTED_WHERE_ENDLESS = 6;

export function isHiding(board: Board, hiding: Hiding): boolean {
  const fits = (balls: number): boolean => Number.isInteger(balls) && balls >= 0 && balls <= rulesOf(board).capacity;
  return hiding.length === board.costs.length && hiding.every(fits) && sum(hiding) === board.k;
}

/** `name` writes a hiding as its owner did. */
export function oddsFault(
  board: Board,
  odds: readonly WeightedHiding[],
  name = (at: number): string => `[${odds[at].hiding}]`,
): Phrase | undefined {
  const impossible = odds.findIndex(({ hiding }) => !isHiding(board, hiding));
  if (impossible >= 0) {
    const { k, costs, look } = board;
    return t('solver.odds.impossible', { hiding: clipped(name(impossible)), k, n: costs.length, look });
  }
  const negative = odds.findIndex(({ probability }) => probability < 0);
  if (negative >= 0) return t('solver.odds.negative', { hiding: clipped(name(negative)) });
  return odds.some(({ probability }) => probability > 0) ? undefined : t('solver.odds.none');
}

/** Each hiding once, and adding up to 1 however large the weights are. */
function asShares(odds: readonly WeightedHiding[]): WeightedHiding[] {
  const largest = odds.reduce((most, { probability }) => Math.max(most, probability), 0);
  const shares = normalized(odds.map(({ probability }) => probability / largest));
  return supportOf(odds.map(({ hiding }, at) => ({ hiding, probability: shares[at] })));
}

interface Reply extends Pick<ReplyReport, 'payoff' | 'orders'> {
  odds(position: Position): number[];
}

function fixedReply(board: Board, support: readonly WeightedHiding[]): Reply {
  const [hidings, shares] = [listHidings(board), new Map(support.map((each) => [`${each.hiding}`, each.probability]))];
  const odds = Float64Array.from(hidings, (hiding) => shares.get(`${hiding}`) ?? 0);
  const { reply, payoffs } = routeReplies(board, hidings)(odds);
  return {
    payoff: dot(odds, payoffs),
    orders: [{ order: reply.map((box) => box + 1), probability: 1 }],
    odds: sequenceSearcher(board, [{ weight: 1, stages: reply.map((box) => stage([box])) }]).odds,
  };
}

function adaptiveReply(board: Board, support: readonly WeightedHiding[], mostNodes: number): Reply {
  const { par, at } = analyse(board, { kind: 'listed', hidings: support }, mostNodes);
  function boxAt(position: Position): number | undefined {
    if (isSearchOver(board, position)) return undefined;
    // Where the odds never lead, any box will do.
    if (!support.some(({ hiding }) => isStillPossible(hiding, position))) return openableBoxes(board, position)[0];
    const lead = (one: BoxOutlook, other: BoxOutlook): number =>
      other.expected - one.expected || one.chance - other.chance;
    return at(position).reduce((best, other) => (lead(other, best) > 0 ? other : best)).box;
  }
  return {
    payoff: par,
    odds(position) {
      const chosen = boxAt(position);
      return board.costs.map((_, box) => Number(box === chosen));
    },
  };
}

/** For odds without a fault. Nothing if they are too much work. `openings` cuts the list of the search short. */
export function replyTo(
  { board, order, odds }: { board: Board; order: Order; odds: readonly WeightedHiding[] },
  { mostNodes = MOST_NODES, openings = isEndless(board) ? LISTED_WHERE_ENDLESS : Number.POSITIVE_INFINITY } = {},
): ReplyReport | undefined {
  if (order === 'fixed' ? !withinFixedLimit(board) : !isPlain(board) && !isSolvable(board)) return undefined;
  try {
    const support = asShares(odds);
    const reply = order === 'fixed' ? fixedReply(board, support) : adaptiveReply(board, support, mostNodes);
    const searcher = reachablePositions(board, reply, MAX_POSITIONS, openings);
    return { board, order, payoff: reply.payoff, searcher, orders: reply.orders };
  } catch (error) {
    if (error instanceof TooManyPositions) return undefined;
    throw error;
  }
}
