import { z } from 'zod';
import { DAY_MS } from '../../common/calendar.js';
import { EMPTY_DRAFT } from '../../rules/hidings.js';
import { boardSchema, countsSchema, draftSchema, sealedSchema, worthShape } from '../../rules/schemas.js';
import type { SealedHiding } from '../../rules/seal.js';
import { isSearchOver } from '../../rules/search.js';
import type { Match } from '../../store/matches.js';
import { type SearchView, searchPayoff, searchView } from '../../ui/search.js';
import type { Person } from '../../words/words.js';

/** The challenger has seat 0. */
export type Seat = 0 | 1;

export const SEATS: readonly Seat[] = [0, 1];

export function otherSeat(seat: Seat): Seat {
  return seat === 0 ? 1 : 0;
}

const sideSchema = z.object({
  /** Absent in an open challenge, and once that player has been forgotten. */
  player: z.object({ id: z.string(), name: z.string() }).optional(),
  draft: draftSchema,
  sealed: sealedSchema.optional(),
  /** This side's search of the other's hiding. */
  moves: countsSchema,
  /** This player's last action here. Absent once they have ended their own part, and in the first release's duels. */
  order: z.string().optional(),
});

const outcomeSchema = z.object({
  /** `left` has a winner; in `abandoned`, both left. The last three end a challenge that was never accepted. */
  how: z.enum(['searched', 'resigned', 'left', 'abandoned', 'declined', 'withdrawn', 'expired']),
  winner: z.literal([0, 1]).optional(),
  at: z.number(),
  /** By seat. */
  ratings: z.array(z.object({ before: z.number(), after: z.number() })).optional(),
  /** The mark of the two players, in a rated duel. */
  pair: z.string().optional(),
});

export const duelState = z.object({
  board: boardSchema,
  ...worthShape,
  sides: z.tuple([sideSchema, sideSchema]),
  /** The action that accepted the challenge. */
  order: z.string().optional(),
  /** The challenger's. */
  language: z.string().optional(),
  outcome: outcomeSchema.optional(),
});

export const duelStatus = z.enum(['offered', 'playing', 'ended']);

export type Side = z.output<typeof sideSchema>;
export type Outcome = z.output<typeof outcomeSchema>;

export interface Duel extends Match, z.output<typeof duelState> {
  readonly status: z.output<typeof duelStatus>;
}

export function seatOf({ sides }: Duel, userId: string | undefined): Seat | undefined {
  return SEATS.find((seat) => userId !== undefined && sides[seat].player?.id === userId);
}

export function challenge(
  seed: Pick<Duel, 'id' | 'scope' | 'board' | 'value' | 'upper' | 'language'>,
  players: readonly [Person, Person | undefined],
  now: number,
): Duel {
  const sideOf = (player?: Person): Side => ({ player, draft: EMPTY_DRAFT, moves: [] });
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

export function withAcceptance(duel: Duel, player: Person, order: string, now: number): Duel {
  return { ...withSide(duel, 1, { player }), status: 'playing', order, deadline: now + DAY_MS };
}

export function searchOf({ board, sides }: Duel, seat: Seat): SearchView {
  const { hiding = [], reveal } = sides[otherSeat(seat)].sealed ?? {};
  return searchView(board, hiding, sides[seat].moves, reveal);
}

export function stageOf(duel: Duel, seat: Seat): 'hiding' | 'waiting' | 'searching' | 'done' {
  if (!duel.sides[seat].sealed) return 'hiding';
  if (!duel.sides[otherSeat(seat)].sealed) return 'waiting';
  return isSearchOver(duel.board, searchOf(duel, seat).position) ? 'done' : 'searching';
}

function isDue(duel: Duel, seat: Seat): boolean {
  return ['hiding', 'searching'].includes(stageOf(duel, seat));
}

function concluded(duel: Duel, how: Outcome['how'], at: number, winner?: Seat): Duel {
  return { ...duel, status: 'ended', deadline: undefined, outcome: { how, winner, at } };
}

export function withHiding(duel: Duel, seat: Seat, sealed: SealedHiding, now: number): Duel {
  return { ...withSide(duel, seat, { sealed }), deadline: now + DAY_MS };
}

export function withOpening(duel: Duel, seat: Seat, box: number, now: number): Duel {
  const next = withSide(duel, seat, { moves: [...duel.sides[seat].moves, box] });
  if (SEATS.some((each) => stageOf(next, each) !== 'done')) return { ...next, deadline: now + DAY_MS };
  // 0.1 + 0.2 draws with 0.3.
  const [first, second] = SEATS.map((each) => Number(searchPayoff(searchOf(next, each)).toPrecision(13)));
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

export function wasAccepted({ order }: Duel): boolean {
  return order !== undefined;
}

/** Where none is stored, it is how the player joined the duel. */
export function lastActionOf(duel: Duel, seat: Seat): string {
  return duel.sides[seat].order ?? (seat === 0 ? duel.id : (duel.order ?? duel.id));
}

export function resigned(duel: Duel, seat: Seat, now: number): Duel {
  return concluded(duel, 'resigned', now, otherSeat(seat));
}

export function turnedDown(duel: Duel, seat: Seat, now: number): Duel {
  return concluded(duel, seat === 0 ? 'withdrawn' : 'declined', now);
}
