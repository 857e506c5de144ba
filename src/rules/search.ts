// A search under any rules.

import { sum } from '../common/vectors.js';
import { type Phrase, t } from '../words/words.js';
import { type Board, rulesOf } from './board.js';
import { ballsLeft, findsBall, type Hiding, type Position, startPosition, wastedLooks } from './position.js';
import { lookDraw } from './seal.js';

export interface Turn {
  readonly before: Position;
  readonly box: number;
  readonly foundBall: boolean;
  readonly after: Position;
}

export function openableBoxes(board: Board, position: Position): number[] {
  const { isOver, barred } = rulesOf(board);
  const boxes: number[] = [];
  if (isOver(position)) return boxes;
  for (let box = 0; box < board.costs.length; box++) if (!barred(position, box)) boxes.push(box);
  return boxes;
}

export function isSearchOver(board: Board, position: Position): boolean {
  const { isOver, barred } = rulesOf(board);
  return isOver(position) || board.costs.every((_, box) => barred(position, box));
}

export function payoffAt(board: Board, position: Position): number {
  return rulesOf(board).payoff(position);
}

function sees(chance: number, position: Position, box: number, reveal?: string): boolean {
  if (chance === 1) return true;
  if (reveal === undefined) throw new Error('A look that can miss needs the sealed string');
  return lookDraw(reveal, box, position.found[box] + wastedLooks(position, box) + 1) < chance;
}

/** `reveal` decides the looks that can miss, and other boards need none. */
export function takeTurn(board: Board, hiding: Hiding, before: Position, box: number, reveal?: string): Turn {
  const rules = rulesOf(board);
  const foundBall = findsBall(hiding, before, box) && sees(rules.sight(box), before, box, reveal);
  return { before, box, foundBall, after: rules.after(before, box, foundBall) };
}

/** What a turn adds to the payoff. */
export function chargeOf(board: Board, { before, after }: Pick<Turn, 'before' | 'after'>): number {
  return payoffAt(board, after) - payoffAt(board, before);
}

export function replay(board: Board, hiding: Hiding, moves: readonly number[], reveal?: string): Turn[] {
  const turns: Turn[] = [];
  for (const box of moves)
    turns.push(takeTurn(board, hiding, turns.at(-1)?.after ?? startPosition(board), box, reveal));
  return turns;
}

export function positionAfter(board: Board, hiding: Hiding, moves: readonly number[], reveal?: string): Position {
  return replay(board, hiding, moves, reveal).at(-1)?.after ?? startPosition(board);
}

/** Why a box cannot be opened in an unfinished search, if it cannot. */
export function openingFault(board: Board, position: Position, box: number): Phrase | undefined {
  const boxes = board.costs.length;
  if (!Number.isInteger(box) || box < 0 || box >= boxes) {
    return t('rules.no-such-box', { boxes });
  }
  const why = rulesOf(board).barred(position, box);
  return why && t(why, { box: box + 1 });
}

/** False when the boxes not known to be empty have no room for the balls that are left. */
export function mayArise(board: Board, position: Position): boolean {
  const [{ capacity }, left] = [rulesOf(board), ballsLeft(board, position)];
  return sum(position.found.map((balls, box) => (position.empty[box] ? 0 : Math.min(capacity - balls, left)))) >= left;
}
