import { type Board, isPlain } from '../rules/board.js';
import { afterOpening, findsBall, isStillPossible, type Position } from '../rules/position.js';
import { openableBoxes } from '../rules/search.js';
import { equalizingOutlook, equalizingPayoff } from './equalizing.js';
import { bestReply, naturalOrder, orderIsBest, parOf } from './numeric/best-reply.js';
import { supportOf, unavoidablePayoff } from './numeric/hiding-list.js';
import { countPositions } from './numeric/size.js';
import { type HiderOdds, listOdds, type WeightedHiding } from './odds.js';
import type { Analysis, BoxOutlook } from './outlook.js';
import { analyseFrontLoaded } from './theorems/front-loaded.js';
import { analyseTwisted } from './twists/index.js';
import { engineFor, twistWork } from './twists/limits.js';

const WORK_A_POSITION = 5000;

/** The best reply to a Hider's odds, and what each move is worth against them. Past `mostNodes` it throws `TooManyPositions`. */
export function analyse(board: Board, odds: HiderOdds, mostNodes?: number): Analysis {
  if (!isPlain(board)) return analyseTwisted(board, supportOf(listOdds(board, odds)));
  if (odds.kind === 'listed') return analyseListed(board, supportOf(odds.hidings), mostNodes);
  if (odds.kind === 'front-loaded') return analyseFrontLoaded(board, odds);
  return { par: equalizingPayoff(board), at: (position) => equalizingOutlook(board, position) };
}

/** An upper estimate of the positions that `analyse` visits. */
export function analysisSize(board: Board, odds: HiderOdds): number {
  if (!isPlain(board))
    return engineFor(board) === 'routes' ? twistWork(board) / WORK_A_POSITION : Number.POSITIVE_INFINITY;
  if (odds.kind !== 'listed') return odds.kind === 'equalizing' ? 0 : Number.POSITIVE_INFINITY;
  const support = supportOf(odds.hidings);
  if (orderIsBest(board, naturalOrder(board), support)) return support.length;
  return Math.min(2 ** support.length, countPositions(board) + support.length);
}

function analyseListed(board: Board, support: readonly WeightedHiding[], mostNodes?: number): Analysis {
  if (support.length === 0) throw new RangeError('The odds list no hiding of positive probability.');
  const leastRegret = bestReply(board, support, mostNodes);
  const chanceOf = (indices: readonly number[]): number =>
    indices.reduce((total, index) => total + support[index].probability, 0);

  function at(position: Position): BoxOutlook[] {
    const possible = [...support.keys()].filter((index) => isStillPossible(support[index].hiding, position));
    if (possible.length === 0) throw new RangeError('These odds never lead to that position.');
    const chance = chanceOf(possible);
    const unavoidable = possible.reduce((total, index) => {
      const { hiding, probability } = support[index];
      const left = hiding.map((balls, box) => balls - position.found[box]);
      return total + probability * unavoidablePayoff(board, left);
    }, 0);

    return openableBoxes(board, position).map((box) => {
      const hits = possible.filter((index) => findsBall(support[index].hiding, position, box));
      const misses = possible.filter((index) => !findsBall(support[index].hiding, position, box));
      let total = unavoidable + board.costs[box] * chanceOf(misses);
      if (hits.length > 0) total += leastRegret(afterOpening(position, box, true), hits);
      if (misses.length > 0) total += leastRegret(afterOpening(position, box, false), misses);
      return { box, chance: chanceOf(hits) / chance, expected: total / chance };
    });
  }

  return { par: parOf(board, support, leastRegret), at };
}
