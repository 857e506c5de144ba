// Rated puzzles: a few hidings with simple odds, drawn until they make a fair test at their level.

import { drawIndex, drawOne, type Random, shuffled } from '../common/random.js';
import { range, sum } from '../common/vectors.js';
import { likeliest } from '../grading/choices.js';
import {
  anyBox,
  bestChanceForPrice,
  cheapestWithChance,
  type Judge,
  judgeOf,
  oneMoveAhead,
  type Picker,
} from '../grading/judge.js';
import type { Board } from '../rules/board.js';
import { listHidings } from '../rules/hidings.js';
import { startPosition } from '../rules/position.js';
import { analyse } from '../solver/analysis.js';
import { type HiderOdds, listOdds } from '../solver/odds.js';
import { drawDistinctCosts } from './costs.js';
import type { Puzzle } from './lineup.js';
import { type Theme, themeOf } from './themes.js';

type Kind = 'multi' | 'single' | 'regret' | 'walk' | 'budget';

type Size = readonly [boxes: number, balls: number];

interface Level {
  readonly rating: number;
  readonly sizes: readonly Size[];
  readonly hidings: number;
  readonly kinds?: readonly Kind[];
  /** The share of its puzzles in which the best chance for the price leads astray. */
  readonly traps: number;
  /** The other ways of choosing that its traps catch. Such a level also begins with a close call. */
  readonly fools?: (judge: Judge) => readonly Picker[];
}

export interface RatedPuzzle extends Puzzle {
  readonly theme: Theme;
}

const ALL_KINDS: readonly Kind[] = ['multi', 'single', 'regret', 'walk', 'budget'];
const SMALL: readonly Size[] = [[4, 2]];
const LARGE: readonly Size[] = [
  [5, 2],
  [5, 3],
  [6, 2],
  [6, 3],
];
const OTHER_RULES = [likeliest, cheapestWithChance];

export const LEVELS: readonly Level[] = [
  { rating: 800, sizes: SMALL, hidings: 3, kinds: ['multi', 'single', 'regret', 'walk'], traps: 0 },
  { rating: 1000, sizes: SMALL, hidings: 3, traps: 0.2 },
  {
    rating: 1200,
    sizes: [
      [4, 2],
      [5, 2],
    ],
    hidings: 4,
    traps: 0.4,
  },
  {
    rating: 1400,
    sizes: [
      [4, 2],
      [5, 2],
      [5, 3],
    ],
    hidings: 4,
    traps: 0.6,
  },
  { rating: 1600, sizes: LARGE.slice(0, 3), hidings: 5, traps: 0.75 },
  // Not all: a box that is always wrong would be a clue.
  { rating: 1800, sizes: LARGE, hidings: 5, traps: 0.85 },
  { rating: 2000, sizes: LARGE, hidings: 5, traps: 0.9, fools: () => OTHER_RULES },
  { rating: 2200, sizes: LARGE, hidings: 5, traps: 0.9, fools: (judge) => [...OTHER_RULES, oneMoveAhead(judge)] },
];

/** Above it a puzzle takes many draws, and one of a given theme would take too many. */
export const TOP_QUICK_LEVEL = 6;

const KINDS_WITH: Partial<Record<Theme, readonly Kind[]>> = {
  leave: ['multi', 'regret'],
  again: ['multi', 'regret'],
  past: ['walk'],
  thrift: ['budget'],
};

const MOST_FLAWLESS_AT_RANDOM = 0.12;
const MOST_FLAWLESS_IN_A_TRAP = 0.3;
/** A wrong move loses at least this share of what is still to pay, so that nobody fails by a hair. */
const CLEAR_GAP = 0.02;
/** In a close call, a wrong box loses at most this share, so rough sums do not tell it from the best. */
const CLOSE_CALL = 0.12;
/** Then another size and kind are tried, since a few hardly ever give what is wanted. */
const DRAWS_OF_ONE_SHAPE = 100;
/** The odds are in tenths. */
const SHARES = 10;

function drawBoard([boxes, k]: Size, kind: Kind, random: Random): Board {
  const costs = drawDistinctCosts(boxes, 1, 9, random);
  const plain = {
    costs,
    k,
    look: kind === 'single' ? kind : 'multi',
    payoff: kind === 'regret' ? kind : 'cost',
  } as const;
  if (kind === 'walk') return { ...plain, walk: 1 + Math.floor(random() * 2) };
  return kind === 'budget' ? { ...plain, budget: Math.round(sum(costs) * (0.45 + 0.3 * random())) } : plain;
}

function drawOdds(board: Board, size: number, random: Random): HiderOdds {
  const hidings = shuffled(listHidings(board), random).slice(0, size);
  const shares = hidings.map(() => 1);
  for (const _ of range(SHARES - size)) shares[drawIndex(shares, random)]++;
  const listed = hidings.map((hiding, at) => ({ hiding, probability: shares[at] / SHARES }));
  return { kind: 'listed', hidings: listed.sort((one, other) => other.probability - one.probability) };
}

function isFair(board: Board, judge: Judge, { fools }: Level, isTrap: boolean): boolean {
  // With a wrong first move, no draw of the hiding lets a player through untested.
  const wrongFirst = judge.optionsAt(startPosition(board)).filter(({ mistake }) => mistake > 0);
  if (!wrongFirst.some(({ mistake, expected }) => !fools || mistake <= CLOSE_CALL * expected)) return false;
  const byRuleOfThumb = judge.flawless(bestChanceForPrice);
  if (isTrap ? byRuleOfThumb > MOST_FLAWLESS_IN_A_TRAP : byRuleOfThumb < 1 - 1e-9) return false;
  if (isTrap && fools?.(judge).some((pick) => judge.flawless(pick) > MOST_FLAWLESS_IN_A_TRAP)) return false;
  if (judge.flawless(anyBox) > MOST_FLAWLESS_AT_RANDOM) return false;
  return [...judge.choices.values()]
    .flat()
    .every(({ mistake, expected }) => mistake === 0 || mistake >= CLEAR_GAP * expected);
}

export interface PuzzleOrder {
  /** From 1. */
  readonly level: number;
  readonly theme?: Theme;
  /** Its boxes will be put in another order, so it has no walk. */
  readonly isShuffled?: boolean;
}

export function drawRatedPuzzle({ level, theme, isShuffled }: PuzzleOrder, random: Random): RatedPuzzle {
  const terms = LEVELS[level - 1];
  const kinds = ((theme && KINDS_WITH[theme]) ?? terms.kinds ?? ALL_KINDS).filter(
    (kind) => !isShuffled || kind !== 'walk',
  );
  const wantsTrap = random() < terms.traps;
  for (;;) {
    // Some themes never come with a trap, or without one.
    const [size, kind, isTrap] = [
      drawOne(terms.sizes, random),
      drawOne(kinds, random),
      theme ? random() < 0.5 : wantsTrap,
    ];
    for (const _ of range(DRAWS_OF_ONE_SHAPE)) {
      const board = drawBoard(size, kind, random);
      const odds = drawOdds(board, terms.hidings, random);
      const judge = judgeOf(board, analyse(board, odds));
      const shown = isFair(board, judge, terms, isTrap) && themeOf(board, judge);
      if (shown && shown === (theme ?? shown)) return { board, odds, theme: shown };
    }
  }
}

/** The same puzzle, with its boxes in a random order. */
export function withBoxesShuffled({ board, odds }: Puzzle, random: Random): Puzzle {
  const order = shuffled(range(board.costs.length), random);
  const moved = (cells: readonly number[]): number[] => order.map((box) => cells[box]);
  const hidings = listOdds(board, odds).map(({ hiding, probability }) => ({ hiding: moved(hiding), probability }));
  return { board: { ...board, costs: moved(board.costs) }, odds: { kind: 'listed', hidings } };
}
