// Whether choices matter in puzzles and default games, and whether the rating tells players apart. Through the real commands.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { drawOne, seededRandom } from '../src/common/random.js';
import { groupsOf, range, sum } from '../src/common/vectors.js';
import { bestBoxes, likeliest } from '../src/grading/choices.js';
import { anyBox, bestChanceForPrice, judgeOf, oneMoveAhead, type Picker } from '../src/grading/judge.js';
import { drawRatedPuzzle, LEVELS } from '../src/hiders/puzzles.js';
import { startPosition } from '../src/rules/position.js';
import { isSearchOver, takeTurn } from '../src/rules/search.js';
import { openBoxhunt } from '../src/server/wiring.js';
import { analyse } from '../src/solver/analysis.js';
import { drawHiding } from '../src/solver/odds.js';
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

/** Judges each box's average with a normal error of 10%. */
const roughly: Picker = (options) => {
  const error = () => 0.1 * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const guesses = options.map(({ expected }) => expected * (1 + error()));
  return [options[guesses.indexOf(Math.min(...guesses))]];
};

/** At each unforced move of one flawless game, the chance that each way of choosing would have gone wrong. */
function slipsAlong({ board, odds }, judge, pickers: Picker[]): number[][] {
  const [hiding, slips] = [drawHiding(board, odds, random), []];
  for (let position = startPosition(board); !isSearchOver(board, position); ) {
    const options = judge.optionsAt(position);
    if (options.length > 1)
      slips.push(pickers.map((pick) => mean(pick(options, board, position).map(({ mistake }) => mistake > 0))));
    position = takeTurn(board, hiding, position, drawOne(bestBoxes(options), random).box).after;
  }
  return slips;
}

function levels() {
  const names = ['best chance for its price', 'likeliest box', 'one move ahead', 'rough sums'];
  const drawn = LEVELS.map((_, at) =>
    range(SAMPLES).map(() => {
      const puzzle = drawRatedPuzzle({ level: at + 1 }, random);
      const judge = judgeOf(puzzle.board, analyse(puzzle.board, puzzle.odds));
      const slips = slipsAlong(puzzle, judge, [bestChanceForPrice, likeliest, oneMoveAhead(judge), roughly]);
      return { slips, byThumb: judge.flawless(bestChanceForPrice), atRandom: judge.flawless(anyBox) };
    }),
  );
  const byLevel = (name: string, cell) => row(name, ...drawn.map(cell));
  head(`Level, ${SAMPLES} puzzles each`, ...LEVELS.map((_, at) => `${at + 1}`));
  byLevel('Flawless: best chance for its price', (all) => share(all.map(({ byThumb }) => byThumb)));
  byLevel('Flawless: random', (all) => share(all.map(({ atRandom }) => atRandom)));
  byLevel('Unforced moves in a game', (all) => mean(all.map(({ slips }) => slips.length)).toFixed(1));
  for (const [at, name] of names.entries())
    byLevel(`Wrong moves: ${name}`, (all) => share(all.flatMap(({ slips }) => slips.map((each) => each[at]))));
}

/** What a player who never slips is given. */
async function strongPlayer() {
  const [played, climbs] = [[], []];
  await repeat(RUNS / 10, async (run) => {
    const [player, own] = [playerOf(game.core, `strong ${run}`), []];
    await repeat(100, async () => own.push((await player.play('play puzzle', PLAYERS['best play'])).game));
    climbs.push(own.findIndex(({ level }) => level === LEVELS.length) + 1);
    played.push(...own.slice(20));
  });
  const shares = (keyOf) =>
    groupsOf(played, keyOf)
      .sort((one, other) => other.length - one.length)
      .map((group) => `${keyOf(group[0])} ${((100 * group.length) / played.length).toFixed(0)}%`)
      .join(', ');
  console.log(`\nBest play met the top level after ${Math.min(...climbs)} to ${Math.max(...climbs)} puzzles.`);
  console.log(`Its puzzles 21 to 100, by size: ${shares(({ board }) => `${board.costs.length}×${board.k}`)}.`);
  console.log(`By theme: ${shares(({ theme }) => theme)}.`);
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
  await strongPlayer();
  await speed();
  await defaultGames();
} finally {
  await game.close();
  rmSync(folder, { recursive: true });
}
