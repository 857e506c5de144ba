import { z } from 'zod';
import { dayNumber } from '../../common/calendar.js';
import { meanMargin } from '../../common/margin.js';
import type { GameLeaderboard } from '../../game/game.js';
import { progressChart } from '../../game/progress-chart.js';
import { shareOf, sumsSchema, wasPlayedOut, withShare } from '../../game/shares.js';
import { count, percent } from '../../ui/format.js';
import type { Runs } from './streak.js';
import { currentStreak, longestRun, withDay } from './streak.js';

const runsSchema: z.ZodType<Runs> = z.array(z.tuple([z.int(), z.int()]));

const tally = sumsSchema.extend({ runs: runsSchema.default([]), bestStreak: z.int().default(0) });

export const dailyLeaderboard: GameLeaderboard<z.output<typeof tally>> = {
  name: 'daily',
  tally,
  settledGames: 3,
  filesBy: 'startedAt',
  add(before, game) {
    const solved = wasPlayedOut(game);
    const runs = solved ? withDay(before.runs, dayNumber(game.startedAt)) : before.runs;
    return {
      ...withShare(before, shareOf(game), solved),
      runs,
      bestStreak: Math.max(before.bestStreak, longestRun(runs)),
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
  detailWords: ({ games, runs, bestStreak }, _, today) =>
    `${count(games, 'puzzle')} · 🔥 ${currentStreak(runs, today)} (best ${bestStreak})`,
  badge({ runs }, today) {
    const streak = currentStreak(runs, today);
    return { words: streak > 0 ? `🔥 ${streak}-day streak` : 'No streak yet', json: { streak } };
  },
  json: ({ runs, bestStreak }, today) => ({ streak: currentStreak(runs, today), bestStreak }),
};
