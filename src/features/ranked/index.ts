import type { Random } from '../../common/random.js';
import { sum } from '../../common/vectors.js';
import { asker } from '../../engine/context.js';
import type { Command, Feature } from '../../engine/feature.js';
import { show, takeUp } from '../../engine/match/life.js';
import type { Mode } from '../../game/game.js';
import { hasEnded } from '../../game/game.js';
import { beginGame, games } from '../../game/kind.js';
import { findGame } from '../../game/queries.js';
import { adaptTo, rankedSlot } from '../../game/study.js';
import { drawDistinctCosts } from '../../hiders/costs.js';
import type { Board } from '../../rules/board.js';
import { commandButton } from '../../ui/buttons.js';
import { RECENT_GAMES, rankedLeaderboard } from './leaderboard.js';

/** Under regret many hidings punish a habit equally, and the luck-adjusted score is three times as noisy. */
export function drawRankedBoard(random: Random): Board {
  return { costs: drawDistinctCosts(5, 2, 12, random), k: 2, look: 'multi', payoff: 'cost' };
}

const RANKED: Mode = {
  name: 'ranked',
  audience: 'public',
  leaderboard: rankedLeaderboard,
  yardstick: 'value',
  // Leaving shows the Hider nothing to punish, so it must cost more than a habit does: the most that any game can.
  leavingCountsAs: ({ costs, k }) => sum(costs) + (k - 1) * Math.max(...costs),
  label: () => 'Ranked',
  ending: () => ({ buttons: [commandButton('Play again', { name: 'ranked' }, 'primary')] }),
};

const command: Command = {
  name: 'ranked',
  description: 'A rated game against a Hider that learns your habits',
  options: [],
  audience: 'public',
  help: [
    `Your score is your last ${RECENT_GAMES} results, without luck, against the game’s value. Only an unpredictable player holds it to 100%.`,
    'You have one ranked game open at a time: until it ends, this shows it again.',
  ],
  example: { name: 'ranked' },
  async run(context) {
    const slot = rankedSlot(context);
    const stored = await findGame(context, { slot });
    const held = stored && (await takeUp(context, games, stored));
    if (held && !hasEnded(held)) return show(context, games, held, context.request.button ? 'private' : undefined);

    const board = drawRankedBoard(context.random);
    const solution = await context.solver.solve(board, asker(context));
    const adaptation = await adaptTo(context, board, solution, RANKED);
    return beginGame(
      context,
      { mode: RANKED, slot },
      { board, hider: 'adaptive', value: solution.value, ...adaptation },
    );
  },
};

export const ranked: Feature = { commands: [command], modes: [RANKED], leaderboards: [rankedLeaderboard] };
