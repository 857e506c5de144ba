import { z } from 'zod';
import { meanMargin } from '../../common/margin.js';
import type { Random } from '../../common/random.js';
import { sum } from '../../common/vectors.js';
import { asker } from '../../engine/context.js';
import type { Command, Feature } from '../../engine/feature.js';
import { show } from '../../engine/match/life.js';
import { type GameLeaderboard, type Mode, soleSlot } from '../../game/game.js';
import { beginGame, games, stillHeld } from '../../game/kind.js';
import { NEAR_VALUE } from '../../game/result-card.js';
import { GAMES_COLUMN, gamesToSettle, progressChart, shareOf, wasPlayedOut } from '../../game/shares.js';
import { adaptTo } from '../../game/study.js';
import { drawDistinctCosts } from '../../hiders/costs.js';
import type { Board } from '../../rules/board.js';
import { countsShape } from '../../store/tallies.js';
import { commandButton } from '../../ui/card.js';
import { chance, percent } from '../../words/figures.js';
import { t } from '../../words/words.js';

export const RECENT_GAMES = 20;

const tally = z.object({
  ...countsShape,
  recent: z.array(z.number()).default([]),
  /** What hinted games have left for the next rated one to carry. */
  owed: z.number().default(0),
});

export const rankedLeaderboard: GameLeaderboard<z.output<typeof tally>> = {
  name: 'ranked',
  tally,
  settledGames: 5,
  add(before, game) {
    const { games, excess } = shareOf(game);
    if (games === 0) return { ...before, owed: before.owed + excess };
    const recent = [...before.recent, excess + before.owed].slice(-RECENT_GAMES);
    return { games: before.games + 1, skillGames: before.skillGames + Number(wasPlayedOut(game)), recent, owed: 0 };
  },
  score({ skillGames, recent, owed }, provisional) {
    const score = 1 + (sum(recent) + owed) / recent.length;
    const margin = meanMargin(recent.length, sum(recent), sum(recent.map((excess) => excess ** 2)));
    if (provisional || score > 1 + NEAR_VALUE) return { score, margin, provisional, key: score, tieBreak: skillGames };
    // Less than the value comes from luck, a faked habit or knowing the odds, so here the steadiest player leads.
    const steady = recent.filter((excess) => Math.abs(excess) <= NEAR_VALUE).length;
    return { score, margin, provisional, key: 1 + NEAR_VALUE, tieBreak: steady };
  },

  title: t('ranked.title'),
  begin: { name: 'ranked' },
  legend: t('ranked.legend', { games: RECENT_GAMES, steady: chance(1 + NEAR_VALUE) }),
  showsOptimal: true,
  chart: { rank: 1, draw: progressChart(1, (count) => t('ranked.chart', { count })) },
  scoreWords: percent,
  columns: [GAMES_COLUMN],
  toSettle: gamesToSettle,
};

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
  isStudied: true,
  label: () => t('ranked.title'),
  ending: () => ({ buttons: [commandButton(t('common.play-again'), { name: 'ranked' }, 'primary')] }),
};

const command: Command = {
  name: 'ranked',
  description: t('ranked.about'),
  options: [],
  audience: 'public',
  help: [t('ranked.help.score', { games: RECENT_GAMES }), t('ranked.help.1')],
  begins: true,
  rephrase: (line) => line.replace(/^(?:start|play) (?=ranked\b)/, ''),
  example: { name: 'ranked' },
  async run(context) {
    const slot = soleSlot(context, RANKED);
    const held = await stillHeld(context, slot);
    if (held) return show(context, games, held, context.request.button ? 'private' : undefined);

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

export const ranked: Feature = {
  commands: [command],
  ways: [{ icon: '🔍', name: t('ranked.title'), pitch: t('ranked.pitch'), typed: { name: 'ranked' } }],
  modes: [RANKED],
  leaderboards: [rankedLeaderboard],
};
