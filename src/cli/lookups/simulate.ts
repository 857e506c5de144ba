import { randomInt } from 'node:crypto';
import { DAY_MS, MINUTE_MS } from '../../common/calendar.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { parseWhole } from '../../engine/parsing/numbers.js';
import type { OptionSpec } from '../../engine/request.js';
import { LOOKUP_OPTIONS, parseSolvable } from '../../features/lookup/lookup.js';
import { gameWords, valueDigits, valueLine } from '../../features/lookup/value-card.js';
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
import { t, type Words } from '../../words/words.js';
import { type LookupFlags, printCard, printJson, readWords, withProgress } from './output.js';
import { provenSolution } from './solve.js';

const MAX_GAMES = 10_000_000;
const SEEDS = 1_000_000;

const OPTIONS: readonly OptionSpec[] = [
  ...LOOKUP_OPTIONS,
  {
    name: 'hider',
    type: 'text',
    choices: SIMULATED_HIDERS,
    synonyms: { equalising: 'equalizing' },
    description: t('cli.option.hider'),
  },
  { name: 'searcher', type: 'text', choices: SIMULATED_SEARCHERS, description: t('cli.option.searcher') },
  { name: 'games', type: 'integer', description: t('cli.option.games') },
  { name: 'seed', type: 'text', description: t('cli.option.seed') },
];

const BAD_GAMES = t('cli.bad-games', { least: MIN_GAMES, most: MAX_GAMES });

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

function roughly(ms: number): Words {
  const [unit, length] = UNITS.find(([, each]) => ms >= 2 * each) ?? ['second', 1000];
  return t('cli.time-left', { unit, count: Math.ceil(ms / length) });
}

function simulationCard(simulation: Simulation): Card {
  const { board, order, games, seed, results, upper } = simulation;
  const figure = (number: number): Words => ({ figure: number, decimals: upper < 1 ? 6 : 3, style: 'fixed' });
  const rows = results.map(({ hider, searcher, mean, low, high }) => ({
    cells: [
      hider,
      searcher,
      figure(mean),
      t('cli.interval', { low: figure(low), high: figure(high) }),
      valueDigits(simulation),
    ],
  }));
  const head = [t('cli.hider'), t('cli.searcher'), t('cli.mean'), t('cli.range'), t('common.value')];
  return card(t('cli.simulation', { size: boardSize(board) }), [
    text(valueLine(simulation), gameWords(board, order)),
    { kind: 'table', head, wordsAt: 0, rows },
    note(t('cli.seed', { games, seed })),
  ]);
}

export async function printSimulation(words: readonly string[], { json }: LookupFlags): Promise<void> {
  const args = readWords(OPTIONS, words);
  const { board, order } = parseSolvable('simulate', args);
  const games = args.games === undefined ? usualGames(board) : parseWhole(args.games, MIN_GAMES, MAX_GAMES, BAD_GAMES);
  const seed = args.seed ?? `${randomInt(SEEDS)}`;
  const pairings = pairingsOf(args);
  const solution = await provenSolution({ board, order });
  const results = await withProgress((progress) => {
    const [all, began] = [games * pairings.length, performance.now()];
    let played = 0;
    const onGame = (): void => {
      played++;
      progress(() =>
        t('cli.playing', { played, all, left: roughly(((performance.now() - began) * (all - played)) / played) }),
      );
    };
    return simulate(board, solution, { pairings, games, seed, onGame });
  });
  const simulation = { ...valueReport(board, order, solution), games, seed, results };
  if (json) printJson(simulation);
  else printCard(simulationCard(simulation));
}
