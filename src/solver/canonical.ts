// Boards that differ only in the order or the scale of their costs are one game, which is solved once.
import { highestFirst, range } from '../common/vectors.js';
import { type Board, boardLine, isPlain } from '../rules/board.js';
import type { Position } from '../rules/position.js';
import type { Bounds } from './numeric/bounds.js';
import type { HiderOdds } from './odds.js';
import type { Searcher } from './searcher.js';

/** Enough to tell games apart far below the solver's precision, and few enough that 0.9 / 0.3 matches 3. */
const KEY_DIGITS = 12;

export interface Canonical {
  /** Costs fall from 1. */
  readonly board: Board;
  /** What the costs were divided by. */
  readonly scale: number;
  readonly key: string;
  restoreAnswer<Found extends Bounds & { readonly hider: HiderOdds }>(answer: Found): Found;
  restoreSearcher(searcher: Searcher): Searcher;
  /** The box's number on the board as it was given. */
  restoreBox(box: number): number;
}

/** Under other rules than the paper's, the order and the scale of the costs may matter, and are left alone. */
export function canonical(given: Board): Canonical {
  const { costs } = given;
  const order = isPlain(given) ? highestFirst(costs) : range(costs.length);
  const places = costs.map((_, box) => order.indexOf(box));
  const scale = isPlain(given) ? costs[order[0]] : 1;
  const sorted = <Item>(items: readonly Item[]): Item[] => order.map((box) => items[box]);
  const unsorted = <Item>(items: readonly Item[]): Item[] => places.map((place) => items[place]);
  const sortedPosition = ({ found, empty }: Position): Position => ({ found: sorted(found), empty: sorted(empty) });
  const board = { ...given, costs: sorted(costs).map((cost) => cost / scale) };
  return {
    board,
    scale,
    key: boardLine({ ...board, costs: board.costs.map((cost) => Number(cost.toPrecision(KEY_DIGITS))) }),
    restoreAnswer: (answer) => ({
      ...answer,
      lower: answer.lower * scale,
      upper: answer.upper * scale,
      hider:
        answer.hider.kind !== 'listed'
          ? answer.hider
          : {
              kind: 'listed',
              hidings: answer.hider.hidings.map(({ hiding, probability }) => ({
                hiding: unsorted(hiding),
                probability,
              })),
            },
    }),
    restoreSearcher: (searcher) => ({
      begin(random) {
        const search = searcher.begin(random);
        return (position) => order[search(sortedPosition(position))] ?? -1;
      },
      odds: (position) => unsorted(searcher.odds(sortedPosition(position))),
      expectedPayoff: (hiding) => scale * searcher.expectedPayoff(sorted(hiding)),
    }),
    restoreBox: (box) => order[box],
  };
}
