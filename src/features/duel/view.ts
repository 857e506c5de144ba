import { commitmentOf } from '../../rules/seal.js';
import type { Proof } from '../../ui/proof.js';
import { movesJson, type SearchView, searchJson, searchPayoff } from '../../ui/search.js';
import type { Person } from '../../words/words.js';
import { type Duel, type Outcome, otherSeat, SEATS, type Seat, type Side, searchOf, seatOf, stageOf } from './duel.js';

/** One player's side. */
export interface SideView extends Pick<Side, 'draft'> {
  readonly seat: Seat;
  readonly stage: ReturnType<typeof stageOf>;
  readonly search: SearchView;
  /** Of the hiding that this side searches. */
  readonly commitment?: string;
}

/** While it is on, a duel shows a player their own side, and nobody the other's hiding, moves or score. */
export interface DuelView extends Pick<Duel, 'id' | 'status' | 'board' | 'deadline' | 'language'> {
  /** By seat. */
  readonly players: readonly (Person | undefined)[];
  readonly haveHidden: readonly boolean[];
  readonly own?: SideView;
  readonly end?: DuelEnd;
}

export interface DuelEnd extends Outcome, Pick<Duel, 'value' | 'upper'> {
  readonly sides: readonly (SideView & Pick<Side, 'sealed'>)[];
}

function sideView(duel: Duel, seat: Seat): SideView {
  const target = duel.sides[otherSeat(seat)].sealed;
  const { draft } = duel.sides[seat];
  return {
    seat,
    draft,
    stage: stageOf(duel, seat),
    search: searchOf(duel, seat),
    commitment: target && commitmentOf(target),
  };
}

export function duelView(duel: Duel, readerId?: string): DuelView {
  const { id, status, board, deadline, language, value, upper, sides, outcome } = duel;
  const seat = seatOf(duel, readerId);
  return {
    id,
    status,
    board,
    deadline,
    language,
    players: sides.map(({ player }) => player),
    haveHidden: sides.map(({ sealed }) => sealed !== undefined),
    own: seat !== undefined && status === 'playing' ? sideView(duel, seat) : undefined,
    end: outcome && {
      ...outcome,
      value,
      upper,
      sides: SEATS.map((each) => ({ ...sideView(duel, each), sealed: sides[each].sealed })),
    },
  };
}

export function duelProof({ board, own, end }: DuelView): Proof {
  const sealed = end?.sides.flatMap((side) => side.sealed ?? []) ?? [];
  const seals = sealed.map(({ reveal }) => ({ commitment: commitmentOf({ reveal }), reveal }));
  return { board, seals: own?.commitment ? [{ commitment: own.commitment }] : seals };
}

function resultJson({ players }: DuelView, { how, winner, value, upper, sides, ratings }: DuelEnd): object {
  const bySeat = sides.map(({ seat, stage, search, sealed }) => ({
    player: players[seat]?.name,
    payoff: stage === 'done' ? searchPayoff(search) : undefined,
    moves: movesJson(search),
    ...sealed,
    rating: ratings?.[seat].after,
  }));
  return { how, winner: winner === undefined ? null : (players[winner]?.name ?? null), value, upper, sides: bySeat };
}

export function duelJson(view: DuelView): object {
  const { id, status, board, players, own, end } = view;
  const shared = {
    id,
    status,
    board,
    players: players.map((player) => player?.name ?? null),
    result: end && resultJson(view, end),
  };
  return own ? { ...shared, stage: own.stage, ...searchJson(own.search), commitment: own.commitment } : shared;
}

export { otherSeat, SEATS, type Seat };
