import { isDeepStrictEqual } from 'node:util';
import { v7 as uuid } from 'uuid';
import { DAY_MS } from '../common/calendar.js';
import { Refusal } from '../common/refusal.js';
import { challenge, concluded, type Duel } from '../game/duel.js';
import type { Board } from '../rules/board.js';
import { withoutMentions } from '../ui/card.js';
import { BOARD_OPTIONS, namesBoard } from './board-arguments.js';
import { type Answer, type Command, type Context, playerKey, remember, storable } from './command.js';
import { duelUpToDate, NEW_DUEL, ownSeat, saveOwnAction, showPublicly } from './duels.js';
import { mentioned } from './mentions.js';
import { parsePlayBoard, solveForPlay } from './playable.js';
import type { Sender } from './request.js';

/** The rival has been told of a challenge in the last day, and has not taken it up. */
function hasBeenAsked(context: Context, last: Duel | undefined): boolean {
  if (!last?.outcome || last.order !== undefined || ownSeat(context, last) !== 0) return false;
  return last.outcome.how !== 'expired' && context.now - last.outcome.at < DAY_MS;
}

/** Two players have one challenge open at most. Asking again shows it, unless its sender `insists` on another board. */
export async function offerDuel(context: Context, board: Board, invited?: Sender, insists = true): Promise<Answer> {
  const { request, store, now } = context;
  const stored = await store.duels.lastBetween(playerKey(context), invited?.id, 'offered');
  const open = stored && (await duelUpToDate(context, stored));
  const isOwn = open?.status === 'offered' && ownSeat(context, open) === 0;
  if (open?.status === 'offered' && !(isOwn && insists && !isDeepStrictEqual(open.board, board))) {
    return showPublicly(context, isOwn ? await saveOwnAction(context, open, 0) : open, 'private');
  }
  const { value } = await solveForPlay(context, 'duel', board);
  if (isOwn) await saveOwnAction(context, concluded(open, 'withdrawn', now), 0);
  const isQuiet = hasBeenAsked(context, await store.duels.lastBetween(playerKey(context), invited?.id));
  // The invited player is remembered too, so that their `forget` finds this challenge.
  for (const player of [request.player, invited]) if (player) await remember(context, player);
  const players = [storable(request.player), invited && storable(invited)] as const;
  const offered = challenge({ id: uuid(), scope: request.scope, board, value }, players, now);
  await store.duels.create(offered);
  const answer = showPublicly(context, offered, 'public');
  if (!isQuiet) return answer;
  return { ...answer, messages: answer.messages.map(({ to, card }) => ({ to, card: withoutMentions(card) })) };
}

const [GAME_OPTION, ...OTHER_OPTIONS] = BOARD_OPTIONS;

export const duel: Command = {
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
