export const DAY_MS = 86_400_000;
export const PERIODS = ['week', 'month', 'all'] as const;
export type Period = (typeof PERIODS)[number];

/** Whole UTC days since 1970. */
export function dayNumber(time: number): number {
  return Math.floor(time / DAY_MS);
}

export function dayName(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** Weeks run from Monday, and months by the calendar, both in UTC. */
export function periodKey(period: Period, time: number): string {
  const day = dayNumber(time);
  const daysSinceMonday = (day + 3) % 7;
  if (period === 'week') return `week:${dayName(day - daysSinceMonday)}`;
  return period === 'month' ? `month:${dayName(day).slice(0, 7)}` : 'all';
}
