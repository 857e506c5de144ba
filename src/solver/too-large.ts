// What to say of a twisted board that is past the solver's limit.

import type { Board } from '../rules/board.js';
import { twistsOf, withFirstBoxes } from '../rules/board.js';
import { twistWork } from './twists/limits.js';

const EASY_DETECT = 0.8;
const MOST_TRIED = 50;

function fits(board: Board): boolean {
  return Number.isFinite(twistWork(board));
}

/** The nearest board that can be solved: with fewer balls, then with fewer boxes, then with looks that miss less. */
export function cutToSolvable(board: Board): Board {
  for (let boxes = Math.min(board.costs.length, MOST_TRIED); boxes >= Math.min(2, board.costs.length); boxes--) {
    const cut = withFirstBoxes(board, boxes);
    for (let k = Math.min(cut.k, MOST_TRIED); k >= 1; k--) if (fits({ ...cut, k })) return { ...cut, k };
  }
  return cutToSolvable({ ...board, detect: EASY_DETECT });
}

export function tooLargeWords(board: Board): string {
  const cut = cutToSolvable(board);
  const cause = `With ${twistsOf(board).join(' and ')}, this board is too large to solve.`;
  const size = `n=${cut.costs.length} k=${cut.k}`;
  const missesTooOften = cut.detect === EASY_DETECT && board.detect !== EASY_DETECT;
  return `${cause} ${missesTooOften ? `Its looks miss too often: ${size} detect=${EASY_DETECT}` : size} would work.`;
}
