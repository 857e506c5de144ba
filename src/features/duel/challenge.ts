import { isDeepStrictEqual } from 'node:util';
import { v7 as uuid } from 'uuid';
import { DAY_MS } from '../../common/calendar.js';
import { Refusal } from '../../common/refusal.js';
import { mentioned, playerKey, remember, storable } from '../../engine/context.js';
import type { Answer, Command, Context } from '../../engine/feature.js';
import { schedule } from '../../engine/jobs.js';
import { findClicked, saveAction, upToDate } from '../../engine/match/life.js';
import { BOARD_OPTIONS, namesBoard } from '../../engine/parsing/board.js';
import { parsePlayBoard, solveForPlay } from '../../engine/playable.js';
import type { Sender } from '../../engine/request.js';
import type { Board } from '../../rules/board.js';
import { withoutMentions } from '../../ui/card.js';
import { challenge, type Duel, turnedDown, wasAccepted } from './duel.js';
import { duels, NEW_DUEL, ownSeat, showToAll } from './kind.js';
import { createDuel, lastBetween, lastPlayed } from './queries.js';
import { otherSeat } from './seats.js';
import { timeOut } from './time-out.js';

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
  const offered = challenge({ id: uuid(), scope: request.scope, board, value, upper }, players, now);
  await database.transaction(async (transaction) => {
    await createDuel(database, offered, transaction);
    await schedule(transaction, request, { kind: timeOut.name, subject: offered.id, dueAt: now + DAY_MS });
  });
  const answer = await showToAll(context, offered, 'public');
  if (!isQuiet) return answer;
  return { ...answer, messages: answer.messages.map(({ to, card }) => ({ to, card: withoutMentions(card) })) };
}

const [GAME_OPTION, ...OTHER_OPTIONS] = BOARD_OPTIONS;

export const duelCommand: Command = {
  name: 'duel',
  description: 'Challenge someone: both hide, both search, the lower result wins',
  options: [
    GAME_OPTION,
    { name: 'player', type: 'player', description: 'Whom to challenge; without one, anyone may accept' },
    ...OTHER_OPTIONS,
  ],
  audience: 'public',
  help: [
    'You hide and search in messages that only you see, at your own pace.',
    'A challenge lasts a day, and a duel left for a day is lost by whoever left it.',
  ],
  example: NEW_DUEL,
  async run(context, args) {
    if (context.request.isAlone)
      throw new Refusal(
        'Nobody else can see this conversation. Start the duel in a server, or hide from the bot here.',
        { name: 'hide' },
      );
    const invited = mentioned(context);
    if (invited?.id === context.request.player.id)
      throw new Refusal('You can’t duel yourself. Name someone else, or nobody.');
    if (invited?.isBot) throw new Refusal('Bots don’t duel. To hide from a machine, use hide.', { name: 'hide' });
    return offerDuel(context, parsePlayBoard(context, args), invited, namesBoard(args));
  },
};

function offerAgain(context: Context, duel: Duel): Promise<Answer> {
  const rival = duel.sides[otherSeat(ownSeat(context, duel))].player;
  if (!rival) throw new Refusal('That player has left Boxhunt.', NEW_DUEL);
  return offerDuel(context, duel.board, rival);
}

export const rematch: Command = {
  name: 'rematch',
  description: 'Challenge your last opponent again, on the same board',
  options: [],
  audience: 'public',
  help: ['It is a new challenge, which they accept or decline.'],
  example: { name: 'rematch' },
  async run(context) {
    const played = await lastPlayed(context, playerKey(context));
    if (!played) throw new Refusal('You have no finished duel here.', NEW_DUEL);
    return offerAgain(context, played);
  },
  clicks: { rematch: { run: async (context, [id]) => offerAgain(context, await findClicked(context, duels, id)) } },
};
