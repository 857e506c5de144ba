import type { CommandLine } from '../common/command-line.js';
import type { Board, Hiding } from '../rules/board.js';
import { ballsLeft, openableBoxes, type Position, paidAt, regretAt } from '../rules/position.js';
import type { SealedHiding } from '../rules/seal.js';
import { commitmentOf } from '../rules/seal.js';
import { replay } from '../rules/search.js';
import { theoremFor } from '../solver/theorems/index.js';
import type { Block, Button, Line } from './card.js';
import { count, listed, price } from './format.js';
import { provenValue } from './value-digits.js';

/** How far a computed value may lie from the true one, relative to its size. */
const COMPUTED_ERROR = 5e-8;

export function valueDigits({ board, value }: { board: Board; value: number }): string {
  const error = theoremFor(board) ? 0 : value * COMPUTED_ERROR;
  return provenValue({ lower: value - error, upper: value + error });
}

/** “paid 21”, or “had regret 2” */
export function payoffWords({ payoff }: Board, figure: string): string {
  return payoff === 'cost' ? `paid ${figure}` : `had regret ${figure}`;
}

/** “2 balls in 4 boxes costing 10, 9, 1, 1” */
export function boardWords(board: Board): string {
  return `${boardSize(board)} costing ${board.costs.map(price).join(', ')}`;
}

export function boardSize(board: Board): string {
  return `${count(board.k, 'ball')} in ${count(board.costs.length, 'box', 'boxes')}`;
}

/** The options that give this board again, leaving out defaults. */
export function boardOptions({ costs, k, look, payoff }: Board): NonNullable<CommandLine['options']> {
  return { k, costs: costs.join(), ...(look === 'single' && { look }), ...(payoff === 'regret' && { payoff }) };
}

export function lookRule({ look, k }: Board): string {
  if (k === 1) return '';
  return look === 'multi'
    ? 'A box can hold several balls, and gives up one at a time.'
    : 'A box holds at most one ball.';
}

export function payoffRule({ payoff }: Board): string {
  return payoff === 'cost'
    ? 'Every opening costs that box’s price.'
    : 'Only openings that find nothing count: their prices add up to your regret.';
}

export function searchRules(board: Board): string {
  const goal = board.payoff === 'cost' ? 'Pay as little as you can.' : 'Keep it low.';
  const task = `Open boxes until you have found ${board.k === 1 ? 'the ball' : 'every ball'}.`;
  return [task, lookRule(board), payoffRule(board), goal].filter(Boolean).join(' ');
}

/** “1 (×2)”, “4” */
export function boxesHolding(hiding: Hiding): string[] {
  return hiding.flatMap((balls, box) => (balls === 0 ? [] : `${box + 1}${balls > 1 ? ` (×${balls})` : ''}`));
}

/** “box 1 (×2) and box 4” */
export function hidingWords(hiding: Hiding): string {
  return listed(boxesHolding(hiding).map((box) => `box ${box}`));
}

export function ballIcons(balls: number): string {
  return balls > 4 ? `⚽×${balls}` : '⚽'.repeat(balls);
}

export function boxLines(board: Board, { found, empty }: Position): Line[] {
  return board.costs.map((cost, box) => {
    const seen = [ballIcons(found[box]), empty[box] && (found[box] > 0 ? 'now empty' : 'empty')].filter(Boolean);
    const icon = empty[box] ? '✖️' : board.look === 'single' && found[box] > 0 ? '✔️' : '📦';
    return [
      `${icon} `,
      { bold: `Box ${box + 1}` },
      ` costs ${price(cost)}${seen.length > 0 ? ` · ${seen.join(' ')}` : ''}`,
    ];
  });
}

export function progressLine(board: Board, position: Position): Line {
  const paid = price(paidAt(board, position));
  const score = board.payoff === 'cost' ? `Paid ${paid}` : `Regret ${price(regretAt(board, position))}`;
  return [{ bold: score }, ` · ${count(ballsLeft(board, position), 'ball')} to go`];
}

export function lastMoveWords(position: Position, moves: readonly number[]): string | undefined {
  const box = moves.at(-1);
  if (box === undefined) return undefined;
  if (!position.empty[box]) return `A ball in box ${box + 1}!`;
  return position.found[box] > 0 ? `Box ${box + 1} had no more.` : `Box ${box + 1} was empty.`;
}

/** “Opened: 3✖️ → 1⚽” */
export function routeWords(board: Board, hiding: Hiding, moves: readonly number[]): string | undefined {
  const steps = replay(board, hiding, moves).map(({ box, foundBall }) => `${box + 1}${foundBall ? '⚽' : '✖️'}`);
  return steps.length > 0 ? `Opened: ${steps.join(' → ')}` : undefined;
}

function boxState(cost: number, found: number, empty: boolean): string {
  if (found === 0) return empty ? 'empty' : price(cost);
  return empty ? `${ballIcons(found)}, now empty` : `${price(cost)} ${ballIcons(found)}`;
}

export function boxButtons(board: Board, position: Position, idOf: (box: number) => string, over = false): Button[] {
  const openable = over ? [] : openableBoxes(board, position);
  return board.costs.map((cost, box) => ({
    id: idOf(box),
    label: `Box ${box + 1} · ${boxState(cost, position.found[box], position.empty[box])}`,
    typed: { name: 'open', subject: ['box', `${box + 1}`] },
    style: openable.includes(box) ? 'primary' : undefined,
    disabled: !openable.includes(box),
  }));
}

/** Each command is followed by what it prints, as a shell comment. */
export function proofBlock(...hidings: readonly SealedHiding[]): Block {
  const lines = hidings.flatMap((sealed) => [`printf %s '${sealed.reveal}' | sha256sum`, `# ${commitmentOf(sealed)}`]);
  return { kind: 'code', text: lines.join('\n') };
}
