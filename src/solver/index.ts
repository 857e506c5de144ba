// The package's library; docs/library.md is its manual. Whatever is exported here has to keep working.

import { type Board, rulesOf } from '../rules/board.js';
import { type Hiding, type Position, startPosition } from '../rules/position.js';
import { isSearchOver, mayArise, openableBoxes } from '../rules/search.js';
import { missesAt } from '../rules/variants/detect.js';
import type { Look } from '../rules/variants/look.js';
import type { Payoff } from '../rules/variants/payoff.js';
import { english } from '../words/language.js';
import { t } from '../words/words.js';
import { checkedGame, checkedHiding, checkedOdds } from './input.js';
import { deadlineOf } from './numeric/bounds.js';
import { drawHiding, type WeightedHiding } from './odds.js';
import { type GameOptions, reportStrategy, reportValue, withExactValue } from './reports/exact.js';
import { type ReplyReport, replyTo } from './reports/reply.js';
import type { StrategyReport } from './reports/strategy.js';
import type { ValueReport } from './reports/value.js';
import type { Search } from './searcher.js';
import { searcherOf } from './solution.js';
import { solve as solveBoard } from './solve.js';

export type { Board, GameOptions, Hiding, ReplyReport, StrategyReport, ValueReport };

export interface BoardInput extends Partial<Board> {
  /** What each box costs to open: 1 to 1,000 numbers, each from 0.01 to 1,000,000. */
  readonly costs: readonly number[];
  /** How many balls are hidden, from 1 to 1,000. */
  readonly k: number;
  /** `multi`, the default: a box may hold several balls. `single`: at most one. */
  readonly look?: Look;
  /** `cost`, the default: all that was paid. `regret`: what was paid for openings that found nothing. */
  readonly payoff?: Payoff;
  /** What a step along the row of boxes costs. The Searcher starts one step left of the first. */
  readonly walk?: number;
  /** The most that she may spend. The payoff is then the number of balls not found. */
  readonly budget?: number;
  /** The chance that opening a box which holds a ball gives one: for all boxes, or for each. */
  readonly detect?: number | readonly number[];
}

/** Both optimal players. `random` draws from [0, 1), and is `Math.random` unless given. Boxes count from 0. */
export interface SolvedGame extends ValueReport {
  /** Draws a hiding with the optimal Hider's odds. */
  hide(random?: () => number): Hiding;
  /** Runs the optimal Searcher and returns the boxes that she opened. `open` says whether a box gave a ball. */
  search(open: (box: number) => boolean, random?: () => number): number[];
  /** The optimal Searcher's exact expected payoff against this hiding. */
  expectedPayoff(hiding: Hiding): number;
}

/** Or an `open` that never gives a ball would be called for ever. */
function isHopeless(board: Board, position: Position): boolean {
  const boxes = position.misses ? openableBoxes(board, position) : [];
  const unseen = (box: number): number => (1 - rulesOf(board).sight(box)) ** missesAt(position)[box];
  return boxes.length > 0 && boxes.every((box) => unseen(box) < 1e-30);
}

function runSearch(board: Board, next: Search, open: (box: number) => boolean): number[] {
  const moves: number[] = [];
  for (let position = startPosition(board); !isSearchOver(board, position); ) {
    const box = next(position);
    const foundBall: unknown = open(box);
    if (typeof foundBall !== 'boolean') throw new RangeError('open: Expected it to return true or false');
    moves.push(box);
    position = rulesOf(board).after(position, box, foundBall);
    if (!mayArise(board, position)) {
      throw new RangeError(`open: Box ${box} cannot be empty, since no other has room for the balls that are left`);
    }
    if (isHopeless(board, position)) throw new RangeError('open: Every box has missed too often to hold a ball');
  }
  return moves;
}

/** The game's value, or proven bounds on it where a plain board is too large or looks can miss. */
export async function value(board: BoardInput, options: GameOptions = {}): Promise<ValueReport> {
  const game = checkedGame(board, options);
  return reportValue(game.board, game.options);
}

/** The value with both optimal strategies as lists, each left out where it would be too long. */
export async function strategy(board: BoardInput, options: GameOptions = {}): Promise<StrategyReport> {
  const game = checkedGame(board, options);
  return reportStrategy(game.board, game.options);
}

/** The value with both optimal strategies ready to play, however many hidings there are. */
export async function solve(board: BoardInput, options: GameOptions = {}): Promise<SolvedGame> {
  const game = checkedGame(board, options);
  const deadline = deadlineOf(game.options);
  const solution = await solveBoard(game.board, game.options);
  const searcher = searcherOf(game.board, solution.searcher);
  return {
    // A copy of the board and of each hiding, so that a caller who changes them changes nothing here.
    ...structuredClone(await withExactValue(game.board, game.options, solution, deadline)),
    hide: (random = Math.random) => [...drawHiding(game.board, solution.hider, random)],
    search: (open, random = Math.random) => runSearch(game.board, searcher.begin(random), open),
    expectedPayoff: (hiding) => searcher.expectedPayoff(checkedHiding(game.board, hiding)),
  };
}

/** The best search against a Hider who uses these hidings. Their weights need not add up to 1. */
export async function bestReply(
  board: BoardInput,
  odds: readonly WeightedHiding[],
  options: Pick<GameOptions, 'order'> = {},
): Promise<ReplyReport> {
  const game = checkedGame(board, options);
  const reply = replyTo({ board: game.board, order: game.options.order, odds: checkedOdds(game.board, odds) });
  if (!reply) throw new RangeError(english.text(t('solver.odds.too-large')));
  return reply;
}
