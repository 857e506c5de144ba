import { v7 as uuid } from 'uuid';
import { Refusal } from '../../common/refusal.js';
import { playerKey, remember } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { checkNotTooLate, checkStillMeant, unfinished } from '../../engine/match/current.js';
import { beginMatch, loadOwn } from '../../engine/match/life.js';
import { NOTHING_TO_PLACE, placeBalls, placeButton } from '../../engine/match/turns.js';
import { BOARD_OPTIONS } from '../../engine/parsing/board.js';
import { parseHiding } from '../../engine/parsing/placement.js';
import { parsePlayBoard, solveForPlay } from '../../engine/playable.js';
import type { Board } from '../../rules/board.js';
import { EMPTY_DRAFT } from '../../rules/draft.js';
import type { Hideout } from './hideout.js';
import { hideouts } from './kind.js';
import { createHideout } from './queries.js';

async function begin(context: Context, board: Board): Promise<Answer> {
  const { value, upper } = await solveForPlay(context, 'hide', board);
  const id = uuid();
  const hideout: Hideout = {
    ...playerKey(context),
    ...{ id, lastAction: id, status: 'placing', version: 0, board, value, upper, draft: EMPTY_DRAFT },
  };
  await remember(context);
  return beginMatch(context, hideouts, hideout, (press) => createHideout(context.database, hideout, press));
}

const command: Command = {
  name: 'hide',
  description: 'Hide the balls yourself, and watch the best Searcher look for them',
  options: BOARD_OPTIONS,
  audience: 'private',
  help: ['She sees only what she opens. You learn what your hiding costs her on average, beside the game’s value.'],
  example: { name: 'hide', options: { k: 2, costs: '10,9,1,1' } },
  run: (context, args) => begin(context, parsePlayBoard(context, args)),
  clicks: { hideagain: { run: async (context, [id]) => begin(context, (await loadOwn(context, hideouts, id)).board) } },
};

const place: Command = {
  name: 'place',
  description: 'Place all your balls at once, when you are hiding',
  options: [{ name: 'balls', type: 'text', required: true, description: 'How many go in each box, such as 1,1,0,0' }],
  subject: 'balls',
  audience: 'private',
  help: ['It works after hide, in a duel and in a class. Nobody else sees what you type, and it is final.'],
  example: { name: 'place', subject: ['balls', '1,1,0,0'] },
  async run(context, args) {
    const own = (await unfinished(context)).find(({ stage }) => stage.name === 'hiding' || stage.name === 'offered');
    await checkNotTooLate(context, own);
    if (!own) throw new Refusal(NOTHING_TO_PLACE, { name: 'hide' });
    await checkStillMeant(context, own);
    return placeBalls(context, own.kind, own.match, (board) => ({ hiding: parseHiding(board, args.balls) }));
  },
  clicks: { place: placeButton(hideouts) },
};

export const hide: Feature = { commands: [command, place], kinds: [hideouts] };
