// How players who try to game the leaderboards fare beside an honest one, through the real commands.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../src/common/random.js';
import { sum } from '../src/common/vectors.js';
import { openBoxhunt } from '../src/server/wiring.js';
import { contest, PLAYERS } from '../test/support/play/gamers.js';
import { playerOf } from '../test/support/play/players.js';

const RUNS = Number(process.argv[2] ?? 20);
const LEADERBOARDS = process.argv.length > 3 ? process.argv.slice(3) : Object.keys(PLAYERS);

interface Row {
  readonly player: string;
  readonly rank: number;
  readonly score: number;
  readonly provisional: boolean;
}

const folder = mkdtempSync(join(tmpdir(), 'boxhunt-bench-'));
const time = { now: Date.UTC(2027, 0, 4) };
const game = await openBoxhunt({
  databaseUrl: `file:${join(folder, 'gaming.db')}`,
  random: seededRandom('gaming hider'),
  clock: () => time.now,
  onError: console.error,
});
const random = seededRandom('gaming players');
const setupOf = async (id: string) =>
  JSON.parse((await game.database.client.game.findUniqueOrThrow({ where: { id } })).setup);

console.log(
  `| Board | Player, ${RUNS} runs | Mean score | Settled | Above the honest player |\n| --- | --- | --- | --- | --- |`,
);
try {
  for (const leaderboard of LEADERBOARDS as (keyof typeof PLAYERS)[]) {
    const runs: Row[][] = [];
    for (let run = 0; run < RUNS; run++) {
      const place = `${leaderboard} ${run}`;
      const player = (name: string) => playerOf(game.core, name, { realm: place, scope: place });
      runs.push(await contest(leaderboard, { player, random, time, setupOf }));
      time.now += 86_400_000;
    }
    for (const name of Object.keys(PLAYERS[leaderboard])) {
      const rowOf = (rows: Row[], wanted = name) => rows.find(({ player }) => player === wanted);
      const own = runs.flatMap((rows) => rowOf(rows) ?? []);
      const mean = sum(own.map(({ score }) => score)) / own.length;
      const score =
        own.length === 0
          ? 'no row'
          : ['duel', 'puzzle'].includes(leaderboard)
            ? mean.toFixed(0)
            : `${(100 * mean).toFixed(1)}%`;
      const above = runs.filter((rows) => (rowOf(rows)?.rank ?? Infinity) < (rowOf(rows, 'honest')?.rank ?? Infinity));
      const settled = own.filter(({ provisional }) => !provisional).length;
      console.log(`| ${leaderboard} | ${name} | ${score} | ${settled} | ${name === 'honest' ? '' : above.length} |`);
    }
  }
} finally {
  await game.close();
  rmSync(folder, { recursive: true });
}
