import type { Board } from '../../rules/board.js';
import { countHidings, listHidings } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import type { Bounds } from '../numeric/bounds.js';
import { listOdds, weighByCosts } from '../odds.js';
import { type Answer, type Worth, worthOf } from '../solution.js';
import { MAX_LISTED_COUNTS } from './strategy.js';

export interface ComparedHiding {
  readonly hiding: Hiding;
  readonly optimal: number;
  readonly equalizing: number;
}

/** The optimal Hider beside the equalizing one. */
export interface HiderComparison extends Worth {
  readonly bounds: Bounds;
  readonly used: number;
  readonly possible: number;
  /** Those that either Hider uses most, the optimal one's likeliest first. Empty where there are too many to list. */
  readonly rows: readonly ComparedHiding[];
}

const MOST_ROWS = 60;

function rowsOf(board: Board, { hider }: Answer): ComparedHiding[] {
  const optimal = new Map(listOdds(board, hider).map(({ hiding, probability }) => [`${hiding}`, probability]));
  return weighByCosts(board, listHidings(board))
    .map(({ hiding, probability }) => ({ hiding, optimal: optimal.get(`${hiding}`) ?? 0, equalizing: probability }))
    .sort((one, other) => Math.max(other.optimal, other.equalizing) - Math.max(one.optimal, one.equalizing))
    .slice(0, MOST_ROWS)
    .sort((one, other) => other.optimal - one.optimal);
}

export function compareHiders(board: Board, answer: Answer): HiderComparison {
  const possible = countHidings(board);
  const used = answer.hider.kind === 'equalizing' ? possible : listOdds(board, answer.hider).length;
  const rows = possible * board.costs.length > MAX_LISTED_COUNTS ? [] : rowsOf(board, answer);
  return { ...worthOf(answer), bounds: { lower: answer.lower, upper: answer.upper }, used, possible, rows };
}
