// How the adaptive Hider treats simulated players, through the real commands: RUNS leaderboards of 20 games each.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../src/common/random.js';
import { sum } from '../src/common/vectors.js';
import { openBoxhunt } from '../src/server/wiring.js';
import {
  atRandom,
  cheapestFirst,
  halfTheGames,
  leftToRight,
  optimally,
  playerOf,
  priciestFirst,
  takingTips,
} from '../test/support/play/players.js';

const RUNS = Number(process.argv[2] ?? 100);
const GAMES = 20;
const IN_ORDER = ['optimal Searcher', 'half cheapest first', 'cheapest first'];

const random = seededRandom('ranked players');
const newPlayers = () => ({
  'optimal Searcher': optimally(random),
  'uniformly random': atRandom(random),
  'random, taking the tips': takingTips(atRandom(random), random),
  'half cheapest first': halfTheGames(cheapestFirst, random),
  'cheapest first': cheapestFirst,
  'cheapest first, taking the tips': takingTips(cheapestFirst, random),
  'most expensive first': priciestFirst,
  'left to right': leftToRight,
});
const calledPredictable: Record<string, number> = {};

const folder = mkdtempSync(join(tmpdir(), 'boxhunt-bench-'));
const databaseUrl = `file:${join(folder, 'ranked.db')}`;
const game = await openBoxhunt({ databaseUrl, random: seededRandom('ranked hider'), onError: console.error });
const boards: { player: string; score: number }[][] = [];
try {
  for (let run = 0; run < RUNS; run++) {
    const place = { scope: `run ${run}` };
    for (const [name, strategy] of Object.entries(newPlayers())) {
      for (let played = 0; played < GAMES; played++) {
        const result = await playerOf(game.core, name, place).play('ranked', strategy);
        strategy.read?.(result);
        calledPredictable[name] = (calledPredictable[name] ?? 0) + Number(result.text.includes('Too predictable'));
      }
    }
    boards.push((await playerOf(game.core, 'reader', place).type('leaderboard ranked')).rows);
  }
} finally {
  await game.close();
  rmSync(folder, { recursive: true });
}

console.log(
  `| Player, ${RUNS} runs of ${GAMES} games | Mean score | Deviation between runs | Games called too predictable |\n| --- | --- | --- | --- |`,
);
for (const name of Object.keys(calledPredictable)) {
  const scores = boards.flatMap((rows) => rows.filter(({ player }) => player === name).map(({ score }) => score * 100));
  const mean = sum(scores) / RUNS;
  const deviation = Math.sqrt(sum(scores.map((score) => (score - mean) ** 2)) / (RUNS - 1));
  console.log(
    `| ${name} | ${mean.toFixed(1)}% | ${deviation.toFixed(1)} | ${(calledPredictable[name] / RUNS).toFixed(1)} |`,
  );
}
const ordered = boards.filter(
  (rows) => `${rows.map(({ player }) => player).filter((name) => IN_ORDER.includes(name))}` === `${IN_ORDER}`,
);
console.log(`\nThe leaderboard read ${IN_ORDER.join(', ')} in ${ordered.length} of ${RUNS} runs.`);
