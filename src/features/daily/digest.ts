import { sqltag as sql } from '@prisma/client/runtime/client';
import { z } from 'zod';
import { dayNumber, mondayOf, nextTimeAt, timeOn, weekKey } from '../../common/calendar.js';
import type { Services } from '../../engine/feature.js';
import type { JobKind } from '../../engine/jobs.js';
import { championBlocks } from '../../engine/titles.js';
import { readJson } from '../../store/json.js';
import { readSettings, type ScopeSettings } from '../../store/settings.js';
import { inSlices } from '../../store/slices.js';
import { t } from '../../words/words.js';
import { digestCard } from './cards.js';
import { dailyEvent, resultsOn } from './results.js';

const SOLVED = sql`status = 'finished' AND "hintedAt" IS NULL`;

const stateSchema = z.object({ lastDay: z.int().default(0) });

/** The days in a row, up to `last`, on which anyone here solved the puzzle. */
async function groupStreak(
  { database: { client, dialect } }: Services,
  { id: scope, skippedDays }: ScopeSettings,
  last: number,
): Promise<number> {
  const dayBefore = (event: unknown): unknown => sql`(
    SELECT event FROM ${dialect.table('Game')}
    WHERE scope = ${scope} AND event > ${dailyEvent(0)} AND event < ${event} AND ${SOLVED} ORDER BY event DESC LIMIT 1)`;
  // It hops from day to day in the index, and so reads one game of each.
  const read = (from: { day: string } | undefined, take: number): Promise<{ day: string }[]> => client.$queryRaw`
    WITH RECURSIVE solved(day) AS (
      SELECT ${dayBefore(from?.day ?? dailyEvent(last + 1))}
      UNION ALL SELECT ${dayBefore(sql`solved.day`)} FROM solved WHERE solved.day IS NOT NULL
    ) SELECT day FROM solved WHERE day IS NOT NULL LIMIT ${take}`;
  let [streak, day] = [0, last];
  for await (const rows of inSlices(read)) {
    for (const solved of rows) {
      while (solved.day !== dailyEvent(day)) if (!skippedDays.includes(day--)) return streak;
      [streak, day] = [streak + 1, day - 1];
    }
  }
  return streak;
}

/** Only ever today's, and only once: the days that were missed are not made up for. */
export const digest: JobKind = {
  name: 'digest',
  canWait: true,
  async prepare(services, { scope, state }) {
    const settings = await readSettings(services.database.client, scope);
    const { timezone, digestChannel, digestHour } = settings;
    if (!digestChannel) return {};
    const today = dayNumber(services.now, timezone);
    const dueAt = nextTimeAt(digestHour, timezone, services.now);
    const isEarly = services.now < timeOn(today, timezone, digestHour);
    const { lastDay } = readJson(stateSchema, state);
    if (isEarly || today <= lastDay) return { next: { dueAt } };
    // If Monday's was missed, the week's first names them.
    const isNewWeek = (lastDay || today - 1) < mondayOf(today);
    const champions = isNewWeek
      ? await championBlocks(services, settings, weekKey(today - 7), t('daily.digest.champions'))
      : [];
    const { podium } = await resultsOn(services, settings, today - 1);
    const card = digestCard(podium, await groupStreak(services, settings, today - 1), champions);
    return { card: { ...card, language: settings.digestLanguage }, next: { dueAt, state: { lastDay: today } } };
  },
};
