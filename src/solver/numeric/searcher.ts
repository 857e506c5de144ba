import { drawIndex } from '../../common/random.js';
import type { Board } from '../../rules/board.js';
import { ballsLeft, type Position, positionKey } from '../../rules/position.js';
import type { Searcher } from '../searcher.js';
import { type NumericPlan, numericSearcher } from './index.js';

/** The position before `box` was last opened, if it has been. */
function beforeOpening({ found, empty }: Position, box: number): Position | undefined {
  if (empty[box]) return { found, empty: empty.with(box, false) };
  return found[box] > 0 ? { found: found.with(box, found[box] - 1), empty } : undefined;
}

/** The numeric engine's Searcher. A plan answers for any position, so where she really goes is traced here. */
export function computedSearcher(board: Board, plan: NumericPlan): Searcher {
  const engine = numericSearcher(board, plan);
  const known = new Map<string, number[]>();

  function odds(position: Position): number[] {
    const key = positionKey(position);
    let chances = known.get(key);
    if (!chances) {
      chances = ballsLeft(board, position) > 0 && reaches(position) ? engine.odds(position) : board.costs.map(() => 0);
      known.set(key, chances);
    }
    return chances;
  }

  function reaches(position: Position): boolean {
    const earlier = board.costs.map((_, box) => beforeOpening(position, box));
    if (earlier.every((before) => !before)) return true;
    // Positions already traced come first: a walk from the start then never has to search backwards.
    const leadsHere = (oddsAt: (before: Position) => number[] | undefined): boolean =>
      earlier.some((before, box) => before && (oddsAt(before)?.[box] ?? 0) > 0);
    return leadsHere((before) => known.get(positionKey(before))) || leadsHere(odds);
  }

  return {
    begin: (random) => (position) => drawIndex(engine.odds(position), random),
    odds,
    expectedPayoff: (hiding) => engine.expectedPayoff(hiding),
  };
}
