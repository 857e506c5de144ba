import type { Command } from './command.js';
import { clickedSide, duelUpToDate, showPublicly, showSide } from './duels.js';
import { showGame, upToDate } from './games.js';
import { showHideout } from './hideouts.js';
import { nothingUnfinished, unfinished } from './unfinished.js';

export const resume: Command = {
  name: 'resume',
  description: 'Show your newest unfinished game again',
  options: [],
  audience: 'private',
  repeatable: true,
  help: ['Games are kept through restarts. A rated game left for a day counts as resigned.'],
  example: { name: 'resume' },
  async run(context) {
    const [newest] = await unfinished(context);
    if (!newest) throw nothingUnfinished();
    if (newest.kind === 'game') return showGame(context, await upToDate(context, newest.game));
    if (newest.kind === 'hideout') return showHideout(context, newest.hideout);
    const duel = await duelUpToDate(context, newest.duel);
    return duel.outcome ? showPublicly(context, duel) : showSide(context, duel, newest.seat);
  },
  clicks: {
    side: {
      repeatable: true,
      async run(context, [id, inPrivate]) {
        const { duel, seat } = await clickedSide(context, id);
        // No message is posted when time runs out, so this is how the channel learns of it.
        if (duel.outcome && !inPrivate) return showPublicly(context, duel);
        return showSide(context, duel, seat, inPrivate ? 'clicked' : 'private');
      },
    },
  },
};
