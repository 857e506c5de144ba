// Rated puzzles: a few hidings with simple odds, drawn until they make a fair test at their level.

import { drawIndex, drawOne, type Random, shuffled } from '../common/random.js';
import { range, sum } from '../common/vectors.js';
import { anyBox, bestChanceForPrice, judgeOf } from '../grading/judge.js';
import type { Board } from '../rules/board.js';
import { listHidings } from '../rules/hidings.js';
import { analyse } from '../solver/analysis.js';
import type { HiderOdds } from '../solver/odds.js';
import { drawDistinctCosts } from './costs.js';
import type { Puzzle } from './lineup.js';

type Kind = 'multi' | 'single' | 'regret' | 'walk' | 'budget';

interface Level {
  readonly rating: number;
  readonly boxes: number;
  readonly balls: number;
  readonly hidings: number;
  readonly kinds: readonly Kind[];
  /** The share of its puzzles in which the best chance for the price leads astray. */
  readonly traps: number;
}

const ALL_KINDS: readonly Kind[] = ['multi', 'single', 'regret', 'walk', 'budget'];

export const LEVELS: readonly Level[] = [
  { rating: 800, boxes: 4, balls: 2, hidings: 3, kinds: ['multi', 'single', 'regret', 'walk'], traps: 0 },
  { rating: 1000, boxes: 4, balls: 2, hidings: 3, kinds: ALL_KINDS, traps: 0.2 },
  { rating: 1200, boxes: 4, balls: 2, hidings: 4, kinds: ALL_KINDS, traps: 0.4 },
  { rating: 1400, boxes: 5, balls: 2, hidings: 4, kinds: ALL_KINDS, traps: 0.6 },
  { rating: 1600, boxes: 5, balls: 2, hidings: 5, kinds: ALL_KINDS, traps: 0.75 },
  // Not all: a box that is always wrong would be a clue.
  { rating: 1800, boxes: 5, balls: 3, hidings: 5, kinds: ALL_KINDS, traps: 0.85 },
];

const MOST_FLAWLESS_AT_RANDOM = 0.12;
const MOST_FLAWLESS_IN_A_TRAP = 0.3;
/** A wrong move loses at least this share of what is still to pay, so that nobody fails by a hair. */
const CLEAR_GAP = 0.02;
/** The odds are in tenths. */
const SHARES = 10;

function drawBoard({ boxes, balls: k }: Level, kind: Kind, random: Random): Board {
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

function isFair({ board, odds }: Puzzle, isTrap: boolean): boolean {
  const judge = judgeOf(board, analyse(board, odds));
  const byRuleOfThumb = judge.flawless(bestChanceForPrice);
  if (isTrap ? byRuleOfThumb > MOST_FLAWLESS_IN_A_TRAP : byRuleOfThumb < 1 - 1e-9) return false;
  if (judge.flawless(anyBox) > MOST_FLAWLESS_AT_RANDOM) return false;
  const choices = [...judge.choices.values()];
  // With a wrong first move, no draw of the hiding lets a player through untested.
  const beginsWithChoice = choices[0].some(({ mistake }) => mistake > 0);
  return (
    beginsWithChoice &&
    choices.flat().every(({ mistake, expected }) => mistake === 0 || mistake >= CLEAR_GAP * expected)
  );
}

/** `level` counts from 1. */
export function drawRatedPuzzle(level: number, random: Random): Puzzle {
  const terms = LEVELS[level - 1];
  const kind = drawOne(terms.kinds, random);
  const isTrap = random() < terms.traps;
  for (;;) {
    const board = drawBoard(terms, kind, random);
    const puzzle = { board, odds: drawOdds(board, terms.hidings, random) };
    if (isFair(puzzle, isTrap)) return puzzle;
  }
}
