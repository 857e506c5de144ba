import { v7 as uuid } from 'uuid';
import { challenge } from '../game/duel.js';
import type { Board } from '../solver/board.js';
import type { Person } from '../views/card.js';
import { BOARD_OPTIONS } from './board-arguments.js';
import { type Answer, type Command, type Context, remember, storable } from './command.js';
import { NEW_DUEL, showPublicly } from './duels.js';
import { mentioned } from './mentions.js';
import { parsePlayBoard, solveForPlay } from './playable.js';
import { Refusal } from './refusal.js';

export async function offerDuel(context: Context, board: Board, invited?: Person): Promise<Answer> {
  const { request, store, now } = context;
  const { value } = await solveForPlay(context, 'duel', board);
  const players = [storable(request.player), invited && storable(invited)] as const;
  // The invited player is remembered too, so that their `forget` finds this challenge.
  for (const player of players) if (player) await remember(context, player);
  const offered = challenge({ id: uuid(), scope: request.scope, board, value }, players, now);
  await store.duels.create(offered);
  return showPublicly(context, offered, 'public');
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
    const invited = mentioned(context);
    if (invited?.id === context.request.player.id)
      throw new Refusal('You can’t duel yourself. Name someone else, or nobody.');
    if (invited?.isBot) throw new Refusal('Bots don’t duel. To hide from a machine, use hide.', { name: 'hide' });
    return offerDuel(context, parsePlayBoard(context, args), invited);
  },
};
