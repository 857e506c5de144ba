import { DateTime } from 'luxon';

export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;
export const PERIODS = ['week', 'month', 'season', 'all'] as const;
export type Period = (typeof PERIODS)[number];

/** How one server or workspace counts time. */
export interface Calendar {
  readonly timezone: string;
  /** When each season after the first began. */
  readonly seasons: readonly number[];
}

/** A moment, and the day that it falls on there. */
export interface Today {
  readonly now: number;
  readonly day: number;
}

export const ALL_TIME = 'all';

const USUAL: Calendar = { timezone: 'UTC', seasons: [] };

/** The local date, as days since 1970. */
export function dayNumber(time: number, zone = USUAL.timezone): number {
  return Math.floor((time + DateTime.fromMillis(time, { zone }).offset * MINUTE_MS) / DAY_MS);
}

export function todayIn({ timezone }: Calendar, now: number): Today {
  return { now, day: dayNumber(now, timezone) };
}

export function mondayOf(day: number): number {
  return day - ((day + 3) % 7);
}

export function dayName(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** An hour that the clocks skip is the one after it. One that they repeat is the first of the two. */
export function timeOn(day: number, zone: string, hour = 0): number {
  const wanted = DateTime.fromISO(dayName(day), { zone: 'UTC' }).set({ hour }).setZone(zone, { keepLocalTime: true });
  return Math.min(...wanted.getPossibleOffsets().map((time) => time.toMillis()));
}

export function nextTimeAt(hour: number, zone: string, now: number): number {
  const day = dayNumber(now, zone);
  return timeOn(day, zone, hour) > now ? timeOn(day, zone, hour) : timeOn(day + 1, zone, hour);
}

export function seasonAt({ seasons }: Calendar, time: number): number {
  return 1 + seasons.filter((start) => start <= time).length;
}

/** Weeks run from Monday, and months by the calendar. Until there is a second season, the first is all time. */
export function periodKey(period: Period, time: number, calendar = USUAL): string {
  if (period === 'all') return ALL_TIME;
  if (period === 'season') return seasonAt(calendar, time) > 1 ? `season:${seasonAt(calendar, time)}` : ALL_TIME;
  const day = dayNumber(time, calendar.timezone);
  return period === 'week' ? `week:${dayName(mondayOf(day))}` : `month:${dayName(day).slice(0, 7)}`;
}

/** Every period that a result of this time counts in. */
export function periodKeys(time: number, calendar = USUAL): string[] {
  return [...new Set(PERIODS.map((period) => periodKey(period, time, calendar)))];
}
