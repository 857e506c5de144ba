import { inPlace } from '../../engine/context.js';
import type { Answer, Context } from '../../engine/feature.js';
import { isOldNews, type JobKind } from '../../engine/jobs.js';
import { type MatchKind, notYours, type Stage } from '../../engine/match/kind.js';
import { save, show, upToDate } from '../../engine/match/life.js';
import type { Message } from '../../engine/request.js';
import { EMPTY_DRAFT } from '../../rules/hidings.js';
import { seal } from '../../rules/seal.js';
import type { PlayerKey } from '../../store/players.js';
import { inSlices } from '../../store/slices.js';
import { begunIn } from '../../ui/card.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import {
  challengeCard,
  duelOverCard,
  duelResultCard,
  nudgeCard,
  sideCard,
  underWayCard,
  waitingWords,
} from './cards.js';
import {
  type Duel,
  lapsed,
  lastActionOf,
  otherSeat,
  resigned,
  type Seat,
  searchOf,
  seatOf,
  stageOf,
  turnedDown,
  withHiding,
  withOpening,
  withSide,
} from './duel.js';
import { duelStore, duelsOf, lastPlayed, recountDuels } from './queries.js';
import { type DuelView, duelJson, duelProof, duelView } from './view.js';

export const NEW_DUEL = { name: 'duel' };

export function ownSeat({ request }: Context, duel: Duel): Seat {
  const seat = seatOf(duel, request.player.id);
  if (seat === undefined) throw notYours(NEW_DUEL);
  return seat;
}

function stageAt({ random, now }: Context, duel: Duel, seat: Seat): Stage<Duel> {
  if (duel.outcome) return { name: 'over' };
  const name = duel.status === 'offered' ? 'offered' : stageOf(duel, seat);
  if (name === 'searching')
    return { name, search: searchOf(duel, seat), open: (box) => withOpening(duel, seat, box, now) };
  if (name !== 'hiding') return { name, why: waitingWords(duel.sides[otherSeat(seat)].player, name) };
  return {
    name,
    draft: duel.sides[seat].draft,
    withDraft: (draft) => withSide(duel, seat, { draft }),
    hide: (hiding) => withHiding(duel, seat, seal(duel.board, hiding, random), now),
  };
}

/** The duel as the channel sees it. */
export function showToAll(context: Context, duel: Duel, to = inPlace(context, 'public')): Promise<Answer> {
  return show(context, duels, duel, to, true);
}

/** For the one request that ended the duel, from a private message or a typed command. */
async function announceResult(context: Context, duel: Duel): Promise<Answer> {
  const { messages, ...answer } = await showToAll(context, duel, 'public');
  const closing: Message[] = context.request.input.kind === 'click' ? [{ to: 'clicked', card: duelOverCard() }] : [];
  return { ...answer, messages: [...closing, ...messages] };
}

async function announceHiding(context: Context, duel: Duel, seat: Seat): Promise<Answer> {
  const side = await show(context, duels, duel);
  return {
    ...side,
    messages: [...side.messages, { to: 'public', card: begunIn(duel, nudgeCard(duelView(duel), seat)) }],
  };
}

async function leave(context: Context, stored: Duel): Promise<void> {
  let duel = await upToDate(context, duels, stored);
  const seat = ownSeat(context, duel);
  // Saved with both players still in it, so that it is rated.
  if (duel.status === 'playing') duel = await save(context, duels, resigned(duel, seat, context.now));
  if (duel.status === 'offered') duel = await save(context, duels, turnedDown(duel, seat, context.now));
  // Not by `save`, which would announce its end again.
  await duels.store.write(context, {
    ...withSide(duel, seat, { player: undefined, draft: EMPTY_DRAFT }),
    version: duel.version + 1,
  });
}

/** Opponents keep their duels, results and ratings; the other seat is left empty. */
export async function leaveDuels(context: Context, player: PlayerKey): Promise<void> {
  // A duel that has been left is no longer the player's, so each slice is the newest of the rest.
  for await (const slice of inSlices<Duel>((_, take) => duelsOf(context, player, undefined, take), 100)) {
    for (const duel of slice) await leave(context, duel);
  }
}

export const duels: MatchKind<Duel, DuelView> = {
  name: 'duel',
  title: t('duel.title'),
  begin: NEW_DUEL,
  resigning: () => t('duel.resigning'),
  store: { ...duelStore, recount: recountDuels },
  isOver: ({ outcome }) => outcome !== undefined,
  partOf(context, duel) {
    const seat = seatOf(duel, context.request.player.id);
    if (seat === undefined) return undefined;
    return { board: duel.board, stage: stageAt(context, duel, seat), lastAction: lastActionOf(duel, seat) };
  },
  withAction(duel, userId, lastAction) {
    const seat = seatOf(duel, userId);
    if (seat === undefined) return duel;
    const hasDoneTheirPart = duel.outcome !== undefined || stageOf(duel, seat) === 'done';
    return withSide(duel, seat, { order: hasDoneTheirPart ? undefined : lastAction });
  },
  resigned(context, duel) {
    if (duel.status !== 'offered') return resigned(duel, ownSeat(context, duel), context.now);
    throw new Refusal(t('duel.not-begun'), { name: 'decline' });
  },
  lapsed: ({ now }, duel) => lapsed(duel, now),
  viewFor: duelView,
  card(view) {
    if (view.end) return begunIn(view, duelResultCard(view, view.end));
    if (view.own) return sideCard(view, view.own);
    return begunIn(view, view.status === 'offered' ? challengeCard(view) : underWayCard(view));
  },
  json: (view) => ({ duel: duelJson(view) }),
  audience: () => 'private',
  proof: { isPublic: ({ outcome }) => outcome !== undefined, lastEnded: lastPlayed, of: duelProof },
  announce(context, before, after) {
    const seat = ownSeat(context, after);
    if (after.outcome) return announceResult(context, after);
    return after.sides[seat].sealed && !before.sides[seat].sealed ? announceHiding(context, after, seat) : undefined;
  },
};

const BY_THE_CLOCK = ['expired', 'left', 'abandoned'];

/** Each move puts the deadline off, so the job follows it. */
export const timeOut: JobKind = {
  name: 'duel',
  async prepare(services, { scope, subject }) {
    const stored = await duels.store.find(services, scope, subject);
    const duel = stored && (await upToDate(services, duels, stored));
    if (duel?.deadline) return { next: { dueAt: duel.deadline } };
    if (!duel?.outcome || !BY_THE_CLOCK.includes(duel.outcome.how) || isOldNews(duel.outcome.at, services)) return {};
    const view = duelView(duel);
    return { card: view.end && begunIn(view, duelResultCard(view, view.end)) };
  },
};
