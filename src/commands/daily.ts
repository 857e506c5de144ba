import { dayName, dayNumber } from '../common/calendar.js';
import { Refusal } from '../common/refusal.js';
import { dailyPuzzle } from '../hiders/lineup.js';
import { asker, type Command } from './command.js';
import { beginGame, showGame, takenUpAgain, upToDate } from './games.js';

export const daily: Command = {
  name: 'daily',
  description: 'Today’s puzzle: one try, shown only to you',
  options: [],
  audience: 'private',
  help: [
    'Everyone gets the same board and the same six hidings; which one is true is drawn for each player.',
    'You are scored on your choices alone. A new puzzle comes at midnight UTC; finish each without a hint for a streak.',
  ],
  example: { name: 'daily' },
  async run(context) {
    const { request, store, solver, now } = context;
    const day = dayNumber(now);
    // One try for the whole realm: a second, in another server, would be made knowing the answer.
    const slot = `daily:${request.realm}:${request.player.id}:${dayName(day)}`;
    const tried = await store.games.inSlot(slot);
    if (tried?.scope === request.scope)
      return showGame(context, await takenUpAgain(context, await upToDate(context, tried)));
    if (tried) {
      const cause = 'You began today’s puzzle in another server or conversation, and there is one try a day.';
      throw new Refusal(cause, { name: 'start', options: { hider: 'lineup' } });
    }
    const { board, odds } = dailyPuzzle(day);
    const { value } = await solver.solve(board, asker(context));
    return showGame(
      context,
      await beginGame(context, { mode: 'daily', slot }, { board, odds, value, hider: 'lineup' }),
    );
  },
};
