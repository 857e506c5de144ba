// The shapes that scripts rely on. Fields may be added; none may change. No hiding appears before its game is over.

import { type Duel, otherSeat, SEATS, type Seat, searchOf, stageOf } from '../game/duel.js';
import { type Game, hasEnded, isRated, positionOf } from '../game/game.js';
import type { Hideout } from '../game/hideout.js';
import type { Board } from '../rules/board.js';
import { type Position, paidAt, payoffAt, regretAt } from '../rules/position.js';
import { commitmentOf } from '../rules/seal.js';
import { positionAfter } from '../rules/search.js';
import { lineupOf } from './game.js';

type Json = Readonly<Record<string, unknown>>;

function searchJson(board: Board, position: Position, moves: readonly number[]): Json {
  const { found, empty } = position;
  return {
    found,
    empty,
    paid: paidAt(board, position),
    regret: regretAt(board, position),
    moves: moves.map((box) => box + 1),
  };
}

export function gameJson(game: Game): Json {
  const { id, status, mode, setup } = game;
  const { board, hider, value, hiding, reveal } = setup;
  const open = {
    ...{ id, status, mode, hider, rated: isRated(game), board },
    ...searchJson(board, positionOf(game), game.moves),
    commitment: commitmentOf(setup),
    lineup: lineupOf(game),
  };
  if (!hasEnded(game)) return open;
  const { payoff, par, mistakes, luck } = game.result;
  return { ...open, result: { payoff, value, par, mistakes, luck, hiding, reveal } };
}

export function hideoutJson({ id, status, board, value, hunt }: Hideout): Json {
  if (!hunt) return { id, status, board };
  const { hiding, moves, expected } = hunt;
  const payoff = payoffAt(board, positionAfter(board, hiding, moves));
  return { id, status, board, result: { payoff, value, expected, hiding, moves: moves.map((box) => box + 1) } };
}

function duelResultJson(duel: Duel): Json | undefined {
  const { board, value, outcome, sides } = duel;
  if (!outcome) return undefined;
  const bySeat = SEATS.map((seat) => ({
    player: sides[seat].player?.name,
    payoff: stageOf(duel, seat) === 'done' ? payoffAt(board, searchOf(duel, seat)) : undefined,
    moves: sides[seat].moves.map((box) => box + 1),
    ...sides[seat].sealed,
    rating: outcome.ratings?.[seat].after,
  }));
  const winner = outcome.winner === undefined ? null : (sides[outcome.winner].player?.name ?? null);
  return { how: outcome.how, winner, value, sides: bySeat };
}

/** As the player in `seat` may see it. */
export function duelJson(duel: Duel, seat?: Seat): Json {
  const { id, status, board, sides } = duel;
  const shared = {
    id,
    status,
    board,
    players: sides.map(({ player }) => player?.name ?? null),
    result: duelResultJson(duel),
  };
  if (seat === undefined || status !== 'playing') return shared;
  const target = sides[otherSeat(seat)].sealed;
  const search = searchJson(board, searchOf(duel, seat), sides[seat].moves);
  return { ...shared, stage: stageOf(duel, seat), ...search, commitment: target && commitmentOf(target) };
}
