import { v7 as uuid } from 'uuid';
import { asker, parsePlayBoard, playerKey, remember, solveForPlay } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { checkNotTooLate, checkStillMeant, unfinished } from '../../engine/match/current.js';
import type { MatchKind, Stage } from '../../engine/match/kind.js';
import { beginMatch, loadOwn } from '../../engine/match/life.js';
import { NOTHING_TO_PLACE, placeBalls, placeClick } from '../../engine/match/turns.js';
import { BOARD_OPTIONS } from '../../engine/parsing/board.js';
import { parseHiding } from '../../engine/parsing/placement.js';
import { type Board, isEndless } from '../../rules/board.js';
import { EMPTY_DRAFT } from '../../rules/hidings.js';
import { makeSalt } from '../../rules/seal.js';
import { Refusal } from '../../words/refusal.js';
import { t } from '../../words/words.js';
import { hideoutCard } from './cards.js';
import { createHideout, type Hideout, type HideoutView, hideoutJson, hideoutStore, hideoutView } from './hideout.js';

function hidingStage(context: Context, hideout: Hideout): Stage<Hideout> {
  if (hideout.status !== 'placing') return { name: 'over' };
  return {
    name: 'hiding',
    draft: hideout.draft,
    withDraft: (draft) => ({ ...hideout, draft }),
    async hide(hiding) {
      const seed = makeSalt(context.random);
      const story = await context.solver.search(hideout.board, hiding, seed, asker(context));
      const hunt = { hiding, ...story, seed: isEndless(hideout.board) ? seed : undefined };
      return { ...hideout, status: 'finished', hunt };
    },
  };
}

export const hideouts: MatchKind<Hideout, HideoutView> = {
  name: 'hide',
  title: t('hide.title'),
  begin: { name: 'hide' },
  store: hideoutStore,
  isOver: ({ status }) => status !== 'placing',
  partOf: (context, hideout) =>
    hideout.userId === context.request.player.id
      ? { board: hideout.board, stage: hidingStage(context, hideout), lastAction: hideout.lastAction }
      : undefined,
  withAction: (hideout, _, lastAction) => ({ ...hideout, lastAction }),
  resigned: (_, hideout) => ({ ...hideout, status: 'resigned' }),
  viewFor: hideoutView,
  card: hideoutCard,
  json: (view) => ({ hideout: hideoutJson(view) }),
  audience: () => 'private',
};

async function begin(context: Context, board: Board): Promise<Answer> {
  const { value, upper } = await solveForPlay(context, 'hide', board);
  const id = uuid();
  const hideout: Hideout = {
    ...playerKey(context),
    id,
    lastAction: id,
    status: 'placing',
    version: 0,
    board,
    value,
    upper,
    draft: EMPTY_DRAFT,
  };
  await remember(context);
  return beginMatch(context, hideouts, hideout, (press) => createHideout(context.database, hideout, press));
}

const command: Command = {
  name: 'hide',
  description: t('hide.about'),
  options: BOARD_OPTIONS,
  audience: 'private',
  help: [t('hide.help.1')],
  begins: true,
  example: { name: 'hide', options: { k: 2, costs: '10,9,1,1' } },
  run: (context, args) => begin(context, parsePlayBoard(context, args)),
  clicks: {
    hideagain: {
      begins: true,
      run: async (context, [id]) => begin(context, (await loadOwn(context, hideouts, id)).board),
    },
  },
};

const place: Command = {
  name: 'place',
  description: t('hide.place.about'),
  options: [
    { name: 'balls', type: 'text', required: true, spans: 'numbers', description: t('hide.place.option.balls') },
  ],
  subject: 'balls',
  audience: 'private',
  help: [t('hide.place.help.1')],
  example: { name: 'place', subject: ['balls', '1,1,0,0'] },
  async run(context, args) {
    const own = (await unfinished(context)).find(({ stage }) => stage.name === 'hiding' || stage.name === 'offered');
    await checkNotTooLate(context, own);
    if (!own) throw new Refusal(NOTHING_TO_PLACE, { name: 'hide' });
    await checkStillMeant(context, own);
    return placeBalls(context, own.kind, own.match, (board) => ({ hiding: parseHiding(board, args.balls) }));
  },
  clicks: { place: placeClick(hideouts) },
};

export const hide: Feature = {
  commands: [command, place],
  kinds: [hideouts],
  ways: [{ icon: '🙈', name: t('hide.title'), pitch: t('hide.pitch'), typed: { name: 'hide' } }],
};
