// A player's part in a round: their hiding in a class, and their search.

import { v7 as uuid } from 'uuid';
import { drawIndex, drawOne, shuffled } from '../../common/random.js';
import { playerKey, remember, settingsOf } from '../../engine/context.js';
import type { Answer, Context, Services } from '../../engine/feature.js';
import type { MatchKind, Stage } from '../../engine/match/kind.js';
import { show, takeUp } from '../../engine/match/life.js';
import type { Message } from '../../engine/request.js';
import type { EndedGame, Game, Mode } from '../../game/game.js';
import { games, newGame, ownGame, type Terms } from '../../game/kind.js';
import { puzzleExtras } from '../../game/puzzles.js';
import { createGame, findGame, findGames, rowOfGame } from '../../game/queries.js';
import { EMPTY_DRAFT } from '../../rules/hidings.js';
import type { Hiding } from '../../rules/position.js';
import type { Transaction } from '../../store/drivers/driver.js';
import { asConflict, isOverdue } from '../../store/matches.js';
import { insertAll } from '../../store/slices.js';
import type { Extras } from '../../ui/card.js';
import { Refusal } from '../../words/refusal.js';
import { type Maybe, t, type Words } from '../../words/words.js';
import { REMOVED, resultsButton, roundButton, type SeatView, seatCard, typedAction } from './cards.js';
import { addToSeat, contestTerms, numberDue, placeInContest } from './contest.js';
import { entriesOf, loadRound } from './entries.js';
import { changeRound, gameSlot, markIn, type Round, timesOf } from './round.js';
import { findSeats, type Seat, seatIn, seatInTime, seatStore, takeSeat } from './seats.js';
import { briefJson } from './view.js';

const JOIN = typedAction('join');

/** Why the game does not count, if it does not. */
async function uncountedWords(context: Context, seat: Seat, isLate: boolean): Promise<Maybe<Words>> {
  if (isLate) return t('round.too-late-to-count');
  const isOff =
    seat.isRemoved ||
    (isOpen(context, seat) && seat.round.kind === 'race' && (await settingsOf(context)).removed.includes(seat.userId));
  return isOff && t('round.not-counted');
}

function isOpen({ now }: Context, { round }: Seat): boolean {
  return !round.outcome && !isOverdue(round, now);
}

async function ending({ status, event = '', userId }: EndedGame, context: Context): Promise<Extras> {
  const [seat] = await findSeats(context, { roundId: event, userId });
  const uncounted = seat && (await uncountedWords(context, seat, status === 'finished' && !seat.hasFinished));
  return {
    lines: [uncounted || (seat && isOpen(context, seat) && t('round.results-later'))],
    buttons: [resultsButton(event)],
  };
}

async function contestEnding(game: EndedGame, context: Context): Promise<Extras> {
  const [{ event = '', userId }, { number, count }] = [game, placeInContest(game)];
  const [seat] = await findSeats(context, { roundId: event, userId });
  if (!seat) return puzzleExtras(game, undefined);
  const { played = 0, solved = 0 } = seat;
  const score = t('round.solved-so-far', { solved, played });
  const line = (await uncountedWords(context, seat, played < number)) || score;
  const hasNext = number < count && isOpen(context, seat);
  const next = { ...roundButton(event, 'join', t('play.next-puzzle'), 'own'), typed: typedAction('next') };
  return puzzleExtras(game, line, hasNext ? next : resultsButton(event));
}

async function onEnd(transaction: Transaction, game: EndedGame): Promise<void> {
  const data = { endedAt: new Date(game.endedAt), hasFinished: game.status === 'finished' };
  await transaction.seat.updateMany({ where: seatInTime(game), data });
}

const RACE: Mode = {
  name: 'round',
  audience: 'private',
  keepsSlot: 'always',
  givesClues: true,
  barsHints: true,
  label: () => t('round.title'),
  onEnd,
  ending,
};
const CLASS: Mode = { ...RACE, name: 'class', alwaysExplains: true, label: () => t('round.class') };

const CONTEST: Mode = {
  ...RACE,
  name: 'contest',
  label: (game) => t('round.puzzle-of', placeInContest(game)),
  json(game) {
    const { number, level } = placeInContest(game);
    return { puzzle: number, level };
  },
  onEnd: addToSeat,
  ending: contestEnding,
};

export const MODES = [RACE, CLASS, CONTEST];

function isPastHiding({ round, isRemoved = false }: Seat): boolean {
  return round.status !== 'hiding' || isRemoved;
}

function stageOf(seat: Seat): Stage<Seat> {
  if (isPastHiding(seat)) return { name: 'over' };
  if (seat.hiding) return { name: 'waiting', why: t('round.waiting-for-deal') };
  return {
    name: 'hiding',
    draft: seat.draft,
    withDraft: (draft) => ({ ...seat, draft }),
    hide: (hiding) => ({ ...seat, hiding }),
  };
}

export const seats: MatchKind<Seat, SeatView> = {
  name: 'class',
  title: t('round.class'),
  begin: JOIN,
  store: seatStore,
  isOver: isPastHiding,
  partOf: ({ request }, seat) =>
    seat.userId === request.player.id
      ? { board: seat.round.board, stage: stageOf(seat), lastAction: seat.lastAction }
      : undefined,
  withAction: (seat, _, lastAction) => ({ ...seat, lastAction }),
  resigned() {
    throw new Refusal(t('round.nothing-to-resign'), { name: 'resume' });
  },
  lapsed: async (services, seat) => ({
    ...seat,
    deadline: undefined,
    round: (await loadRound(services, { id: seat.round.id })) ?? seat.round,
  }),
  viewFor: ({ id, userId, draft, hiding, isRemoved, round: { kind, status, board, ...round } }, readerId) => ({
    id,
    board,
    isRemoved,
    round: { id: round.id, kind, status },
    ...(readerId === userId ? { draft, hiding } : { draft: EMPTY_DRAFT }),
  }),
  card: seatCard,
  json: ({ round }) => briefJson(round),
  audience: () => 'private',
  sequel: {
    kind: games,
    tooLate: t('round.too-late-to-place'),
    unfinished: (services, player) =>
      findGames(services, {
        where: { ...player, mode: CLASS.name, endedAt: null },
        orderBy: { order: 'desc' },
        take: 1,
      }),
  },
};

function termsOf({ kind, board, odds, value, upper, isPuzzle }: Round, hiding?: Hiding): Terms {
  if (kind === 'race') return { board, odds, value, upper, hider: isPuzzle ? 'lineup' : 'optimal' };
  return { board, value, upper, hiding, hider: 'classmate', odds: { kind: 'equalizing' } };
}

/** Between two puzzles of a contest, the one that has ended. */
async function latestGame(services: Services, seat: Seat): Promise<Game | undefined> {
  const [due, ended] = [numberDue(seat), seat.played].map((number) => gameSlot(seat.round, seat.userId, number));
  const game = await findGame(services, { slot: due });
  return game || ended === due ? game : findGame(services, { slot: ended });
}

/** The match that a page should show. Whoever was still hiding at the deal is told so first, and must ask for the search. */
export async function partOf(services: Services, seat: Seat): Promise<{ kind: string; id: string }> {
  const game = seat.round.status === 'hiding' || seat.isRemoved ? undefined : await latestGame(services, seat);
  const isAskedFor =
    game && (seat.hiding || seat.round.puzzles || game.version > 0 || game.lastAction > seat.lastAction);
  return isAskedFor ? { kind: games.name, id: game.id } : { kind: seats.name, id: seat.id };
}

function drawnHiding({ random }: Services, { hidden }: Round): Hiding | undefined {
  return hidden?.[
    drawIndex(
      hidden.map(([, times]) => times),
      random,
    )
  ][0];
}

async function newSeat(context: Context, round: Round): Promise<Seat> {
  const [id, name] = [uuid(), await remember(context)];
  return { ...playerKey(context), id, round, name, version: 0, lastAction: id, draft: EMPTY_DRAFT };
}

/** Whoever comes after the deal searches any of the class's hidings. */
async function searchIn(context: Context, round: Round, held?: Seat): Promise<Game> {
  const number = numberDue(held ?? { round });
  const slot = gameSlot(round, context.request.player.id, number);
  const begun = held && (await findGame(context, { slot }));
  if (begun) return takeUp(context, games, begun);
  const seat = await newSeat(context, round);
  const seed = { mode: round.puzzles ? CONTEST : round.kind === 'class' ? CLASS : RACE, slot, event: round.id };
  const terms = round.puzzles
    ? contestTerms(context, round.puzzles, number)
    : termsOf(round, drawnHiding(context, round));
  const game = await ownGame(context, seed, terms);
  await (held ? createGame(context, game) : takeSeat(context, seat, game));
  return game;
}

/** Joining again shows the same game, or in a contest the next once that is over. */
export async function join(context: Context, round: Round, to: Message['to']): Promise<Answer> {
  const held = await seatIn(context, round, context.request.player.id);
  if (held?.isRemoved) throw new Refusal(REMOVED, { name: 'play' });
  if (!held && round.left?.includes(markIn(round, context.request.player.id)))
    throw new Refusal(t('round.tried'), { name: 'play' });
  if (round.status !== 'hiding') {
    const answer = await show(context, games, await searchIn(context, round, held), to);
    return { ...answer, data: { ...answer.data, ...briefJson(round) } };
  }
  if (held) return show(context, seats, await takeUp(context, seats, held), to);
  const seat = await newSeat(context, round);
  await takeSeat(context, seat);
  return show(context, seats, seat, to);
}

/** In one ring, so that any number works, each hiding is searched once, and nobody gets their own. */
export function deal(context: Context, round: Round): Promise<Round> {
  const { database, random } = context;
  return changeRound(context, round, async (transaction) => {
    const entries = await entriesOf(context, round, transaction);
    const ring = shuffled(
      entries.flatMap(({ userId, hid }) => (hid ? { userId, hid } : [])),
      random,
    );
    if (ring.length < 2) throw new Refusal(t('round.too-few-hidings', { count: ring.length }), JOIN);
    const dealt = new Map(ring.map(({ userId }, at) => [userId, ring[(at + 1) % ring.length].hid]));
    await insertAll(database, transaction, 'Game', entries, ({ userId, lastAction }) => {
      const seed = { scope: round.scope, userId, mode: CLASS, slot: gameSlot(round, userId), event: round.id };
      // The deal is the host's action, so it changes nobody's current game.
      return rowOfGame({
        ...newGame(context, seed, termsOf(round, dealt.get(userId) ?? drawOne(ring, random).hid)),
        lastAction,
      });
    }).catch(asConflict);
    return { status: 'searching', hidden: timesOf(ring.map(({ hid }) => hid)) };
  });
}
