import { drawRankedBoard } from '../game/boards.js';
import { RECENT_RANKED_GAMES } from '../game/tallies.js';
import { asker, type Command } from './command.js';
import { beginGame, showGame, takenUpAgain, upToDate } from './games.js';
import { adaptTo, rankedSlot } from './study.js';

export const ranked: Command = {
  name: 'ranked',
  description: 'A rated game against a Hider that learns your habits',
  options: [],
  audience: 'public',
  help: [
    `Your score is your last ${RECENT_RANKED_GAMES} results, without luck, against the game’s value. Only an unpredictable player holds it to 100%.`,
    'You have one ranked game open at a time: until it ends, this shows it again.',
  ],
  example: { name: 'ranked' },
  async run(context) {
    const { store, solver, random } = context;
    const slot = rankedSlot(context);
    const held = await store.games.inSlot(slot);
    if (held && (await upToDate(context, held)).status === 'playing')
      return showGame(context, await takenUpAgain(context, held));
    const board = drawRankedBoard(random);
    const solution = await solver.solve(board, asker(context));
    const adaptation = await adaptTo(context, board, solution, 'ranked');
    const terms = { board, hider: 'adaptive' as const, value: solution.value, ...adaptation };
    return showGame(context, await beginGame(context, { mode: 'ranked', slot }, terms));
  },
};
