import { z } from 'zod';
import { dayNumber, type Today, timeOn } from '../../common/calendar.js';
import { meanMargin } from '../../common/margin.js';
import { range } from '../../common/vectors.js';
import type { Game, GameLeaderboard } from '../../game/game.js';
import {
  GAMES_COLUMN,
  gamesToSettle,
  progressChart,
  shareOf,
  sumsSchema,
  wasPlayedOut,
  withShare,
} from '../../game/shares.js';
import { percent } from '../../words/figures.js';
import { t } from '../../words/words.js';

// A streak belongs to the account, as its one try a day does. So it holds in every server, whatever their zones.

const streakSchema = z.object({
  /** Runs of consecutive days, oldest first. */
  runs: z
    .array(z.tuple([z.int(), z.int()]).readonly())
    .readonly()
    .default([]),
  /** The days in them that were lost between time zones. They join a run, and do not count. */
  excused: z.array(z.int()).readonly().default([]),
  /** Whatever the date, the last run lives until then. */
  dueBy: z.number().default(0),
});

/** A game keeps its puzzle's day, and its player's streak if they solve it. */
const ownSetup = z.object({ daily: streakSchema.extend({ day: z.int() }).optional() });

export type Streak = z.output<typeof streakSchema>;
type Run = Streak['runs'][number];

/** A puzzle stays open for a day after each move, so it may be finished after a later day's. */
const RUNS_KEPT = 8;

function runWith({ runs }: Streak, day: number): Run | undefined {
  return runs.find(([first, last]) => first <= day && day <= last);
}

export function joined(streaks: readonly Streak[]): Streak {
  const runs: Run[] = [];
  for (const [first, last] of streaks.flatMap((streak) => streak.runs).sort(([one], [other]) => one - other)) {
    const before = runs.at(-1);
    if (before && first <= before[1] + 1) runs[runs.length - 1] = [before[0], Math.max(before[1], last)];
    else runs.push([first, last]);
  }
  const kept = runs.slice(-RUNS_KEPT);
  const isSolved = (day: number): boolean => streaks.some((each) => runWith(each, day) && !each.excused.includes(day));
  return {
    runs: kept,
    excused: [...new Set(streaks.flatMap(({ excused }) => excused))].filter(
      (day) => day >= kept[0][0] && !isSolved(day),
    ),
    dueBy: Math.max(0, ...streaks.map(({ dueBy }) => dueBy)),
  };
}

/** The first release's games have no stored day or streak, and all went by UTC. */
export function dailyOf({ setup, startedAt }: Pick<Game, 'setup' | 'startedAt'>): Streak & { day: number } {
  const day = dayNumber(startedAt);
  return ownSetup.parse(setup).daily ?? { day, runs: [[day, day]], excused: [], dueBy: timeOn(day + 2, 'UTC') };
}

/** With today's puzzle solved. Whoever comes before their last zone's next day is over has missed nothing. */
export function withToday(streak: Streak, { day, now }: Today, zone: string): Streak {
  const last = streak.runs.at(-1)?.[1] ?? day;
  const excused = now < streak.dueBy ? range(Math.max(0, day - last - 1)).map((after) => last + 1 + after) : [];
  return joined([streak, { runs: [[excused[0] ?? day, day]], excused, dueBy: timeOn(day + 2, zone) }]);
}

function solvedIn({ excused }: Streak, [first, last]: Run): number {
  return last - first + 1 - excused.filter((day) => first <= day && day <= last).length;
}

/** The days in a row up to `day`, or with `isWhole` all those of its run. */
export function streakOn(streak: Streak, day: number, isWhole = false): number {
  const run = runWith(streak, day);
  return run && !streak.excused.includes(day) ? solvedIn(streak, [run[0], isWhole ? run[1] : day]) : 0;
}

/** A streak lives until a whole day has been missed. */
export function currentStreak(streak: Streak, { day, now }: Today): number {
  const run = streak.runs.at(-1);
  return run && (run[1] >= day - 1 || now < streak.dueBy) ? solvedIn(streak, run) : 0;
}

const tally = sumsSchema.extend({ ...streakSchema.shape, bestStreak: z.int().default(0) });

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

  title: t('daily.title'),
  begin: { name: 'daily' },
  legend: t('daily.legend'),
  chart: { rank: 3, draw: progressChart(0, (count) => t('daily.chart', { count })) },
  scoreWords: (score) => ['+', percent(score)],
  columns: [GAMES_COLUMN, { head: t('daily.streak-column'), cell: currentStreak }],
  toSettle: gamesToSettle,
  withRealm: (own, everywhere) => ({ ...own, ...joined([own, ...everywhere]) }),
  badge(own, today) {
    const streak = currentStreak(own, today);
    return { words: streak > 0 ? t('daily.streak', { streak }) : undefined, json: { streak } };
  },
  json: (own, today) => ({ streak: currentStreak(own, today), bestStreak: own.bestStreak }),
};
