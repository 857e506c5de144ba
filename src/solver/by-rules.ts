// A solver that knows only the `Rules`, so it is right for any variant, and slow. It serves the boards that are not plain.

import { drawIndex } from '../common/random.js';
import { normalized, sum } from '../common/vectors.js';
import type { Board } from '../rules/board.js';
import { rulesOf } from '../rules/board.js';
import { listHidings } from '../rules/hidings.js';
import type { Position } from '../rules/position.js';
import { isStillPossible, positionKey, startPosition } from '../rules/position.js';
import { chargeOf, isSearchOver, openableBoxes, payoffAt } from '../rules/search.js';
import type { Bounds, SolveOptions } from './numeric/bounds.js';
import type { Column, WeightedReply } from './numeric/columns/column-generation.js';
import { generateColumns } from './numeric/columns/column-generation.js';
import { countPositions } from './numeric/size.js';
import type { HiderOdds, WeightedHiding } from './odds.js';
import type { Analysis, BoxOutlook } from './outlook.js';
import { bestExpected } from './outlook.js';
import type { Search, Searcher } from './searcher.js';
import { playOut } from './searcher.js';

/** A Searcher without chance: the box that she opens at each position that she can reach, by `positionKey`. */
export type Plan = ReadonlyMap<string, number>;

const MOST_POSITIONS = 2000;

export function isSolvableByRules(board: Board): boolean {
  return countPositions(board) <= MOST_POSITIONS;
}

/** The best reply, by backward induction. Where the odds never lead, every box looks alike. */
export function analyseByRules(board: Board, odds: readonly WeightedHiding[]): Analysis {
  const rules = rulesOf(board);
  const known = new Map<string, BoxOutlook[]>();
  const ahead = (position: Position): number => (isSearchOver(board, position) ? 0 : bestExpected(at(position)));

  function outlook(before: Position, box: number): BoxOutlook {
    const possible = odds.filter(({ hiding }) => isStillPossible(hiding, before));
    const weights = [true, false].map((foundBall) =>
      sum(
        possible.map(({ hiding, probability }) => (rules.shows(hiding, before, box) === foundBall ? probability : 0)),
      ),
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

/** Column generation, whose bounds hold however far it gets. */
export async function solveByRules(
  board: Board,
  options: SolveOptions,
): Promise<Bounds & { hider: HiderOdds; plans: readonly WeightedReply<Plan>[] }> {
  const hidings = listHidings(board);
  const weighted = (odds: Float64Array): WeightedHiding[] =>
    hidings.map((hiding, index) => ({ hiding, probability: odds[index] })).filter(({ probability }) => probability > 0);

  function bestReply(odds: Float64Array): Column<Plan> {
    const { at } = analyseByRules(board, weighted(odds));
    const plan = new Map<string, number>();
    const search = (position: Position): number => {
      const { box } = at(position).reduce((best, other) => (other.expected < best.expected ? other : best));
      plan.set(positionKey(position), box);
      return box;
    };
    return {
      reply: plan,
      payoffs: Float64Array.from(hidings, (hiding) => payoffAt(board, playOut(board, search, hiding).end)),
    };
  }

  const { lower, upper, odds, mix } = await generateColumns({ guess: hidings.map(() => 1), bestReply }, options);
  return { lower, upper: Math.max(lower, upper), hider: { kind: 'listed', hidings: weighted(odds) }, plans: mix };
}

/** She draws one of the plans, and follows it. */
export function planSearcher(board: Board, plans: readonly WeightedReply<Plan>[]): Searcher {
  const weights = plans.map(({ probability }) => probability);
  const searches = plans.map(
    ({ reply }) =>
      (position: Position) =>
        reply.get(positionKey(position)) ?? -1,
  );
  const mean = (figure: (search: Search) => number): number =>
    sum(searches.map((search, at) => weights[at] * figure(search)));
  return {
    begin: (random) => searches[drawIndex(weights, random)],
    odds: (position) => normalized(board.costs.map((_, box) => mean((search) => Number(search(position) === box)))),
    expectedPayoff: (hiding) => mean((search) => payoffAt(board, playOut(board, search, hiding).end)),
  };
}
