import { z } from 'zod';
import { meanMargin } from '../../common/margin.js';
import { sum } from '../../common/vectors.js';
import type { GameLeaderboard } from '../../game/game.js';
import { progressChart } from '../../game/progress-chart.js';
import { shareOf, wasPlayedOut } from '../../game/shares.js';
import { NEAR_VALUE } from '../../game/verdict.js';
import { countsShape } from '../../store/tallies.js';
import { count, percent } from '../../ui/format.js';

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
    return { games: before.games + 1, telling: before.telling + Number(wasPlayedOut(game)), recent, owed: 0 };
  },
  score({ telling, recent, owed }, provisional) {
    const score = 1 + (sum(recent) + owed) / recent.length;
    const margin = meanMargin(recent.length, sum(recent), sum(recent.map((excess) => excess ** 2)));
    if (provisional || score > 1 + NEAR_VALUE) return { score, margin, provisional, key: score, tieBreak: telling };
    // Less than the value comes from luck, a faked habit or knowing the odds, so here the steadiest player leads.
    const steady = recent.filter((excess) => Math.abs(excess) <= NEAR_VALUE).length;
    return { score, margin, provisional, key: 1 + NEAR_VALUE, tieBreak: steady };
  },

  title: 'Ranked',
  command: 'ranked',
  legend: `The last ${RECENT_GAMES} ranked games without luck, against the game’s value; lower is better. At ${100 + 100 * NEAR_VALUE}% or less, the steadiest player leads.`,
  tellingGame: ['finished game', ''],
  showsOptimal: true,
  chart: { rank: 1, draw: progressChart(1, (games) => `The ${games}, without luck`) },
  scoreWords: percent,
  detailWords: ({ games }) => count(games, 'game'),
};
