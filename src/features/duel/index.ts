import type { ClickHandler, Feature } from '../../engine/feature.js';
import { loadOwn, show, takeUp } from '../../engine/match/life.js';
import { openButton, placeButton, resignButton } from '../../engine/match/turns.js';
import { accept, decline } from './answer.js';
import { duelCommand, rematch } from './challenge.js';
import { duels, leaveDuels, showToAll } from './kind.js';
import { duelLeaderboard } from './leaderboard.js';
import { timeOut } from './time-out.js';

/** Without a second field it is on a public message, which stays. */
const sideButton: ClickHandler = {
  isSafeToRepeat: true,
  async run(context, [id, inPrivate]) {
    const duel = await takeUp(context, duels, await loadOwn(context, duels, id));
    // Where the bot may not post, this is how the channel learns that time has run out.
    if (duel.outcome && !inPrivate) return showToAll(context, duel);
    return show(context, duels, duel, inPrivate ? 'clicked' : 'private');
  },
};

export const duelling: Feature = {
  commands: [duelCommand, accept, decline, rematch],
  kinds: [duels],
  leaderboards: [duelLeaderboard],
  jobs: [timeOut],
  forget: leaveDuels,
  clicks: {
    resume: { side: sideButton },
    place: { duelplace: placeButton(duels) },
    open: { duelopen: openButton(duels) },
    resign: { duelresign: resignButton(duels) },
  },
};
