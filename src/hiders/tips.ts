// What a player should do more often: the kind of move in which they fall furthest short of the optimal Searcher.

import { range, sum } from '../common/vectors.js';
import type { Board } from '../rules/board.js';
import { openableBoxes, replay, type Turn } from '../rules/search.js';
import type { PastGame } from './habits.js';

const LEAST_SHORTFALL = 0.05;

/** Whether opening the box is that kind of move. Nothing where the question does not come up. */
type Kind = (board: Board, box: number, last?: Turn) => boolean | undefined;

function dearerThan({ costs }: Board, box: number, among = range(costs.length)): number {
  return among.filter((other) => costs[other] > costs[box]).length;
}

const first =
  (fits: (board: Board, box: number) => boolean): Kind =>
  (board, box, last) =>
    last ? undefined : fits(board, box);

const KINDS = {
  dearest: first((board, box) => dearerThan(board, box) === 0),
  secondDearest: first((board, box) => dearerThan(board, box) === 1),
  cheaper: first((board, box) => dearerThan(board, box) > 1),
  again: ({ look }, box, last) => (look === 'multi' && last?.foundBall ? box === last.box : undefined),
  moveOn: ({ look }, box, last) => (look === 'multi' && last?.foundBall ? box !== last.box : undefined),
  dearestLeft: (board, box, last) =>
    last && !last.foundBall ? dearerThan(board, box, openableBoxes(board, last.after)) === 0 : undefined,
} satisfies Record<string, Kind>;

export const TIP_NAMES = Object.keys(KINDS) as (keyof typeof KINDS)[];

export interface Tip {
  readonly kind: keyof typeof KINDS;
  /** How often the optimal Searcher would have, in the same spots. */
  readonly share: number;
}

function compared(kind: Tip['kind'], history: readonly PastGame[]): Tip & { shortfall: number } {
  const spots = history.flatMap(({ board, hiding, moves, optimalOdds = [] }) => {
    const turns = replay(board, hiding, moves);
    return optimalOdds.flatMap((odds, at) => {
      const fits = (box: number): boolean | undefined => KINDS[kind](board, box, turns[at - 1]);
      const did = fits(moves[at]);
      // She has no odds where she would never have come.
      return did === undefined || sum(odds) === 0 ? [] : { did, would: sum(odds.filter((_, box) => fits(box))) };
    });
  });
  const would = sum(spots.map((spot) => spot.would));
  // A game has several later moves, which must not crowd out its first.
  const shortfall = (would - spots.filter(({ did }) => did).length) / Math.max(spots.length, history.length, 1);
  return { kind, share: would / spots.length, shortfall };
}

/** Only games under the same rules are compared, since best play differs between them. */
export function tipFor({ look, payoff }: Board, history: readonly PastGame[]): Tip | undefined {
  const alike = history.filter(({ board }) => board.look === look && board.payoff === payoff);
  const [{ kind, share, shortfall }] = TIP_NAMES.map((name) => compared(name, alike)).sort(
    (one, other) => other.shortfall - one.shortfall,
  );
  return shortfall > LEAST_SHORTFALL ? { kind, share } : undefined;
}
