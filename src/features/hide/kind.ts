import { asker } from '../../engine/context.js';
import type { Context } from '../../engine/feature.js';
import type { MatchKind, Stage } from '../../engine/match/kind.js';
import { isEndless } from '../../rules/board.js';
import { makeSalt } from '../../rules/seal.js';
import { hideoutCard } from './cards.js';
import type { Hideout } from './hideout.js';
import { hideoutStore } from './queries.js';
import type { HideoutView } from './view.js';
import { hideoutJson, hideoutView } from './view.js';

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
  words: { noun: 'game', begin: { name: 'hide' }, during: 'while you are hiding' },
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
