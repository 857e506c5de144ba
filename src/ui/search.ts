// A search in words, buttons and JSON.

import type { Board } from '../rules/board.js';
import { rulesOf } from '../rules/board.js';
import type { Hiding, Position } from '../rules/position.js';
import { ballsLeft, regretAt, startPosition } from '../rules/position.js';
import type { SealedHiding } from '../rules/seal.js';
import { commitmentOf } from '../rules/seal.js';
import type { Turn } from '../rules/search.js';
import { openableBoxes, payoffAt, replay } from '../rules/search.js';
import { ballIcons, payoffWords, searchRules } from './board.js';
import { makeButtonId } from './buttons.js';
import type { Block, Button, Line } from './card.js';
import { buttons, text } from './card.js';
import { count, price } from './format.js';

/** What a Searcher may see of her search: what each opening showed, and never the hiding. */
export interface SearchView {
  readonly board: Board;
  readonly turns: readonly Turn[];
  readonly position: Position;
}

export function searchView(board: Board, hiding: Hiding, moves: readonly number[]): SearchView {
  const turns = replay(board, hiding, moves);
  return { board, turns, position: turns.at(-1)?.after ?? startPosition(board) };
}

export function movesJson({ turns }: SearchView): number[] {
  return turns.map(({ box }) => box + 1);
}

export function searchJson(search: SearchView): object {
  const { board, position } = search;
  const { found, empty } = position;
  return {
    found,
    empty,
    paid: rulesOf(board).paid(position),
    regret: regretAt(board, position),
    moves: movesJson(search),
  };
}

export function searchPayoff({ board, position }: SearchView): number {
  return payoffAt(board, position);
}

/** “paid 21”, or “had regret 2” */
export function paidWords(search: SearchView): string {
  return `${payoffWords(search.board).had} ${price(searchPayoff(search))}`;
}

/** “Opened: 3✖️ → 1⚽” */
export function routeWords({ turns }: SearchView): string | undefined {
  const steps = turns.map(({ box, foundBall }) => `${box + 1}${foundBall ? '⚽' : '✖️'}`);
  return steps.length > 0 ? `Opened: ${steps.join(' → ')}` : undefined;
}

/** What the last move showed, or before the first one, the rules. */
export function newsWords({ board, turns, position }: SearchView): string {
  const last = turns.at(-1);
  if (!last) return searchRules(board);
  if (last.foundBall) return `A ball in box ${last.box + 1}!`;
  return `Box ${last.box + 1} ${position.found[last.box] > 0 ? 'had no more' : 'was empty'}.`;
}

export function boxesBlock({ board, position }: SearchView): Block {
  const { found, empty } = position;
  const rules = rulesOf(board);
  const boxLine = (_: number, box: number): Line => {
    const seen = [ballIcons(found[box]), empty[box] && (found[box] > 0 ? 'now empty' : 'empty')].filter(Boolean);
    const icon = empty[box] ? '✖️' : found[box] === rules.capacity ? '✔️' : '📦';
    const after = seen.length > 0 ? ` · ${seen.join(' ')}` : '';
    return [`${icon} `, { bold: `Box ${box + 1}` }, ` costs ${price(rules.price(position, box))}${after}`];
  };
  return text(...board.costs.map(boxLine));
}

export function progressBlock(search: SearchView): Block | false {
  const { board, position, turns } = search;
  const score = `${payoffWords(board).soFar} ${price(searchPayoff(search))}`;
  return turns.length > 0 && text([{ bold: score }, ` · ${count(ballsLeft(board, position), 'ball')} to go`]);
}

function boxState(cost: number, found: number, empty: boolean): string {
  if (found === 0) return empty ? 'empty' : price(cost);
  return empty ? `${ballIcons(found)}, now empty` : `${price(cost)} ${ballIcons(found)}`;
}

/** Each button carries the turn that it answers. */
export function boxButtons({ board, position, turns }: SearchView, action: string, id: string, isOver = false): Block {
  const openable = isOver ? [] : openableBoxes(board, position);
  const boxButton = (_: number, box: number): Button => ({
    id: makeButtonId(action, id, turns.length, box),
    label: `Box ${box + 1} · ${boxState(rulesOf(board).price(position, box), position.found[box], position.empty[box])}`,
    typed: { name: 'open', subject: ['box', `${box + 1}`] },
    style: openable.includes(box) ? 'primary' : undefined,
    disabled: !openable.includes(box),
  });
  return buttons(...board.costs.map(boxButton));
}

export function sealLine(commitment: string): Line {
  return ['The balls are already placed. Their seal: ', { code: commitment }];
}

/** Each command is followed by what it prints, as a shell comment. */
export function proofBlock(...hidings: readonly SealedHiding[]): Block {
  const lines = hidings.flatMap((sealed) => [`printf %s '${sealed.reveal}' | sha256sum`, `# ${commitmentOf(sealed)}`]);
  return { kind: 'code', text: lines.join('\n') };
}
