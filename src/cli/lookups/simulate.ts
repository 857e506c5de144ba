import { randomInt } from 'node:crypto';
import { DAY_MS, MINUTE_MS } from '../../common/calendar.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { orRefuse, parseNumber, wholeNumber } from '../../engine/parsing/numbers.js';
import type { OptionSpec } from '../../engine/request.js';
import { LOOKUP_OPTIONS, parseSolvable } from '../../features/lookup/arguments.js';
import { gameWords } from '../../features/lookup/board-words.js';
import { valueLine } from '../../features/lookup/value-card.js';
import {
  MIN_GAMES,
  type Pairing,
  type PairingResult,
  SIMULATED_HIDERS,
  SIMULATED_SEARCHERS,
  simulate,
  usualGames,
} from '../../solver/reports/simulation.js';
import { type ValueReport, valueReport } from '../../solver/reports/value.js';
import { boardSize } from '../../ui/board.js';
import { type Card, card, note, text } from '../../ui/card.js';
import { count } from '../../ui/format.js';
import { provenRange, provenValue } from '../../ui/value-digits.js';
import type { LookupFlags } from './output.js';
import { printCard, printJson, withProgress } from './output.js';
import { solveExactly } from './solve.js';
import { readWords } from './words.js';

const MAX_GAMES = 10_000_000;
const SEEDS = 1_000_000;

const OPTIONS: readonly OptionSpec[] = [
  ...LOOKUP_OPTIONS,
  { name: 'hider', type: 'text', choices: SIMULATED_HIDERS, description: 'Who hides' },
  { name: 'searcher', type: 'text', choices: SIMULATED_SEARCHERS, description: 'Who searches' },
  { name: 'games', type: 'integer', description: 'How many games each pairing plays' },
  { name: 'seed', type: 'text', description: 'The same seed plays the same games' },
];

const gamesSchema = wholeNumber('The number of games must be whole.')
  .min(MIN_GAMES, `An interval needs at least ${MIN_GAMES} games.`)
  .max(MAX_GAMES, `The limit is ${MAX_GAMES} games.`);

/** What `simulate --json` prints. */
interface Simulation extends ValueReport {
  readonly games: number;
  readonly seed: string;
  readonly results: readonly PairingResult[];
}

function pairingsOf(args: Arguments): Pairing[] {
  return SIMULATED_HIDERS.flatMap((hider) => SIMULATED_SEARCHERS.map((searcher) => ({ hider, searcher }))).filter(
    ({ hider, searcher }) => (args.hider ?? hider) === hider && (args.searcher ?? searcher) === searcher,
  );
}

const UNITS = Object.entries({ day: DAY_MS, hour: 60 * MINUTE_MS, minute: MINUTE_MS });

function roughly(ms: number): string {
  const [unit, length] = UNITS.find(([, each]) => ms >= 2 * each) ?? ['second', 1000];
  return count(Math.ceil(ms / length), unit);
}

function table(simulation: Simulation): string {
  const value = simulation.value === null ? provenRange(simulation) : provenValue(simulation);
  const figure = (number: number): string => number.toFixed(simulation.upper < 1 ? 6 : 3);
  const rows = [
    ['Hider', 'Searcher', 'Mean', '95% interval', 'Value'],
    ...simulation.results.map(({ hider, searcher, mean, low, high }) => [
      hider,
      searcher,
      figure(mean),
      `${figure(low)} to ${figure(high)}`,
      value,
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    column < 2 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(padded).join('  ')).join('\n');
}

function simulationCard(simulation: Simulation): Card {
  const { board, order, games, seed } = simulation;
  return card(`Simulated play for ${boardSize(board)}`, [
    text(valueLine(simulation), gameWords(board, order)),
    { kind: 'code', text: table(simulation) },
    note(`${games} games a row. To play the same games again, add seed=${seed}`),
  ]);
}

export async function printSimulation(words: readonly string[], { json }: LookupFlags): Promise<void> {
  const args = readWords(OPTIONS, words);
  const { board, order } = parseSolvable('simulate', args);
  const games = args.games === undefined ? usualGames(board) : orRefuse(gamesSchema, parseNumber(args.games));
  const seed = args.seed ?? `${randomInt(SEEDS)}`;
  const pairings = pairingsOf(args);
  const solution = await solveExactly({ board, order });
  const results = await withProgress((progress) => {
    const [all, began] = [games * pairings.length, performance.now()];
    let played = 0;
    const onGame = (): void => {
      played++;
      progress(
        () =>
          `Playing: ${played} of ${all} games, about ${roughly(((performance.now() - began) * (all - played)) / played)} to go`,
      );
    };
    return simulate(board, solution, { pairings, games, seed, onGame });
  });
  const simulation = { ...valueReport(board, order, solution), games, seed, results };
  if (json) printJson(simulation);
  else printCard(simulationCard(simulation));
}
