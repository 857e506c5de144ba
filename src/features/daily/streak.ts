/** Runs of consecutive days, oldest first. */
export type Runs = readonly (readonly [first: number, last: number])[];

/** A puzzle stays open for a day after each move, so it may be finished after a later day's. */
const RUNS_KEPT = 8;

export function withDay(runs: Runs, day: number): Runs {
  const touching = runs.filter(([first, last]) => day >= first - 1 && day <= last + 1);
  const joined = [Math.min(day, ...touching.flat()), Math.max(day, ...touching.flat())] as const;
  const apart = runs.filter((run) => !touching.includes(run));
  return [...apart, joined].sort(([one], [other]) => one - other).slice(-RUNS_KEPT);
}

export function longestRun(runs: Runs): number {
  return Math.max(0, ...runs.map(([first, last]) => last - first + 1));
}

/** The run of days that ends on `day`. */
export function streakOn(runs: Runs, day: number): number {
  const run = runs.find(([first, last]) => first <= day && day <= last);
  return run ? day - run[0] + 1 : 0;
}

/** A streak lives until a whole day has been missed. */
export function currentStreak(runs: Runs, today: number): number {
  return streakOn(runs, today) || streakOn(runs, today - 1);
}
