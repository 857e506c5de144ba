import { type Duel, isDue, type Seat } from '../game/duel.js';
import type { Answer, Command, Context } from './command.js';
import { endedSince, type Match, nothingUnfinished, unfinished } from './current.js';
import { clickedSide, duelUpToDate, saveOwnAction, showPublicly, showSide } from './duels.js';
import { showGame, takenUpAgain, upToDate } from './games.js';
import { saveHideout, showHideout } from './hideouts.js';

function duelTakenUp(context: Context, duel: Duel, seat: Seat): Promise<Duel> | Duel {
  return duel.outcome ? duel : saveOwnAction(context, duel, seat);
}

async function takeUp(context: Context, match: Match): Promise<Answer> {
  if (match.kind === 'game') return showGame(context, await takenUpAgain(context, await upToDate(context, match.game)));
  if (match.kind === 'hide') return showHideout(context, await saveHideout(context, match.hideout));
  const duel = await duelTakenUp(context, await duelUpToDate(context, match.duel), match.seat);
  return duel.outcome ? showPublicly(context, duel) : showSide(context, duel, match.seat);
}

async function endingOf(context: Context, match: Match | undefined): Promise<Answer['messages']> {
  if (match?.kind === 'game') return (await showGame(context, match.game, 'private')).messages;
  return match?.kind === 'duel' ? showPublicly(context, match.duel, 'private').messages : [];
}

function isOwnMove(match: Match): boolean {
  return match.kind === 'duel' && match.stage !== 'offered' && isDue(match.duel, match.seat);
}

export const resume: Command = {
  name: 'resume',
  description: 'Show the game that you are in again',
  options: [
    { name: 'which', type: 'text', choices: ['game', 'duel', 'hide'], description: 'Go back to a game, duel or hide' },
  ],
  audience: 'private',
  isSafeToRepeat: true,
  help: [
    'Typed commands act on the game that you last began, resumed or moved in.',
    'Games are kept through restarts. A rated game left for a day counts as resigned.',
  ],
  example: { name: 'resume' },
  async run(context, { which }) {
    const matches = (await unfinished(context)).filter(({ kind }) => kind === (which ?? kind));
    const match = (which === 'duel' && matches.find(isOwnMove)) || matches[0];
    if (!match) throw nothingUnfinished(which);
    const news = await endingOf(context, await endedSince(context, match));
    const shown = await takeUp(context, match);
    return { ...shown, messages: [...news, ...shown.messages] };
  },
  clicks: {
    side: {
      isSafeToRepeat: true,
      async run(context, [id, inPrivate]) {
        const { duel, seat } = await clickedSide(context, id);
        // No message is posted when time runs out, so this is how the channel learns of it.
        if (duel.outcome && !inPrivate) return showPublicly(context, duel);
        return showSide(context, await duelTakenUp(context, duel, seat), seat, inPrivate ? 'clicked' : 'private');
      },
    },
  },
};
