// Reads a time zone and an hour as people type them.

import { distance } from 'fastest-levenshtein';
import { IANAZone } from 'luxon';
import { WEEKDAYS, type Weekly } from '../../common/calendar.js';
import type { CommandLine } from '../../common/command-line.js';
import type { Suggestion } from '../../engine/request.js';
import { Refusal } from '../../words/refusal.js';
import { quoted } from '../../words/users-text.js';
import { t } from '../../words/words.js';

/** Node lists these places under the names that they used to have. */
const RENAMED = new Map([
  ['Asia/Calcutta', 'Asia/Kolkata'],
  ['Asia/Katmandu', 'Asia/Kathmandu'],
  ['Asia/Rangoon', 'Asia/Yangon'],
  ['Asia/Saigon', 'Asia/Ho_Chi_Minh'],
  ['Europe/Kiev', 'Europe/Kyiv'],
  ['America/Godthab', 'America/Nuuk'],
]);

const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone').map((zone) => RENAMED.get(zone) ?? zone)];
const EXAMPLE = { name: 'settings', options: { timezone: 'Asia/Tokyo' } };

function folded(words: string): string {
  return words
    .trim()
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/ ?\/ ?/g, '/')
    .replaceAll(' ', '_');
}

function cityOf(zone: string): string {
  return folded(zone.slice(zone.lastIndexOf('/') + 1));
}

export function parseZone(typed: string): string {
  const name = folded(typed).replace(/[,;.!]$/, '');
  const listed = ZONES.find((zone) => folded(zone) === name || cityOf(zone) === name.replace(/^gmt$/, 'utc'));
  if (listed) return listed;
  // Without a slash it is an abbreviation, and those are shared: IST is in India, Ireland and Israel.
  if (name.includes('/') && IANAZone.isValidZone(name)) {
    const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions();
    return RENAMED.get(timeZone) ?? timeZone;
  }
  if (/^(?:utc|gmt)?_?[+-]/.test(name)) throw new Refusal(t('settings.offset'), EXAMPLE);
  // A bare name that is nearly a zone's city is as likely another city, with another time: Mumbai is not Dubai.
  const meant = name.includes('/') ? ZONES.find((zone) => distance(folded(zone), name) === 1) : undefined;
  const zone = quoted(typed);
  if (meant)
    throw new Refusal(t('settings.misspelt-zone', { zone, meant }), { ...EXAMPLE, options: { timezone: meant } });
  throw new Refusal(t('settings.unknown-zone', { zone }), EXAMPLE);
}

export function suggestZones(typed: string): Suggestion[] {
  return ZONES.filter((zone) => folded(zone).includes(folded(typed))).map((zone) => ({ label: zone, value: zone }));
}

export function parseHour(typed: string, example: CommandLine = { name: 'settings', options: { hour: 9 } }): number {
  const [, digits, half] = /^(\d{1,2})(?:\.00)? ?(?:([ap])\.?m\.?|h)?,?$/.exec(typed) ?? [];
  const hour = Number(digits);
  if (half ? hour >= 1 && hour <= 12 : hour <= 23) return half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  throw new Refusal(t('settings.bad-hour'), example);
}

export const WEEKLY_EXAMPLE = { name: 'settings', options: { contest: 'friday 18 here' } };

/** “friday 18”, “fri 6 pm” or “fridays at 18:00”, in either order. */
export function parseWeekly(words: readonly string[]): Weekly {
  const dayOf = (word: string): Weekly['day'] | undefined =>
    WEEKDAYS.find((day) => word.length >= 3 && `${day}s`.startsWith(word));
  const [day, other] = words.flatMap((word) => dayOf(word) ?? []);
  const hour = words.filter((word) => !dayOf(word) && !['at', 'in', 'on', 'every'].includes(word)).join(' ');
  if (!day || other || !hour) throw new Refusal(t('settings.day-and-hour'), WEEKLY_EXAMPLE);
  return { day, hour: parseHour(hour, WEEKLY_EXAMPLE) };
}
