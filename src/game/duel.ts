import { DAY_MS } from '../common/calendar.js';
import type { Board } from '../rules/board.js';
import { type Draft, EMPTY_DRAFT } from '../rules/draft.js';
import { ballsLeft, type Position, payoffAt, startPosition } from '../rules/position.js';
import type { SealedHiding } from '../rules/seal.js';
import { positionAfter } from '../rules/search.js';

/** The challenger has seat 0. */
export type Seat = 0 | 1;
export const SEATS: readonly Seat[] = [0, 1];

export interface Duellist {
  readonly id: string;
  readonly name: string;
}

export interface Side {
  /** Absent in an open challenge, and once that player has been forgotten. */
  readonly player?: Duellist;
  readonly draft: Draft;
  readonly sealed?: SealedHiding;
  /** This side's search of the other's hiding. */
  readonly moves: readonly number[];
  /** An id that sorts by time, from this player's last action here. Absent once they have ended their own part. */
  readonly order?: string;
}

export interface Outcome {
  /** `left` has a winner; in `abandoned`, both left. The last three end a challenge that was never accepted. */
  readonly how: 'searched' | 'resigned' | 'left' | 'abandoned' | 'declined' | 'withdrawn' | 'expired';
  readonly winner?: Seat;
  readonly at: number;
  /** By seat. */
  readonly ratings?: readonly { readonly before: number; readonly after: number }[];
  /** The mark of the two players, in a rated duel. */
  readonly pair?: string;
}

export interface Duel {
  readonly id: string;
  readonly scope: string;
  readonly status: 'offered' | 'playing' | 'ended';
  readonly version: number;
  readonly deadline?: number;
  readonly board: Board;
  readonly value: number;
  readonly sides: readonly [Side, Side];
  /** An id that sorts by time, drawn at acceptance. */
  readonly order?: string;
  readonly outcome?: Outcome;
}

export type Stage = 'hiding' | 'waiting' | 'searching' | 'done';

export function otherSeat(seat: Seat): Seat {
  return seat === 0 ? 1 : 0;
}

export function seatOf({ sides }: Duel, userId: string): Seat | undefined {
  return SEATS.find((seat) => sides[seat].player?.id === userId);
}

export function challenge(
  seed: Pick<Duel, 'id' | 'scope' | 'board' | 'value'>,
  players: readonly [Duellist, Duellist | undefined],
  now: number,
): Duel {
  const sideOf = (player?: Duellist): Side => ({ player, draft: EMPTY_DRAFT, moves: [] });
  return {
    ...seed,
    status: 'offered',
    version: 0,
    deadline: now + DAY_MS,
    sides: [{ ...sideOf(players[0]), order: seed.id }, sideOf(players[1])],
  };
}

export function withSide(duel: Duel, seat: Seat, change: Partial<Side>): Duel {
  const side = { ...duel.sides[seat], ...change };
  return { ...duel, sides: seat === 0 ? [side, duel.sides[1]] : [duel.sides[0], side] };
}

export function accepted(duel: Duel, player: Duellist, order: string, now: number): Duel {
  return { ...withSide(duel, 1, { player }), status: 'playing', order, deadline: now + DAY_MS };
}

export function searchOf({ board, sides }: Duel, seat: Seat): Position {
  const target = sides[otherSeat(seat)].sealed;
  return target ? positionAfter(board, target.hiding, sides[seat].moves) : startPosition(board);
}

export function stageOf(duel: Duel, seat: Seat): Stage {
  if (!duel.sides[seat].sealed) return 'hiding';
  if (!duel.sides[otherSeat(seat)].sealed) return 'waiting';
  return ballsLeft(duel.board, searchOf(duel, seat)) > 0 ? 'searching' : 'done';
}

export function isDue(duel: Duel, seat: Seat): boolean {
  return ['hiding', 'searching'].includes(stageOf(duel, seat));
}

export function concluded(duel: Duel, how: Outcome['how'], at: number, winner?: Seat): Duel {
  return { ...duel, status: 'ended', deadline: undefined, outcome: { how, winner, at } };
}

export function withHiding(duel: Duel, seat: Seat, sealed: SealedHiding, now: number): Duel {
  return { ...withSide(duel, seat, { sealed }), deadline: now + DAY_MS };
}

export function withOpening(duel: Duel, seat: Seat, box: number, now: number): Duel {
  const next = withSide(duel, seat, { moves: [...duel.sides[seat].moves, box] });
  if (SEATS.some((each) => stageOf(next, each) !== 'done')) return { ...next, deadline: now + DAY_MS };
  // 0.1 + 0.2 draws with 0.3.
  const [first, second] = SEATS.map((each) => Number(payoffAt(next.board, searchOf(next, each)).toPrecision(13)));
  return concluded(next, 'searched', now, first === second ? undefined : first < second ? 0 : 1);
}

/** The duel as its deadline leaves it. */
export function lapsed(duel: Duel, now: number): Duel {
  const at = duel.deadline ?? now;
  if (duel.status === 'offered') return concluded(duel, 'expired', at);
  const due = SEATS.filter((seat) => isDue(duel, seat));
  return due.length === 1 ? concluded(duel, 'left', at, otherSeat(due[0])) : concluded(duel, 'abandoned', at);
}

export function movesRatings({ how, winner }: Outcome): boolean {
  return how === 'searched' || winner !== undefined;
}
