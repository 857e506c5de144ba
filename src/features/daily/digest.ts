import { z } from 'zod';
import { dayName, dayNumber, nextTimeAt, timeOn } from '../../common/calendar.js';
import type { Services } from '../../engine/feature.js';
import type { JobKind } from '../../engine/jobs.js';
import { hasEnded } from '../../game/game.js';
import { namedGames } from '../../game/queries.js';
import { readJson } from '../../store/json.js';
import { readSettings, type ScopeSettings } from '../../store/settings.js';
import { placed } from '../../ui/podium.js';
import { digestCard } from './cards.js';

const SOLVED = { status: 'finished', hintedAt: null };

const stateSchema = z.object({ lastDay: z.int().default(0) });

export function dailyEvent(day: number): string {
  return `daily:${dayName(day)}`;
}

/** The days in a row, up to `last`, on which anyone here solved the puzzle. */
async function groupStreak(
  { database }: Services,
  { id: scope, skippedDays }: ScopeSettings,
  last: number,
): Promise<number> {
  let streak = 0;
  for (let day = last; ; day--) {
    const where = { scope, event: dailyEvent(day), ...SOLVED };
    if (await database.client.game.findFirst({ where, select: { id: true } })) streak++;
    else if (!skippedDays.includes(day)) return streak;
  }
}

/** Only ever today's, and only once: the days that were missed are not made up for. */
export const digest: JobKind = {
  name: 'digest',
  async prepare(moment, { scope, state }) {
    const settings = await readSettings(moment.database.client, scope);
    const { timezone, digestChannel, digestHour, removed } = settings;
    if (!digestChannel) return {};
    const today = dayNumber(moment.now, timezone);
    const dueAt = nextTimeAt(digestHour, timezone, moment.now);
    const isEarly = moment.now < timeOn(today, timezone, digestHour);
    if (isEarly || today <= readJson(stateSchema, state).lastDay) return { next: { dueAt } };
    const solved = await namedGames(moment, { scope, event: dailyEvent(today - 1), ...SOLVED });
    const podium = placed(solved.flatMap((game) => (hasEnded(game) && !removed.includes(game.userId) ? game : [])));
    const card = digestCard(podium, await groupStreak(moment, settings, today - 1));
    return { card, next: { dueAt, state: { lastDay: today } } };
  },
};
