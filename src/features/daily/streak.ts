// A streak belongs to the account, as its one try a day does. So it holds in every server, whatever their zones.

import { z } from 'zod';
import { dayNumber, type Today, timeOn } from '../../common/calendar.js';
import { range } from '../../common/vectors.js';
import type { Game } from '../../game/game.js';
import { streakShape } from '../../game/stored.js';

const streakSchema = z.object(streakShape);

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
  return setup.daily ?? { day, runs: [[day, day]], excused: [], dueBy: timeOn(day + 2, 'UTC') };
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
