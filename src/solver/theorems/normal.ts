// The normal strategies for regret of Lidbetter and Lin, 3.2.2 and 3.2.3. Each draws how its sequence *ends* with the
// equalizing Hider's odds. The one for two boxes is in two-boxes.ts.

import { range } from '../../common/vectors.js';
import type { Board } from '../../rules/board.js';
import type { Searcher } from '../searcher.js';
import { sequenceSearcher, stage, type WeightedSequence } from './sequences.js';

export function randomOrderSearcher(board: Board): Searcher {
  const looks = board.look === 'multi' ? board.k : 1;
  return sequenceSearcher(board, [{ weight: 1, stages: [stage(range(board.costs.length), looks)] }]);
}

/** 3.2.2: keep one box for last, and open the others in a random order. */
export function oneBallSearcher(board: Board): Searcher {
  const boxes = range(board.costs.length);
  return sequenceSearcher(
    board,
    boxes.map((last) => ({ weight: board.costs[last], stages: [stage(boxes.toSpliced(last, 1)), stage([last])] })),
  );
}

function endingWith(costs: readonly number[], one: number, other: number): WeightedSequence[] {
  const all = range(costs.length);
  const rest = all.filter((box) => box !== one && box !== other);
  const weight = costs[one] * costs[other];
  if (one === other) return [{ weight, stages: [stage(rest, 2), stage([one], 2)] }];
  const starts = [
    [stage(rest), stage(all)],
    [stage([one]), stage(rest, 2), stage([other])],
    [stage([other]), stage(rest, 2), stage([one])],
  ];
  return starts.map((start) => ({ weight: weight / starts.length, stages: [...start, stage([one, other])] }));
}

/** Definition 13. */
export function twoBallSearcher(board: Board): Searcher {
  return sequenceSearcher(
    board,
    range(board.costs.length).flatMap((one) => range(one + 1).flatMap((other) => endingWith(board.costs, one, other))),
  );
}
