import Libsql from 'libsql';
import { expect, onTestFinished, vi } from 'vitest';
import { parseLocation } from '../../src/config/location.js';
import { freshDatabaseUrl, slowTest } from '../support/database/fresh.js';
import { DAY } from '../support/play/core.js';
import { openAll, startDuel } from '../support/play/duelling.js';
import { cheapestFirst } from '../support/play/players.js';

slowTest('no command reads through all the games or players of a server', async () => {
  const prepare = vi.spyOn(Libsql.prototype, 'prepare');
  onTestFinished(() => prepare.mockRestore());
  const databaseUrl = await freshDatabaseUrl('sqlite');
  const { game, ada, bob, eve } = await startDuel({ databaseUrl, hidings: ['2,0,0,0', '2,0,0,0'] });
  for (const player of [ada, bob]) await openAll(player, [1, 1]);
  for (const mode of ['start', 'ranked', 'daily', 'start hider=adaptive']) await ada.play(mode, cheapestFirst);
  const lines =
    'review; share; rematch; decline; hide; place 1,1,0,0; start; start regret k=3; 1; start; hint; resume; resign; start; plan; plan route=1; plan last; round puzzles=1; round join; resign; round; round close; round csv; daily; daily yesterday; history; leaderboard plan lastweek; leaderboard plan; leaderboard costs=1,2,3; duel';
  for (const line of lines.split('; ')) expect((await ada.type(line)).outcome, line).toBe('done');
  await eve.type('accept');
  game.time.now += 2 * DAY;
  for (const line of ['leaderboard', 'leaderboard classic sort=actual', 'stats', 'forget confirm'])
    expect((await ada.type(line)).outcome, line).toBe('done');
  await game.sweep();

  const queries = new Set(
    prepare.mock.calls
      .map(([sql]) => sql)
      .filter((sql) => /(`main`|"(Game|Plan|Seat|Player|Standing|Duel)").*WHERE/s.test(sql)),
  );
  expect(queries.size).toBeGreaterThan(25);
  const file = new Libsql(parseLocation(databaseUrl).path);
  const wide = [...queries].flatMap((sql) => {
    const steps = file.prepare(`EXPLAIN QUERY PLAN ${sql}`).all();
    return steps
      .filter(({ detail }) => /^SCAN (main|[A-Z][a-z]|game)|\(scope=\?\)/.test(detail))
      .map(({ detail }) => `${detail}: ${sql}`);
  });
  file.close();
  expect(wide).toEqual([]);
});
