// Best replies that know only the `Rules`, so they are right for any variant whose looks never miss, and slow.

import { normalized, sum } from '../../common/vectors.js';
import { type Board, rulesOf } from '../../rules/board.js';
import {
  findsBall,
  type Hiding,
  isStillPossible,
  type Position,
  positionKey,
  startPosition,
} from '../../rules/position.js';
import { chargeOf, isSearchOver, mayArise, openableBoxes, payoffAt } from '../../rules/search.js';
import type { Column } from '../numeric/columns/column-generation.js';
import type { WeightedHiding } from '../odds.js';
import { type Analysis, type BoxOutlook, bestExpected } from '../outlook.js';
import { type Plan, planFrom, planPayoff } from './plans.js';

/** The best reply, by backward induction. Where the odds never lead, every box looks alike. */
export function analyseByRules(board: Board, odds: readonly WeightedHiding[]): Analysis {
  const rules = rulesOf(board);
  const known = new Map<string, BoxOutlook[]>();
  const ahead = (position: Position): number => (isSearchOver(board, position) ? 0 : bestExpected(at(position)));

  function outlook(before: Position, box: number): BoxOutlook {
    const possible = odds.filter(({ hiding }) => isStillPossible(hiding, before));
    const weights = [true, false].map((foundBall) =>
      sum(possible.map(({ hiding, probability }) => (findsBall(hiding, before, box) === foundBall ? probability : 0))),
    );
    const chances = normalized(weights);
    const onward = chances.map((chance, missed) => {
      const after = rules.after(before, box, !missed);
      return chance > 0 ? chance * (chargeOf(board, { before, after }) + ahead(after)) : 0;
    });
    return { box, chance: chances[0], expected: sum(onward) };
  }

  function at(position: Position): BoxOutlook[] {
    const key = positionKey(position);
    const outlooks = known.get(key) ?? openableBoxes(board, position).map((box) => outlook(position, box));
    known.set(key, outlooks);
    return outlooks;
  }

  const start = startPosition(board);
  return { par: payoffAt(board, start) + ahead(start), at };
}

export function repliesByRules(board: Board, hidings: readonly Hiding[]): (odds: Float64Array) => Column<Plan> {
  return (odds) => {
    const weighted = hidings.map((hiding, index) => ({ hiding, probability: odds[index] }));
    const { at } = analyseByRules(board, weighted);
    const reply = planFrom(startPosition(board), (position) => {
      if (isSearchOver(board, position) || !mayArise(board, position)) return undefined;
      const { box } = at(position).reduce((best, other) => (other.expected < best.expected ? other : best));
      const { after } = rulesOf(board);
      return { box, ifBall: after(position, box, true), ifNone: after(position, box, false) };
    });
    return { reply, payoffs: odds.map((_, index) => planPayoff(board, reply, hidings[index])) };
  };
}
