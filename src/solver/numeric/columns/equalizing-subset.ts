// The paper's conjecture (Section 5): some optimal Hider has the equalizing odds on the hidings that he uses.

import { highestFirst, normalized } from '../../../common/vectors.js';
import type { Board } from '../../../rules/board.js';
import type { Hiding } from '../../../rules/position.js';
import { weighByCosts } from '../../odds.js';
import { ACCEPTED_GAP } from '../bounds.js';
import { floorOf, type MixedSolution, type OracleGame } from './column-generation.js';

const MOST_BRANCHES = 100_000;
const MOST_REPLIES = 20;

/**
 * Such a Hider, if one gets as much as the solved one. It tries every set of hidings, heaviest first, and gives up a
 * branch as soon as a search in use would pay too little against whatever is added.
 */
export function preferEqualizing<Reply>(
  board: Board,
  hidings: readonly Hiding[],
  game: OracleGame<Reply>,
  solved: MixedSolution<Reply>,
): MixedSolution<Reply> & { isEqualizingRuledOut?: true } {
  const weights = weighByCosts(board, hidings).map(({ probability }) => probability);
  const [order, target] = [highestFirst(weights), solved.lower * (1 - ACCEPTED_GAP)];
  // Per hiding, what it adds to each search's lead over the target; and the most that the later hidings could add.
  const leads = order.map((at) => solved.payoffs.map((payoffs) => weights[at] * (payoffs[at] - target)));
  const hopes = [solved.payoffs.map(() => 0)];
  for (const lead of leads.toReversed()) hopes.unshift(hopes[0].map((hope, at) => hope + Math.max(0, lead[at])));
  let [branches, replies] = [0, 0];

  function tried(used: readonly number[]): MixedSolution<Reply> | undefined {
    if (used.length === 0 || replies++ >= MOST_REPLIES) return undefined;
    const odds = Float64Array.from(normalized(weights.map((weight, at) => (used.includes(at) ? weight : 0))));
    const lower = floorOf(game.bestReply(odds), odds);
    return lower >= target ? { ...solved, odds, lower } : undefined;
  }

  function search(place: number, used: readonly number[], lead: readonly number[]): MixedSolution<Reply> | undefined {
    if (branches++ >= MOST_BRANCHES || lead.some((each, at) => each + hopes[place][at] < 0)) return undefined;
    if (place === order.length) return tried(used);
    const more = lead.map((each, at) => each + leads[place][at]);
    return search(place + 1, [...used, order[place]], more) ?? search(place + 1, used, lead);
  }

  const found = tried(order.filter((at) => solved.odds[at] > 0)) ?? search(0, [], hopes[order.length]);
  return (
    found ?? (branches <= MOST_BRANCHES && replies <= MOST_REPLIES ? { ...solved, isEqualizingRuledOut: true } : solved)
  );
}
