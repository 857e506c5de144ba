// A leaderboard command with 100,000 finished games stored, and with 1,000,000.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { periodKeys } from '../src/common/calendar.js';
import { seededRandom } from '../src/common/random.js';
import { classicLeaderboard } from '../src/features/classic/leaderboard.js';
import { FEATURES } from '../src/features/index.js';
import { lastEnded } from '../src/game/queries.js';
import { openBoxhunt } from '../src/server/wiring.js';
import { readTally, standingColumns } from '../src/store/tallies.js';
import { atRandom, playerOf } from '../test/support/play/players.js';

const PLAYERS = 1000;
const SAMPLE_GAMES = 200;
const SIZES = [100_000, 1_000_000];
const ROUNDS = 200;
const COMMANDS = ['leaderboard', 'leaderboard classic', 'leaderboard classic page=50 sort=actual', 'stats'];

/** Plays a sample of real games, and gives each player copies of them, with the totals that they add up to. */
async function filled(folder: string, games: number) {
  const random = seededRandom(games);
  const game = await openBoxhunt({
    databaseUrl: `file:${join(folder, `${games}.db`)}`,
    random,
    onError: console.error,
  });
  const { client } = game.database;
  const [scope, source] = ['server', { scope: 'sample', userId: 'source' }];
  const player = playerOf(game.core, source.userId, source);
  for (let played = 0; played < SAMPLE_GAMES; played++)
    await player.play('start n=3 single regret k=1', atRandom(random));
  const sample = await lastEnded({ database: game.database, features: FEATURES }, source, SAMPLE_GAMES);

  for (let index = 0; index < PLAYERS; index++) {
    const userId = `player ${index}`;
    await client.player.create({ data: { scope, userId, realm: 'test', name: userId } });
    let tally = readTally(classicLeaderboard);
    for (let copied = 0; copied < games / PLAYERS; copied += 100) {
      const from = Math.floor(random() * (SAMPLE_GAMES - 100));
      const batch = sample.toSorted((one, other) => (one.id < other.id ? -1 : 1)).slice(from, from + 100);
      tally = batch.reduce(classicLeaderboard.add, tally);
      await client.$executeRaw`
        INSERT INTO Game (id, scope, userId, mode, status, setup, moves, result, "order", version, startedAt, endedAt)
        SELECT ${`${index}:${copied}:`} || id, ${scope}, ${userId}, mode, status, setup, moves, result, id, version, startedAt, endedAt
        FROM Game WHERE id BETWEEN ${batch[0].id} AND ${batch[99].id} AND +scope = ${source.scope}`;
    }
    const row = { scope, userId, leaderboard: 'classic', ...standingColumns(classicLeaderboard, tally) };
    await client.standing.createMany({
      data: periodKeys(Date.now()).map((period) => ({ ...row, period })),
    });
  }
  const stored = await client.game.count({ where: { scope } });
  if (stored !== games) throw new Error(`${stored} games were stored, not ${games}`);
  return game;
}

const folder = mkdtempSync(join(tmpdir(), 'boxhunt-bench-'));
try {
  const games = [];
  for (const size of SIZES) games.push(await filled(folder, size));
  console.log(
    `| Median time, ${PLAYERS} players on SQLite | 100,000 games | 1,000,000 games | Ratio |\n| --- | --- | --- | --- |`,
  );
  for (const command of COMMANDS) {
    const times = games.map((): number[] => []);
    // Turn about, so that a busy machine slows both alike.
    for (let round = 0; round < ROUNDS; round++) {
      for (const [size, { core }] of games.entries()) {
        const began = performance.now();
        const { outcome } = await playerOf(core, `player ${(round * 37) % PLAYERS}`).type(command);
        times[size].push(performance.now() - began);
        if (outcome !== 'done') throw new Error(`${command} was ${outcome}`);
      }
    }
    const [small, large] = times.map((all) => all.sort((one, other) => one - other)[ROUNDS / 2]);
    console.log(`| \`${command}\` | ${small.toFixed(1)} ms | ${large.toFixed(1)} ms | ${(large / small).toFixed(2)} |`);
  }
  await Promise.all(games.map((game) => game.close()));
} finally {
  rmSync(folder, { recursive: true });
}
