// What the adaptive Hider may tell a player: a plain count of their first moves that neither optimal nor random play explains.

import { sum } from '../common/vectors.js';
import type { PastGame } from './habits.js';

const MIN_TIMES = 3;
/** The most often that each player may show the pattern by chance. Eight are tried in every game, so some would turn up. */
const SIGNIFICANCE = { optimal: 0.05, random: 0.02 };

type Pattern = (box: number, game: PastGame, before?: PastGame) => boolean | undefined;

const PATTERNS = {
  cheapest: (box, { board }) => board.costs[box] === Math.min(...board.costs),
  dearest: (box, { board }) => board.costs[box] === Math.max(...board.costs),
  leftmost: (box) => box === 0,
  rightmost: (box, { board }) => box === board.costs.length - 1,
  sameStart: (box, _, before) => before && box === before.moves[0],
  newStart: (box, _, before) => before && box !== before.moves[0],
  lastBalls: (box, _, before) => before && Boolean(before.hiding[box]),
  notLastBalls: (box, _, before) => before && !before.hiding[box],
} satisfies Record<string, Pattern>;

export const PATTERN_NAMES = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];

export interface Notice {
  readonly pattern: keyof typeof PATTERNS;
  readonly times: number;
  readonly games: number;
}

/** The chance of at least `times` successes in independent tries. */
function tailChance(chances: readonly number[], times: number): number {
  let bySuccesses = [1];
  for (const chance of chances) {
    const before = bySuccesses;
    bySuccesses = [...before, 0].map((odds, hits) => odds * (1 - chance) + (before[hits - 1] ?? 0) * chance);
  }
  return sum(bySuccesses.slice(times));
}

function tally(
  pattern: Notice['pattern'],
  history: readonly PastGame[],
): Notice & { byChance: number; isRare: boolean } {
  const tries = history.flatMap((game, index) => {
    const fits = (box: number): boolean | undefined => PATTERNS[pattern](box, game, history[index - 1]);
    const hit = fits(game.moves[0]);
    const { costs } = game.board;
    const even = costs.map(() => 1 / costs.length);
    const [optimal, random] = [game.optimalOdds?.[0] ?? even, even].map((odds) =>
      sum(odds.filter((_, box) => fits(box))),
    );
    return hit === undefined ? [] : [{ hit, optimal, random }];
  });
  const times = tries.filter(({ hit }) => hit).length;
  const byChance = (player: keyof typeof SIGNIFICANCE): number =>
    tailChance(
      tries.map((each) => each[player]),
      times,
    );
  const isRare = byChance('optimal') < SIGNIFICANCE.optimal && byChance('random') < SIGNIFICANCE.random;
  return { pattern, times, games: tries.length, byChance: byChance('optimal'), isRare };
}

export function notice(history: readonly PastGame[]): Notice | undefined {
  const [clearest] = PATTERN_NAMES.map((pattern) => tally(pattern, history))
    .filter(({ times, games, isRare }) => times >= MIN_TIMES && times * 2 >= games && isRare)
    .sort((one, other) => one.byChance - other.byChance);
  return clearest && { pattern: clearest.pattern, times: clearest.times, games: clearest.games };
}
