import { v7 as uuid } from 'uuid';
import type { Hideout } from '../game/hideout.js';
import type { Board } from '../rules/board.js';
import { EMPTY_DRAFT } from '../rules/draft.js';
import { BOARD_OPTIONS } from './board-arguments.js';
import { type Answer, type Command, type Context, playerKey, remember } from './command.js';
import { clickedHideout, showHideout } from './hideouts.js';
import { parsePlayBoard, solveForPlay } from './playable.js';

async function begin(context: Context, board: Board): Promise<Answer> {
  const { value } = await solveForPlay(context, 'hide', board);
  const id = uuid();
  const hideout: Hideout = {
    id,
    order: id,
    ...playerKey(context),
    status: 'placing',
    version: 0,
    board,
    value,
    draft: EMPTY_DRAFT,
  };
  await remember(context);
  await context.store.hideouts.create(hideout);
  return showHideout(context, hideout, 'private');
}

export const hide: Command = {
  name: 'hide',
  description: 'Hide the balls yourself, and watch the best Searcher look for them',
  options: BOARD_OPTIONS,
  audience: 'private',
  help: ['She sees only what she opens. You learn what your hiding costs her on average, beside the game’s value.'],
  example: { name: 'hide', options: { k: 2, costs: '10,9,1,1' } },
  run: (context, args) => begin(context, parsePlayBoard(context, args)),
  clicks: { hideagain: { run: async (context, [id]) => begin(context, (await clickedHideout(context, id)).board) } },
};
