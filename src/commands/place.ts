import { makeSalt, seal } from '../game/commitment.js';
import { type Duel, type Seat, withHiding, withSide } from '../game/duel.js';
import type { Hideout } from '../game/hideout.js';
import type { Hiding } from '../solver/board.js';
import { nudgeCard } from '../views/duel.js';
import { wholeField } from './clicks.js';
import { type Answer, asker, type Command, type Context } from './command.js';
import { clickedSide, duelUpToDate, showSide } from './duels.js';
import { clickedHideout, showHideout } from './hideouts.js';
import { afterStep, parseHiding } from './placement.js';
import { Refusal } from './refusal.js';
import { unfinished } from './unfinished.js';

async function hideFromBot(context: Context, hideout: Hideout, hiding: Hiding): Promise<Answer> {
  const story = await context.solver.search(hideout.board, hiding, makeSalt(context.random), asker(context));
  return showHideout(
    context,
    await context.store.hideouts.save({ ...hideout, status: 'finished', hunt: { hiding, ...story } }),
  );
}

async function hideInDuel(context: Context, duel: Duel, seat: Seat, hiding: Hiding): Promise<Answer> {
  const saved = await context.store.duels.save(
    withHiding(duel, seat, seal(duel.board, hiding, context.random), context.now),
  );
  const side = showSide(context, saved, seat);
  return { ...side, messages: [...side.messages, { to: 'public', card: nudgeCard(saved, seat) }] };
}

export const place: Command = {
  name: 'place',
  description: 'Place all your balls at once, when you are hiding',
  options: [{ name: 'balls', type: 'text', required: true, description: 'How many go in each box, such as 1,1,0,0' }],
  subject: 'balls',
  audience: 'private',
  help: ['It works after hide, and in a duel. Nobody else sees what you type, and it is final.'],
  example: { name: 'place', subject: ['balls', '1,1,0,0'] },
  async run(context, args) {
    for (const entry of await unfinished(context)) {
      if (entry.kind === 'hideout')
        return hideFromBot(context, entry.hideout, parseHiding(entry.hideout.board, args.balls));
      if (entry.kind !== 'duel' || entry.stage !== 'hiding') continue;
      const duel = await duelUpToDate(context, entry.duel);
      if (duel.outcome) return showSide(context, duel, entry.seat);
      return hideInDuel(context, duel, entry.seat, parseHiding(duel.board, args.balls));
    }
    throw new Refusal('You have no balls waiting to be placed. A placement, once made, is final.', { name: 'hide' });
  },
  clicks: {
    place: {
      repeatable: true,
      async run(context, [id, edits, step]) {
        const hideout = await clickedHideout(context, id);
        if (hideout.status !== 'placing' || hideout.draft.edits !== wholeField(edits))
          return showHideout(context, hideout);
        const change = afterStep(hideout.board, hideout.draft, step);
        if ('hiding' in change) return hideFromBot(context, hideout, change.hiding);
        return showHideout(context, await context.store.hideouts.save({ ...hideout, ...change }));
      },
    },
    duelplace: {
      repeatable: true,
      async run(context, [id, edits, step]) {
        const { duel, seat } = await clickedSide(context, id);
        const { draft, sealed } = duel.sides[seat];
        if (duel.status !== 'playing' || sealed || draft.edits !== wholeField(edits))
          return showSide(context, duel, seat);
        const change = afterStep(duel.board, draft, step);
        if ('hiding' in change) return hideInDuel(context, duel, seat, change.hiding);
        return showSide(context, await context.store.duels.save(withSide(duel, seat, change)), seat);
      },
    },
  },
};
