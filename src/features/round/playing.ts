// A player's part in a round: their hiding in a class, and their search.

import { v7 as uuid } from 'uuid';
import { shuffled } from '../../common/random.js';
import { Refusal } from '../../common/refusal.js';
import { playerKey, remember } from '../../engine/context.js';
import type { Answer, Context, Services } from '../../engine/feature.js';
import type { MatchKind, Stage } from '../../engine/match/kind.js';
import { show, takeUp } from '../../engine/match/life.js';
import type { Message } from '../../engine/request.js';
import type { EndedGame, Mode } from '../../game/game.js';
import { beginGame, games, newGame, type Terms } from '../../game/kind.js';
import { findGame, rowOfGame } from '../../game/queries.js';
import { EMPTY_DRAFT } from '../../rules/draft.js';
import type { Hiding } from '../../rules/position.js';
import { asConflict } from '../../store/matches.js';
import type { Extras } from '../../ui/card.js';
import { roundButton, type SeatView, seatCard, typedAction } from './cards.js';
import { loadRound } from './closing.js';
import { saveRound } from './queries.js';
import { gameSlot, type Round } from './round.js';
import { createSeat, findSeats, hidingsOf, type Seat, seatStore, sittersOf } from './seats.js';
import { briefJson } from './view.js';

const JOIN = typedAction('join');

async function ending({ id, scope, event = '', status }: EndedGame, context: Context): Promise<Extras> {
  const outcome = (await loadRound(context, { scope, id: event }))?.outcome;
  const isLate = status === 'finished' && outcome && !outcome.counted.includes(id);
  const words = isLate
    ? 'The round had closed, so this does not count.'
    : !outcome && 'Results come when the round closes.';
  return { lines: words ? [[words]] : [], buttons: [roundButton(event, 'results', 'Results')] };
}

const RACE: Mode = {
  name: 'round',
  audience: 'private',
  keepsSlot: 'always',
  givesClues: true,
  barsHints: true,
  label: () => 'Round',
  ending,
};
const CLASS: Mode = { ...RACE, name: 'class', label: () => 'Class' };

export const MODES = [RACE, CLASS];

function stageOf(seat: Seat): Stage<Seat> {
  if (seat.round.status !== 'hiding') return { name: 'over' };
  if (seat.hiding) return { name: 'waiting', why: 'Your class is waiting for its host to deal the hidings.' };
  return {
    name: 'hiding',
    draft: seat.draft,
    withDraft: (draft) => ({ ...seat, draft }),
    hide: (hiding) => ({ ...seat, hiding }),
  };
}

export const seats: MatchKind<Seat, SeatView> = {
  name: 'class',
  words: { noun: 'class', begin: JOIN, during: 'in a class' },
  store: seatStore,
  isOver: ({ round }) => round.status !== 'hiding',
  partOf: ({ request }, seat) =>
    seat.userId === request.player.id
      ? { board: seat.round.board, stage: stageOf(seat), lastAction: seat.lastAction }
      : undefined,
  withAction: (seat, _, lastAction) => ({ ...seat, lastAction }),
  resigned() {
    throw new Refusal('There is nothing to resign yet. A class goes on without those who stop.', { name: 'resume' });
  },
  lapsed: async (moment, seat) => ({
    ...seat,
    deadline: undefined,
    round: (await loadRound(moment, { id: seat.round.id })) ?? seat.round,
  }),
  viewFor: ({ id, userId, draft, hiding, round: { kind, status, board, ...round } }, readerId) => ({
    ...{ id, board, round: { id: round.id, kind, status } },
    ...(readerId === userId ? { draft, hiding } : { draft: EMPTY_DRAFT }),
  }),
  card: seatCard,
  json: ({ round }) => briefJson(round),
  audience: () => 'private',
};

async function sitDown(context: Context, round: Round, to: Message['to']): Promise<Answer> {
  const player = playerKey(context);
  const [held] = await findSeats(context, { roundId: round.id, userId: player.userId });
  if (held) return show(context, seats, await takeUp(context, seats, held), to);
  const id = uuid();
  const seat = { ...player, id, round, version: 0, lastAction: id, draft: EMPTY_DRAFT };
  await remember(context);
  await createSeat(context.database.client, seat);
  return show(context, seats, seat, to);
}

function termsOf({ kind, board, odds, value, upper, isPuzzle }: Round, hiding?: Hiding): Terms {
  if (kind === 'race') return { board, odds, value, upper, hider: isPuzzle ? 'lineup' : 'optimal' };
  return { board, value, upper, hiding, hider: 'classmate', odds: { kind: 'equalizing' } };
}

/** The match that the player has in the round now, if they have joined. */
export async function partIn(
  services: Services,
  round: Round,
  userId: string,
): Promise<{ kind: string; id: string } | undefined> {
  const [kind, match] =
    round.status === 'hiding'
      ? [seats.name, (await findSeats(services, { roundId: round.id, userId })).at(0)]
      : [games.name, await findGame(services, { slot: gameSlot(round, userId) })];
  return match && { kind, id: match.id };
}

/** Joining again shows the same game. Whoever comes after the deal searches any of the class's hidings. */
export async function join(context: Context, round: Round, to: Message['to']): Promise<Answer> {
  if (round.status === 'hiding') return sitDown(context, round, to);
  const slot = gameSlot(round, context.request.player.id);
  const held = await findGame(context, { slot });
  const seed = { mode: round.kind === 'class' ? CLASS : RACE, slot, event: round.id };
  const answer = held
    ? await show(context, games, await takeUp(context, games, held), to)
    : await beginGame(context, seed, termsOf(round, shuffled(round.hidings ?? [], context.random)[0]), to);
  return { ...answer, data: { ...answer.data, ...briefJson(round) } };
}

/** In one ring, so that any number works, each hiding is searched once, and nobody gets their own. */
export async function deal(context: Context, round: Round): Promise<Round> {
  const { database, random } = context;
  const sitters = await sittersOf(context, round);
  const ring = shuffled(
    sitters.filter(({ hiding }) => hiding),
    random,
  );
  if (ring.length < 2)
    throw new Refusal(
      `It takes two hidings to deal, and ${ring.length === 1 ? 'there is one' : 'there are none'} so far.`,
      JOIN,
    );
  const data = sitters.map((sitter) => {
    const { userId } = sitter;
    const from = sitter.hiding ? (ring.indexOf(sitter) + 1) % ring.length : Math.floor(random() * ring.length);
    const seed = { scope: round.scope, userId, mode: CLASS, slot: gameSlot(round, userId), event: round.id };
    return rowOfGame(newGame(context, seed, termsOf(round, ring[from].hiding)));
  });
  return database.transaction(async (transaction) => {
    const dealt = await saveRound(transaction, { ...round, status: 'searching', hidings: hidingsOf(ring) });
    await transaction.game.createMany({ data }).catch(asConflict);
    return dealt;
  });
}
