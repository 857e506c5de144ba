import { isDeepStrictEqual } from 'node:util';
import { v7 as uuid } from 'uuid';
import { DAY_MS } from '../../common/calendar.js';
import {
  mentioned,
  parsePlayBoard,
  playerKey,
  remember,
  solveForPlay,
  storable,
  unseenCard,
  withPrivate,
} from '../../engine/context.js';
import type { Answer, ClickHandler, Command, Context, Feature } from '../../engine/feature.js';
import { schedulePost } from '../../engine/jobs.js';
import { notYours } from '../../engine/match/kind.js';
import { findClicked, loadOwn, saveAction, show, takeUp, upToDate } from '../../engine/match/life.js';
import { openClick, placeClick, resignClick } from '../../engine/match/turns.js';
import { BOARD_OPTIONS, namesBoard } from '../../engine/parsing/board.js';
import type { Message, Sender } from '../../engine/request.js';
import { senderLanguage } from '../../engine/speaking.js';
import type { Board } from '../../rules/board.js';
import { begunIn, withoutMentions } from '../../ui/card.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { acceptedCard } from './cards.js';
import { challenge, type Duel, otherSeat, seatOf, turnedDown, wasAccepted, withAcceptance } from './duel.js';
import { duels, leaveDuels, NEW_DUEL, ownSeat, showToAll, timeOut } from './kind.js';
import { createDuel, duelsOf, lastBetween, lastPlayed, offeredTo } from './queries.js';
import { duelLeaderboard } from './rating.js';
import { duelView } from './view.js';

/** The rival has been told of a challenge in the last day, and has not taken it up. */
function hasBeenAsked(context: Context, last: Duel | undefined): boolean {
  if (!last?.outcome || wasAccepted(last) || ownSeat(context, last) !== 0) return false;
  return last.outcome.how !== 'expired' && context.now - last.outcome.at < DAY_MS;
}

/** Two players have one challenge open at most. Asking again shows it, unless its sender `insists` on another board. */
async function offerDuel(context: Context, board: Board, invited?: Sender, insists = true): Promise<Answer> {
  const { request, database, now } = context;
  const stored = await lastBetween(context, playerKey(context), invited?.id, 'offered');
  const open = stored && (await upToDate(context, duels, stored));
  const isOwn = open?.status === 'offered' && ownSeat(context, open) === 0;
  if (open?.status === 'offered' && !(isOwn && insists && !isDeepStrictEqual(open.board, board))) {
    return showToAll(context, isOwn ? await saveAction(context, duels, open) : open, 'private');
  }
  const { value, upper } = await solveForPlay(context, 'duel', board);
  if (isOwn) await saveAction(context, duels, turnedDown(open, 0, now));
  const isQuiet = hasBeenAsked(context, await lastBetween(context, playerKey(context), invited?.id));
  // The invited player is remembered too, so that their `forget` finds this challenge.
  for (const player of [request.player, invited]) if (player) await remember(context, player);
  const players = [storable(request.player), invited && storable(invited)] as const;
  const offered = challenge(
    { id: uuid(), scope: request.scope, board, value, upper, language: senderLanguage(context) },
    players,
    now,
  );
  await database.transaction(async (transaction) => {
    await createDuel(database, offered, transaction);
    await schedulePost(transaction, request, { kind: timeOut.name, subject: offered.id, dueAt: now + DAY_MS });
  });
  const answer = withPrivate(await showToAll(context, offered, 'public'), unseenCard(context));
  if (!isQuiet) return answer;
  return { ...answer, messages: answer.messages.map(({ to, card }) => ({ to, card: withoutMentions(card) })) };
}

const [GAME_OPTION, ...OTHER_OPTIONS] = BOARD_OPTIONS;

const duelCommand: Command = {
  name: 'duel',
  description: t('duel.about'),
  options: [GAME_OPTION, { name: 'player', type: 'player', description: t('duel.option.player') }, ...OTHER_OPTIONS],
  audience: 'public',
  needsChat: true,
  help: [t('duel.help.1'), t('duel.help.2')],
  rephrase: (line) => line.replace(/^(?:start|play) (?=duel\b)/, ''),
  example: NEW_DUEL,
  async run(context, args) {
    if (context.request.isAlone) throw new Refusal(t('duel.alone'), { name: 'hide' });
    const invited = mentioned(context);
    if (invited?.id === context.request.player.id) throw new Refusal(t('duel.with-self'));
    if (invited?.isBot) throw new Refusal(t('duel.with-bot'), { name: 'hide' });
    return offerDuel(context, parsePlayBoard(context, args), invited, namesBoard(args));
  },
};

function offerAgain(context: Context, duel: Duel): Promise<Answer> {
  const rival = duel.sides[otherSeat(ownSeat(context, duel))].player;
  if (!rival) throw new Refusal(t('duel.rival-gone'), NEW_DUEL);
  return offerDuel(context, duel.board, rival);
}

const rematch: Command = {
  name: 'rematch',
  description: t('duel.rematch.about'),
  options: [],
  audience: 'public',
  needsChat: true,
  help: [t('duel.rematch.help.1')],
  example: { name: 'rematch' },
  async run(context) {
    const played = await lastPlayed(context, playerKey(context));
    if (!played) throw new Refusal(t('duel.none-finished'), NEW_DUEL);
    return offerAgain(context, played);
  },
  clicks: { rematch: { run: async (context, [id]) => offerAgain(context, await findClicked(context, duels, id)) } },
};

async function takeOn(context: Context, offered: Duel): Promise<Answer> {
  const { request, now } = context;
  const seat = seatOf(offered, request.player.id);
  if (seat === undefined && offered.sides[1].player) throw notYours(NEW_DUEL);
  const duel = await upToDate(context, duels, offered);
  if (duel.status !== 'offered') return showToAll(context, duel);
  if (seat === 0) throw new Refusal(t('duel.own-challenge'), { name: 'decline' });
  await remember(context);
  const saved = await saveAction(context, duels, withAcceptance(duel, storable(request.player), uuid(), now));
  const shared = await showToAll(context, saved);
  const side = await show(context, duels, saved, 'private');
  // An edit notifies nobody, so after a click the challenger needs a message of their own.
  const news: Message[] =
    request.input.kind === 'click' ? [{ to: 'public', card: begunIn(saved, acceptedCard(duelView(saved))) }] : [];
  return { ...shared, messages: [...shared.messages, ...side.messages, ...news] };
}

const accept: Command = {
  name: 'accept',
  description: t('duel.accept.about'),
  options: [{ name: 'player', type: 'player', description: t('duel.accept.option.player') }],
  audience: 'public',
  needsChat: true,
  help: [t('duel.accept.help.1')],
  example: { name: 'accept' },
  async run(context) {
    const offered = await offeredTo(context, playerKey(context), mentioned(context)?.id);
    if (!offered) throw new Refusal(t('duel.no-challenge'), NEW_DUEL);
    return takeOn(context, offered);
  },
  clicks: {
    accept: {
      isSafeToRepeat: true,
      run: async (context, [id]) => takeOn(context, await findClicked(context, duels, id)),
    },
  },
};

async function turnDown(context: Context, duel: Duel): Promise<Answer> {
  if (duel.status !== 'offered') return showToAll(context, duel);
  const over = turnedDown(duel, ownSeat(context, duel), context.now);
  return showToAll(context, await saveAction(context, duels, over));
}

const decline: Command = {
  name: 'decline',
  description: t('duel.decline.about'),
  options: [{ name: 'player', type: 'player', description: t('duel.decline.option.player') }],
  audience: 'public',
  needsChat: true,
  help: [t('duel.decline.help.1')],
  example: { name: 'decline' },
  async run(context) {
    const rival = mentioned(context);
    const offers = (await duelsOf(context, playerKey(context), 'offered'))
      .map((duel) => ({ duel, seat: ownSeat(context, duel) }))
      .filter(({ duel, seat }) => !rival || duel.sides[otherSeat(seat)].player?.id === rival.id);
    const offer = offers.find(({ seat }) => seat === 1) ?? offers[0];
    if (!offer) throw new Refusal(t('duel.nothing-to-decline'), NEW_DUEL);
    return turnDown(context, await upToDate(context, duels, offer.duel));
  },
  clicks: {
    decline: {
      isSafeToRepeat: true,
      run: async (context, [id]) => turnDown(context, await loadOwn(context, duels, id)),
    },
  },
};

/** Without a second field it is on a public message, which stays. */
const sideClick: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [id, inPrivate]) {
    const duel = await takeUp(context, duels, await loadOwn(context, duels, id));
    // Where the bot may not post, this is how the channel learns that time has run out.
    if (duel.outcome && !inPrivate) return showToAll(context, duel);
    return show(context, duels, duel, inPrivate ? 'clicked' : 'private');
  },
};

export const duelling: Feature = {
  commands: [duelCommand, accept, decline, rematch],
  ways: [{ icon: '⚔️', name: t('duel.title'), pitch: t('duel.pitch'), typed: NEW_DUEL, needsOthers: true }],
  kinds: [duels],
  leaderboards: [duelLeaderboard],
  jobs: [timeOut],
  forget: leaveDuels,
  clicks: {
    resume: { side: sideClick },
    place: { duelplace: placeClick(duels) },
    open: { duelopen: openClick(duels) },
    resign: { duelresign: resignClick(duels) },
  },
};
