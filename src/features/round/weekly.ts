// The contest that the bot opens each week, and the title that it gives.

import { v7 as uuid } from 'uuid';
import { z } from 'zod';
import { MINUTE_MS, timeOn, weekKey, weeklyAround } from '../../common/calendar.js';
import { isOldNews, type JobKind, schedule } from '../../engine/jobs.js';
import { NAMES_SHOWN, type Titles } from '../../engine/titles.js';
import { readJson } from '../../store/json.js';
import { readSettings } from '../../store/settings.js';
import { t } from '../../words/words.js';
import { drawContest, PUZZLES } from './contest.js';
import { createRound, type Round } from './round.js';

const WEEKLY_MINUTES = 60;

const stateSchema = z.object({ lastDay: z.int().default(0) });

/** Once for each date, whatever the clocks do. The write that claims the job stores the round, and its post. */
export const weeklyContest: JobKind = {
  name: 'contest',
  canWait: true,
  async prepare(services, { scope, platform, state }) {
    const { database, now } = services;
    const { contest, timezone, contestLanguage } = await readSettings(database.client, scope);
    if (!contest) return {};
    const { lastDay, next: dueAt } = weeklyAround(contest, timezone, now);
    const isMissed = isOldNews(timeOn(lastDay, timezone, contest.hour), services);
    if (isMissed || lastDay <= readJson(stateSchema, state).lastDay) return { next: { dueAt } };
    const round: Round = {
      id: uuid(),
      scope,
      channel: contest.channel,
      week: weekKey(lastDay),
      language: contestLanguage,
      version: 0,
      kind: 'race',
      status: 'searching',
      minutes: WEEKLY_MINUTES,
      deadline: now + WEEKLY_MINUTES * MINUTE_MS,
      ...(await drawContest(services, 'weekly contests', PUZZLES.usual)),
    };
    return {
      next: { dueAt, state: { lastDay } },
      async write(transaction) {
        await createRound(database, round, transaction);
        await schedule(transaction, scope, { kind: 'round', subject: round.id, dueAt: now }, platform, round.channel);
      },
    };
  },
};

const TITLE = { name: 'contest', title: t('round.weekly') };
const WON = { rank: 1, solved: { gt: 0 } };

/** Other contests give none, since anyone can open one and play it alone. */
export const contestTitles: Titles = {
  async wonIn({ database: { client } }, { id: scope, removed }, week) {
    const rounds = await client.round.findMany({ where: { scope, week }, select: { id: true } });
    const where = { roundId: { in: rounds.map(({ id }) => id) }, ...WON, userId: { notIn: removed } };
    const seats = await client.seat.findMany({ where, take: NAMES_SHOWN, select: { name: true } });
    return seats.map(({ name }) => ({ ...TITLE, names: [name], count: 1 }));
  },
  async heldBy({ database }, { id: scope }, userId) {
    const seats = await database.client.seat.findMany({
      where: { scope, userId, ...WON },
      select: { round: { select: { week: true } } },
    });
    return seats.flatMap(({ round: { week } }) => (week ? { ...TITLE, period: week } : []));
  },
};
