// What the adaptive Hider may tell a player: a plain count of their first moves that chance explains badly.

import { sum } from '../common/vectors.js';
import type { PastGame } from './habits.js';

const MIN_TIMES = 3;
const SIGNIFICANCE = 0.05;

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

function tally(pattern: Notice['pattern'], history: readonly PastGame[]): Notice & { byChance: number } {
  const tries = history.flatMap((game, index) => {
    const fits = (box: number): boolean | undefined => PATTERNS[pattern](box, game, history[index - 1]);
    const hit = fits(game.moves[0]);
    const { costs } = game.board;
    const odds = game.optimalOdds?.[0] ?? costs.map(() => 1 / costs.length);
    return hit === undefined ? [] : [{ hit, chance: sum(odds.filter((_, box) => fits(box))) }];
  });
  const times = tries.filter(({ hit }) => hit).length;
  return {
    pattern,
    times,
    games: tries.length,
    byChance: tailChance(
      tries.map(({ chance }) => chance),
      times,
    ),
  };
}

export function notice(history: readonly PastGame[]): Notice | undefined {
  const [clearest] = PATTERN_NAMES.map((pattern) => tally(pattern, history))
    .filter(({ times, games, byChance }) => times >= MIN_TIMES && times * 2 >= games && byChance < SIGNIFICANCE)
    .sort((one, other) => one.byChance - other.byChance);
  return clearest && { pattern: clearest.pattern, times: clearest.times, games: clearest.games };
}
