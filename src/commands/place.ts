import { Refusal } from '../common/refusal.js';
import { type Duel, type Seat, withHiding, withSide } from '../game/duel.js';
import type { Hideout } from '../game/hideout.js';
import type { Hiding } from '../rules/board.js';
import { makeSalt, seal } from '../rules/seal.js';
import { nudgeCard } from '../views/duel.js';
import { wholeField } from './clicks.js';
import { type Answer, asker, type Command, type Context } from './command.js';
import { checkStillMeant, type Match, unfinished, waitingWords } from './current.js';
import { clickedSide, duelUpToDate, saveOwnAction, showSide } from './duels.js';
import { clickedHideout, saveHideout, showHideout } from './hideouts.js';
import { afterStep, parseHiding } from './placement.js';

async function hideFromBot(context: Context, hideout: Hideout, hiding: Hiding): Promise<Answer> {
  const story = await context.solver.search(hideout.board, hiding, makeSalt(context.random), asker(context));
  return showHideout(
    context,
    await saveHideout(context, { ...hideout, status: 'finished', hunt: { hiding, ...story } }),
  );
}

async function hideInDuel(context: Context, duel: Duel, seat: Seat, hiding: Hiding): Promise<Answer> {
  const saved = await saveOwnAction(
    context,
    withHiding(duel, seat, seal(duel.board, hiding, context.random), context.now),
    seat,
  );
  const side = showSide(context, saved, seat);
  return { ...side, messages: [...side.messages, { to: 'public', card: nudgeCard(saved, seat) }] };
}

function awaitsBalls(match: Match): boolean {
  return match.kind === 'hide' || (match.kind === 'duel' && ['offered', 'hiding'].includes(match.stage));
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
    const match = (await unfinished(context)).find(awaitsBalls);
    if (!match || match.kind === 'game')
      throw new Refusal('You have no balls waiting to be placed. A placement, once made, is final.', { name: 'hide' });
    await checkStillMeant(context, match);
    if (match.kind === 'hide') return hideFromBot(context, match.hideout, parseHiding(match.hideout.board, args.balls));
    const duel = await duelUpToDate(context, match.duel);
    if (duel.outcome) return showSide(context, duel, match.seat);
    if (duel.status === 'offered') throw new Refusal(waitingWords(duel, match.seat), { name: 'resume' });
    return hideInDuel(context, duel, match.seat, parseHiding(duel.board, args.balls));
  },
  clicks: {
    place: {
      isSafeToRepeat: true,
      async run(context, [id, edits, step]) {
        const hideout = await clickedHideout(context, id);
        if (hideout.status !== 'placing' || hideout.draft.edits !== wholeField(edits))
          return showHideout(context, hideout);
        const change = afterStep(hideout.board, hideout.draft, step);
        if ('hiding' in change) return hideFromBot(context, hideout, change.hiding);
        return showHideout(context, await saveHideout(context, { ...hideout, ...change }));
      },
    },
    duelplace: {
      isSafeToRepeat: true,
      async run(context, [id, edits, step]) {
        const { duel, seat } = await clickedSide(context, id);
        const { draft, sealed } = duel.sides[seat];
        if (duel.status !== 'playing' || sealed || draft.edits !== wholeField(edits))
          return showSide(context, duel, seat);
        const change = afterStep(duel.board, draft, step);
        if ('hiding' in change) return hideInDuel(context, duel, seat, change.hiding);
        return showSide(context, await saveOwnAction(context, withSide(duel, seat, change), seat), seat);
      },
    },
  },
};
