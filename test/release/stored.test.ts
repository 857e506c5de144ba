// What the first release stored: four days of every kind of game, honest and not, and its leaderboards then.

import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { rebuildStandings } from '../../src/features/index.js';
import { inspectDatabase } from '../../src/store/database.js';
import { withDriver } from '../../src/store/drivers/index.js';
import before from '../fixtures/release-1/leaderboards.json' with { type: 'json' };
import { freshDatabaseUrl, onEachDatabase, slowTest } from '../support/database/fresh.js';
import { inProcesses } from '../support/database/processes.js';
import { TRAP } from '../support/play/careful.js';
import { DAY, startGame } from '../support/play/core.js';
import { playDuel, repeat } from '../support/play/gamers.js';
import { atRandom, leftToRight } from '../support/play/players.js';
import { storedBy } from './sources.js';

const { sources: SOURCES, entries: ENTRIES } = storedBy('release-1');

onEachDatabase((kind) => {
  describe.each(Object.keys(SOURCES))('a %s of the first release', (source) => {
    async function opened() {
      const game = await startGame({ databaseUrl: await SOURCES[source](kind), time: { now: before.now } });
      return { ...game, player: (name) => game.player(name, { realm: 'terminal', scope: 'terminal' }) };
    }

    test('keeps every player, game, hideout and duel as it was', async () => {
      const { client } = await opened();
      for (const table of ['Player', 'Game', 'Hideout', 'Duel']) {
        const rows = ENTRIES.filter(([name]) => name === table).map(([, row]) => expect.objectContaining(row));
        const stored = JSON.parse(JSON.stringify(await client[table.toLowerCase()].findMany()));
        expect(stored).toHaveLength(rows.length);
        expect(stored).toEqual(expect.arrayContaining(rows));
      }
    });

    test('has the same games in each row, ranked by today’s rules', async () => {
      const reader = (await opened()).player('ada');
      const ranks = {};
      for (const [leaderboard, old] of Object.entries(before.rows)) {
        const { rows } = await reader.type(`leaderboard ${leaderboard}`);
        const facts = ({ player, games, wins, draws, losses, streak, bestStreak }) =>
          JSON.stringify({ player, games, wins, draws, losses, streak, bestStreak });
        expect(rows.map(facts).sort()).toEqual(old.map(facts).sort());
        ranks[leaderboard] = rows.map(({ player, provisional }) => player + (provisional ? '?' : '')).join(' ');
      }
      expect(ranks).toEqual({
        classic: 'ada bob? cy?',
        ranked: 'ada cy?',
        daily: 'ada cy?',
        duel: 'eve dan? ada? fay? bob?',
      });
      const { classic, daily, ranked } = (await reader.type('stats')).stats;
      expect(classic.actual).toBeCloseTo(before.rows.classic[2].actual, 9);
      expect(daily.score).toBeCloseTo(before.rows.daily[0].score, 9);
      expect(ranked.score).toBeCloseTo(before.rows.ranked[0].score, 9);
    });

    test('has its daily games filed under their puzzles, for the digest', async () => {
      const dailies = await (await opened()).client.game.findMany({ where: { mode: 'daily' } });
      expect(dailies.length).toBeGreaterThan(0);
      for (const { event, startedAt } of dailies) expect(event).toBe(`daily:${startedAt.toISOString().slice(0, 10)}`);
    });

    test('plays on where each player was', async () => {
      const { player } = await opened();
      expect((await player('bob').play('resume', leftToRight)).game).toMatchObject({
        status: 'finished',
        board: { k: 3 },
      });
      expect((await player('cy').type('place 1,1,0')).hideout.status).toBe('finished');
      expect((await player('dan').type('place 1,1,0')).duel.stage).toBe('searching');
      expect((await player('eve').type('open 1')).duel.moves).toEqual([1]);
      expect((await player('ada').type('accept')).duel.players).toEqual(['fay', 'ada']);
      expect((await player('ada').type('review')).review).toHaveLength(1);
    });
  });

  slowTest('replicas that start together on it rebuild the totals once', async () => {
    const url = await SOURCES.database(kind);
    expect(await inspectDatabase(url)).toMatchObject({ applied: 1 });
    const counts = await inProcesses(
      ['a', 'b', 'c'],
      url,
      'const { client, close } = await openDatabase(url, rebuildStandings); return client.standing.count({ where: { NOT: [{ leaderboard: { startsWith: "k=" } }, { period: { startsWith: "day:" } }, { period: "season:1" }] } }).finally(close);',
    );
    expect(counts).toEqual(Array(3).fill(ENTRIES.filter(([name]) => name === 'Standing').length));
  });

  slowTest('a rebuild gives the totals that play has added up, with or without what newer games store', async () => {
    const databaseUrl = await freshDatabaseUrl(kind);
    const game = await startGame({ databaseUrl });
    const random = seededRandom('rebuild');
    const players = ['ada', 'bob', 'cy'].map((name) => game.player(name));
    await repeat(60, async (round) => {
      game.time.now += random() * DAY;
      await game.sweep();
      const [player, rival] = [players[round % 3], players[(round + 1 + Math.floor(2 * random())) % 3]];
      const command = [TRAP, TRAP, 'start', 'ranked', 'daily', 'duel'][Math.floor(6 * random())];
      if (command === 'duel') return playDuel(player, rival);
      const reply = await player.play(command, ({ moves, ...rest }) =>
        moves.length > 0 && random() < 0.2 ? undefined : atRandom(random)(rest),
      );
      if (!reply.game.result)
        for (const line of random() < 0.5 ? ['hint', 'resign'] : ['resign']) await player.type(line);
    });
    await players[0].type('start regret k=3');
    await players[0].type('open 1');
    await players[0].play(TRAP, leftToRight);
    const standings = async () => {
      const rows = await game.client.standing.findMany({
        orderBy: [{ userId: 'asc' }, { leaderboard: 'asc' }, { period: 'asc' }],
      });
      return rows.map((row) => ({ ...row, tally: JSON.parse(row.tally) }));
    };
    const live = await standings();
    expect(new Set(live.map(({ leaderboard }) => leaderboard.split('=')[0])).size).toBe(5);
    expect(live.some(({ tally }) => tally.open)).toBe(true);
    for (const { id, result } of await game.client.game.findMany({ where: { result: { not: null } } })) {
      await game.client.game.update({
        where: { id },
        data: { result: JSON.stringify({ ...JSON.parse(result), stake: undefined }) },
      });
    }
    await game.client.standing.updateMany({ data: { games: 0, tally: '{}' } });
    await withDriver(databaseUrl, (driver) => driver.write(rebuildStandings));
    expect(await standings()).toEqual(live);
  });
});
