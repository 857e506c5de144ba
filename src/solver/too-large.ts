// What to say of a twisted board that is past the solver's limit.

import { type Board, twistsOf, withFirstBoxes } from '../rules/board.js';
import { listed, type Phrase, t } from '../words/words.js';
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

export function tooLargeWords(board: Board): Phrase {
  const cut = cutToSolvable(board);
  const [twists, size] = [listed(twistsOf(board)), `n=${cut.costs.length} k=${cut.k}`];
  return cut.detect === EASY_DETECT && board.detect !== EASY_DETECT
    ? t('solver.misses-too-often', { twists, size: `${size} detect=${EASY_DETECT}` })
    : t('solver.twists-too-large', { twists, size });
}
