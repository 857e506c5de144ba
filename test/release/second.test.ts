// What the second release stored: rounds at every step, settings, jobs and web guests, with what it showed of them.

import { describe, expect, test } from 'vitest';
import { sum } from '../../src/common/vectors.js';
import { roundCsv, roundNamed } from '../../src/features/round/csv.js';
import { boardLine } from '../../src/rules/board.js';
import shown from '../fixtures/release-2/shown.json' with { type: 'json' };
import { onEachDatabase } from '../support/database/fresh.js';
import { leftToRight } from '../support/play/players.js';
import { startServer } from '../support/play/together.js';
import { startSite } from '../support/web/site.js';
import { playOut } from '../support/web/visitor.js';
import { storedBy } from './sources.js';

const { sources, entries } = storedBy('release-2');

/** Still open when its class closed. */
const [, { id: lateGame }] = entries.find(
  ([table, row]) => table === 'Game' && row.slot === `round:${shown.closed[1].id}:dan`,
);

onEachDatabase((kind) => {
  describe.each(Object.keys(sources))('a %s of the second release', (source) => {
    const options = async () => ({ databaseUrl: await sources[source](kind), time: { now: shown.now } });

    test('keeps every row, leaderboard and closed round, whatever its players are called now', async () => {
      const game = await startServer(await options());
      for (const table of new Set(entries.map(([name]) => name))) {
        const rows = entries.filter(([name]) => name === table).map(([, row]) => expect.objectContaining(row));
        const stored = JSON.parse(JSON.stringify(await game.client[table.toLowerCase()].findMany()));
        expect(stored).toEqual(expect.arrayContaining(rows));
      }
      for (const [board, rows] of Object.entries(shown.rows))
        expect((await game.member('ada').type(`leaderboard ${board}`)).rows).toMatchObject(rows);
      expect((await game.member('dan').click(`resign|${lateGame}`)).game.status).toBe('resigned');
      for (const { channel, id, results, csv } of shown.closed) {
        expect((await game.member('ada', { channel, shownName: 'Eve' }).type('round results')).round.results).toEqual(
          results,
        );
        expect(await roundCsv(game.services, await roundNamed(game.services, id))).toBe(csv);
      }
    });

    test('gains its days and its first season, which add up to all time', async () => {
      const { client } = await startServer(await options());
      const gamesIn = async (period) => {
        const where = { period: { startsWith: period }, NOT: { leaderboard: { startsWith: 'k=' } } };
        return (await client.standing.aggregate({ where, _sum: { games: true } }))._sum.games;
      };
      const all = await gamesIn('all');
      expect([all > 10, await gamesIn('day:'), await gamesIn('season:')]).toEqual([true, all, all]);
    });

    test('counts its games in each player’s record on a board', async () => {
      const game = await startServer(await options());
      const counted = entries.flatMap(([table, row]) => {
        const isCounted =
          table === 'Game' && row.scope === 'server' && row.status === 'finished' && row.hintedAt === null;
        const setup = isCounted && row.mode !== 'lesson' && JSON.parse(row.setup);
        return setup && setup.hider === 'optimal' ? { ...row, board: setup.board, ...JSON.parse(row.result) } : [];
      });
      expect(counted.length).toBeGreaterThan(3);
      const { removed } = (await game.admin.type('settings')).settings;
      for (const { userId, board } of counted.filter((row) => !removed.includes(row.userId))) {
        const own = counted.filter((each) => each.userId === userId && boardLine(each.board) === boardLine(board));
        expect((await game.member(userId).type(`leaderboard ${boardLine(board)}`)).own).toMatchObject({
          games: own.length,
          mean: expect.closeTo(sum(own.map(({ payoff }) => payoff)) / own.length, 9),
        });
      }
    });

    test('plays its open classes to their end', async () => {
      const game = await startServer(await options());
      const [hiding, searching] = ['hiding', 'searching'].map(
        (channel) =>
          (name, place = {}) =>
            game.member(name, { channel, ...place }),
      );
      await hiding('dan').type('place 0,0,2,0');
      await hiding('twin', { shownName: 'ADA' }).type('round join');
      expect((await hiding('host').type('round next')).round).toMatchObject({ host: 'host', players: 5, hidden: 4 });
      expect((await hiding('host').type('round close')).round.results.at(-1).player).toBe('ADA 2');
      await searching('bob').play('round join', leftToRight);
      const { results } = (await searching('host').type('round close')).round;
      expect(results.map(({ player, finished }) => `${player} ${finished}`)).toEqual([
        'cy true',
        'ada true',
        'eve true',
        'bob true',
        'dan false',
      ]);
    });

    test('knows its web guests by their cookies', async () => {
      const site = await startSite(await options());
      const [teacher, student] = [shown.web.teacher, shown.web.student].map((cookie) => site.visitor({ cookie }));
      expect((await playOut(student.get(shown.web.openGame))).text).toContain('You paid');
      await student.post('/you', { nickname: 'Zed' });
      expect((await teacher.get(shown.web.csvPath)).html).toBe(shown.web.csv);
      expect((await (await teacher.get(`/class/${shown.web.code}`)).press('Go again')).title).toBe(
        'Ms Lee’s class, round 2',
      );
    });
  });
});
