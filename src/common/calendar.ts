import { DateTime } from 'luxon';

export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;
export const PERIODS = ['today', 'week', 'lastweek', 'month', 'season', 'all'] as const;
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

export function weekKey(day: number): string {
  return `week:${dayName(mondayOf(day))}`;
}

export function seasonKey(season: number): string {
  return `season:${season}`;
}

/** Weeks run from Monday, and months by the calendar. */
export function periodKey(period: Period, time: number, calendar = USUAL): string {
  const day = dayNumber(time, calendar.timezone);
  return periodKeysOn(day, seasonAt(calendar, time))[period];
}

function periodKeysOn(day: number, season: number): Record<Period, string> {
  return {
    today: `day:${dayName(day)}`,
    week: weekKey(day),
    lastweek: weekKey(day - 7),
    month: `month:${dayName(day).slice(0, 7)}`,
    season: seasonKey(season),
    all: ALL_TIME,
  };
}

/** Every period that a result of this time counts in. */
export function periodKeys(time: number, calendar = USUAL): string[] {
  const { lastweek: _, ...keys } = periodKeysOn(dayNumber(time, calendar.timezone), seasonAt(calendar, time));
  return Object.values(keys);
}

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;

export interface Weekly {
  readonly day: (typeof WEEKDAYS)[number];
  readonly hour: number;
}

/** The date on which that hour of the week last came, and when it comes again. */
export function weeklyAround({ day, hour }: Weekly, zone: string, now: number): { lastDay: number; next: number } {
  const thisWeek = mondayOf(dayNumber(now, zone)) + WEEKDAYS.indexOf(day);
  const lastDay = timeOn(thisWeek, zone, hour) <= now ? thisWeek : thisWeek - 7;
  return { lastDay, next: timeOn(lastDay + 7, zone, hour) };
}
