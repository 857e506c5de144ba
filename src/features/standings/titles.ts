import { join } from '@prisma/client/runtime/client';
import { groupsOf } from '../../common/vectors.js';
import type { Leaderboard } from '../../engine/feature.js';
import { type Champions, NAMES_SHOWN, type Title, type Titles } from '../../engine/titles.js';
import { listed, type Maybe, t, type Words } from '../../words/words.js';
import { WITH_NAME } from './queries.js';

/** The first row of each leaderboard wins, unless it is provisional. */
export function leaderboardTitles(all: readonly Leaderboard[]): Titles {
  return {
    async wonIn({ database: { client } }, { id: scope, removed }, period) {
      const champions: Champions[] = [];
      for (const { name, title } of all) {
        const where = { scope, leaderboard: name, period, provisional: false, userId: { notIn: removed } };
        const best = await client.standing.findFirst({
          where,
          orderBy: [{ scoreKey: 'asc' }, { tieKey: 'asc' }],
          select: { scoreKey: true, tieKey: true },
        });
        if (!best) continue;
        const tied = { ...where, ...best };
        const rows = await client.standing.findMany({
          where: tied,
          orderBy: { userId: 'asc' },
          take: NAMES_SHOWN,
          include: WITH_NAME,
        });
        champions.push({
          name,
          title,
          names: rows.map(({ player }) => player.name),
          count: await client.standing.count({ where: tied }),
        });
      }
      return champions;
    },
    async heldBy({ database: { client, dialect } }, { id: scope, removed }, userId) {
      const table = dialect.table('Standing');
      const rows = await client.$queryRaw<Record<'leaderboard' | 'period', string>[]>`
        SELECT leaderboard, period FROM ${table} own
        WHERE scope = ${scope} AND "userId" = ${userId} AND NOT provisional AND (period LIKE 'week:%' OR period LIKE 'season:%')
          AND NOT EXISTS (
            SELECT 1 FROM ${table} other
            WHERE other.scope = own.scope AND other.leaderboard = own.leaderboard AND other.period = own.period
              AND other.provisional = false AND (other."scoreKey", other."tieKey") < (own."scoreKey", own."tieKey")
              AND other."userId" NOT IN (${join(['', ...removed])}))`;
      return all.flatMap(({ name, title }) =>
        rows.flatMap(({ leaderboard, period }) => (leaderboard === name ? { name, title, period } : [])),
      );
    },
  };
}

/** “🏆 Titles: Daily ×3, Puzzle season” */
export function titlesLine(titles: readonly Title[]): Maybe<Words> {
  const groups = groupsOf(titles, ({ name, period }) => `${name} ${period.split(':')[0]}`);
  const each = groups.map((group) =>
    t('standings.title-won', {
      title: group[0].title,
      kind: group[0].period.split(':')[0],
      times: group.length,
    }),
  );
  return each.length > 0 && t('standings.titles', { titles: listed(each, 'items') });
}
