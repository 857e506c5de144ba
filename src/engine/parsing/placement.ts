// Reads a placement, typed whole or built click by click.

import { Refusal } from '../../common/refusal.js';
import type { Board } from '../../rules/board.js';
import { rulesOf } from '../../rules/board.js';
import { canAddBall, type Draft, hidingOf, withBall, withoutLastBall } from '../../rules/draft.js';
import type { Hiding } from '../../rules/position.js';
import { count } from '../../ui/format.js';
import { placeExample } from '../../ui/placement.js';
import { wholeField } from '../clicks.js';
import { parseNumberList } from './numbers.js';

function hidingFault(board: Board, hiding: Hiding): string | undefined {
  const { costs, k } = board;
  if (hiding.length !== costs.length) {
    return `Give one number for each box: there ${costs.length === 1 ? 'is 1 box' : `are ${costs.length} boxes`}, and you gave ${count(hiding.length, 'number')}.`;
  }
  if (hiding.some((balls) => !Number.isInteger(balls) || balls < 0))
    return 'A box holds a whole number of balls, 0 or more.';
  if (hiding.some((balls) => balls > rulesOf(board).capacity)) return 'On this board a box holds at most one ball.';
  const placed = hiding.reduce((total, balls) => total + balls, 0);
  if (placed === k) return undefined;
  return `That places ${placed > 1000 ? 'far too many balls' : count(placed, 'ball')}, and this board has ${k}.`;
}

function legal(board: Board, hiding: Hiding): Hiding {
  const fault = hidingFault(board, hiding);
  if (fault) throw new Refusal(fault, placeExample(board));
  return hiding;
}

export function parseHiding(board: Board, typed: string | undefined): Hiding {
  try {
    if (typed === undefined) throw new Refusal('Say how many balls go in each box.');
    // Adding zero turns a typed −0 into 0.
    return legal(
      board,
      parseNumberList(typed, 'number', { isWhole: true }).map((balls) => balls + 0),
    );
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.message, placeExample(board)) : error;
  }
}

export function afterStep(board: Board, draft: Draft, step: string | undefined): { draft: Draft } | { hiding: Hiding } {
  if (step === 'confirm') return { hiding: legal(board, hidingOf(board, draft)) };
  if (step === 'undo') return { draft: withoutLastBall(draft) };
  const box = wholeField(step);
  if (canAddBall(board, draft, box)) return { draft: withBall(draft, box) };
  const cause =
    draft.boxes.length === board.k ? 'All the balls are placed: confirm, or undo.' : 'That box cannot take a ball.';
  throw new Refusal(cause, placeExample(board));
}
