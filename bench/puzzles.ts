// Whether choices matter in puzzles and default games, and whether the rating tells players apart. Through the real commands.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../src/common/random.js';
import { range, sum } from '../src/common/vectors.js';
import { anyBox, bestChanceForPrice, judgeOf } from '../src/grading/judge.js';
import { drawRatedPuzzle, LEVELS } from '../src/hiders/puzzles.js';
import { openBoxhunt } from '../src/server/wiring.js';
import { analyse } from '../src/solver/analysis.js';
import { carefully, picking } from '../test/support/play/careful.js';
import { repeat } from '../test/support/play/gamers.js';
import { leftToRight, playerOf, priciestFirst } from '../test/support/play/players.js';

const RUNS = Number(process.argv[2] ?? 100);
const PUZZLES = 30;
const SAMPLES = 10 * RUNS;
/** Less than any person takes between a result and the next game. */
const PAUSE_MS = 100;

const folder = mkdtempSync(join(tmpdir(), 'boxhunt-bench-'));
const game = await openBoxhunt({
  databaseUrl: `file:${join(folder, 'puzzles.db')}`,
  random: seededRandom('puzzle hider'),
  onError: console.error,
});
const random = seededRandom('puzzle players');
const PLAYERS = {
  'best play': carefully(random),
  'best chance for its price': picking(bestChanceForPrice, random),
  random: picking(anyBox, random),
};

const mean = (values: readonly (number | boolean)[]) => sum(values.map(Number)) / values.length;
const share = (values: readonly (number | boolean)[]) => `${(100 * mean(values)).toFixed(1)}%`;
const quantile = (values: number[], at: number) => values.toSorted((a, b) => a - b)[Math.floor(at * values.length)];
const row = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);
const head = (...cells: string[]) => console.log(`\n| ${cells.join(' | ')} |\n|${' --- |'.repeat(cells.length)}`);

/** For each unforced move of the last game, whether it had a better and a worse box. */
async function choicesOf(player: ReturnType<typeof playerOf>): Promise<boolean[]> {
  const { review } = await player.type('review');
  return review.flatMap(({ options }) => (options.length > 1 ? options.some(({ mistake }) => mistake > 0) : []));
}

async function ladder() {
  head(`Player, ${RUNS} runs of ${PUZZLES} puzzles`, 'Mean rating', 'Range', 'Flawless', 'Unforced moves that matter');
  const ratings: number[][] = [];
  for (const [name, choose] of Object.entries(PLAYERS)) {
    const [own, flawless, choices]: [number[], boolean[], boolean[]] = [[], [], []];
    await repeat(RUNS, async (run) => {
      const player = playerOf(game.core, `${name} ${run}`);
      await repeat(PUZZLES, async () => {
        const played = (await player.play('play puzzle', choose)).game;
        own[run] = played.rating;
        flawless.push(played.result.mistakes === 0);
        choices.push(...(await choicesOf(player)));
      });
    });
    row(name, mean(own).toFixed(0), `${Math.min(...own)} to ${Math.max(...own)}`, share(flawless), share(choices));
    ratings.push(own);
  }
  const ordered = range(RUNS).filter((run) => ratings[0][run] > ratings[1][run] && ratings[1][run] > ratings[2][run]);
  console.log(`\nThey were rated in that order in ${ordered.length} of ${RUNS} runs.`);
}

function levels() {
  head(`Flawless, ${SAMPLES} puzzles a level`, ...LEVELS.map((_, at) => `Level ${at + 1}`));
  const judges = LEVELS.map((_, at) =>
    range(SAMPLES).map(() => {
      const { board, odds } = drawRatedPuzzle({ level: at + 1 }, random);
      const judge = judgeOf(board, analyse(board, odds));
      return [judge.flawless(bestChanceForPrice), judge.flawless(anyBox)];
    }),
  );
  for (const [at, name] of Object.keys(PLAYERS).slice(1).entries()) {
    row(name, ...judges.map((level) => share(level.map((chances) => chances[at]))));
  }
}

async function speed() {
  const player = playerOf(game.core, 'timed');
  const times = { start: [] as number[], 'play puzzle': [] as number[] };
  await repeat(3 * RUNS, async () => {
    for (const [line, taken] of Object.entries(times)) {
      await sleep(PAUSE_MS);
      const began = performance.now();
      const first = await player.type(line);
      taken.push(performance.now() - began);
      await player.play(first, PLAYERS['best play']);
    }
  });
  head(`Time to a board, ${3 * RUNS} of each`, '`start`', '`play puzzle`', 'Ratio');
  for (const [name, at] of Object.entries({ Median: 0.5, '95th percentile': 0.95 })) {
    const [start, puzzle] = Object.values(times).map((taken) => quantile(taken, at));
    row(name, `${start.toFixed(1)} ms`, `${puzzle.toFixed(1)} ms`, (puzzle / start).toFixed(2));
  }
}

async function defaultGames() {
  head(`Games that offer a wrong move, of ${SAMPLES}`, '`start`', '`start n=4`, with random costs');
  const players = { 'left to right': leftToRight, random: PLAYERS.random, 'priciest first': priciestFirst };
  for (const [name, choose] of Object.entries(players)) {
    const player = playerOf(game.core, name);
    const offered = { start: [] as boolean[], 'start n=4': [] as boolean[] };
    for (const [line, games] of Object.entries(offered)) {
      await repeat(SAMPLES, async () => {
        await player.play(line, choose);
        games.push((await choicesOf(player)).includes(true));
      });
    }
    row(name, ...Object.values(offered).map(share));
  }
}

try {
  await ladder();
  levels();
  await speed();
  await defaultGames();
} finally {
  await game.close();
  rmSync(folder, { recursive: true });
}
