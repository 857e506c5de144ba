import { z } from 'zod';
import { meanMargin } from '../../common/margin.js';
import type { GameLeaderboard } from '../../game/game.js';
import { progressChart } from '../../game/progress-chart.js';
import { shareOf, sumsSchema, wasPlayedOut, withShare } from '../../game/shares.js';
import { streakShape } from '../../game/stored.js';
import { count, percent } from '../../ui/format.js';
import { currentStreak, dailyOf, joined, streakOn } from './streak.js';

const tally = sumsSchema.extend({ ...streakShape, bestStreak: z.int().default(0) });

export const dailyLeaderboard: GameLeaderboard<z.output<typeof tally>> = {
  name: 'daily',
  tally,
  settledGames: 3,
  filesBy: 'startedAt',
  add(before, game) {
    const solved = wasPlayedOut(game);
    const streak = joined(solved ? [before, dailyOf(game)] : [before]);
    return {
      ...withShare(before, shareOf(game), solved),
      ...streak,
      bestStreak: Math.max(before.bestStreak, streakOn(streak, dailyOf(game).day, true)),
    };
  },
  score({ games, excess, excessSquares, bestStreak }, provisional) {
    const score = excess / games;
    return { score, margin: meanMargin(games, excess, excessSquares), provisional, key: score, tieBreak: bestStreak };
  },

  title: 'Daily',
  command: 'daily',
  legend: 'Average mistakes as a share of par; ties go to the longer streak.',
  tellingGame: ['finished puzzle', ''],
  chart: { rank: 3, draw: progressChart(0, (games) => `Mistakes in the ${games}`) },
  scoreWords: (score) => (score === 0 ? 'no mistakes' : `mistakes ${percent(score)}`),
  withRealm: (own, everywhere) => ({ ...own, ...joined([own, ...everywhere]) }),
  detailWords(own, _, today) {
    const streak = currentStreak(own, today);
    return `${count(own.games, 'puzzle')} · 🔥 ${streak}${own.bestStreak > streak ? ` (best ${own.bestStreak})` : ''}`;
  },
  badge(own, today) {
    const streak = currentStreak(own, today);
    return { words: streak > 0 ? `🔥 ${streak}-day streak` : 'No streak yet', json: { streak } };
  },
  json: (own, today) => ({ streak: currentStreak(own, today), bestStreak: own.bestStreak }),
};
