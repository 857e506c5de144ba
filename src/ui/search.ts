// A search in words, buttons and JSON.

import type { Board } from '../rules/board.js';
import { isEndless, rulesOf } from '../rules/board.js';
import type { Hiding, Position } from '../rules/position.js';
import { ballsLeft, startPosition } from '../rules/position.js';
import type { SealedHiding } from '../rules/seal.js';
import { commitmentOf } from '../rules/seal.js';
import type { Turn } from '../rules/search.js';
import { openableBoxes, payoffAt, replay } from '../rules/search.js';
import { missesAt } from '../rules/variants/detect.js';
import { ballIcons, payoffAmount, payoffWords, searchRules } from './board.js';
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

export function searchView(board: Board, hiding: Hiding, moves: readonly number[], reveal?: string): SearchView {
  const turns = replay(board, hiding, moves, reveal);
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
    regret: rulesOf(board).regret(position),
    ...rulesOf(board).facts(position),
    moves: movesJson(search),
  };
}

export function searchPayoff({ board, position }: SearchView): number {
  return payoffAt(board, position);
}

/** “paid 21”, or “had regret 2” */
export function paidWords(search: SearchView): string {
  return `${payoffWords(search.board).had} ${payoffAmount(search.board, searchPayoff(search))}`;
}

/** Where looks can miss, a route can be of any length. */
const MOST_STEPS_SHOWN = 30;

/** “Opened: 3✖️ → 1⚽” */
export function routeWords({ turns }: SearchView): string | undefined {
  const steps = turns.map(({ box, foundBall }) => `${box + 1}${foundBall ? '⚽' : '✖️'}`);
  const earlier = steps.splice(0, Math.max(0, steps.length - MOST_STEPS_SHOWN)).length;
  return steps.length > 0 ? `Opened: ${earlier > 0 ? `${earlier} looks, then ` : ''}${steps.join(' → ')}` : undefined;
}

/** What the last move showed, or before the first one, the rules. */
export function newsWords({ board, turns, position }: SearchView): string {
  const last = turns.at(-1);
  if (!last) return searchRules(board);
  if (last.foundBall) return `A ball in box ${last.box + 1}!`;
  if (!position.empty[last.box]) return `Nothing seen in box ${last.box + 1}.`;
  return `Box ${last.box + 1} ${position.found[last.box] > 0 ? 'had no more' : 'was empty'}.`;
}

function boxLine(board: Board, position: Position, box: number): Line {
  const rules = rulesOf(board);
  const [found, empty, misses] = [position.found[box], position.empty[box], missesAt(position)[box]];
  const isDone = empty || found === rules.capacity;
  const isTooDear = !isDone && board.budget !== undefined && rules.barred(position, box) !== undefined;
  const icon = empty ? '✖️' : isDone ? '✔️' : isTooDear ? '🚫' : '📦';
  const walk = rules.price(position, box) - board.costs[box];
  const seen = [ballIcons(found), empty && (found > 0 ? 'now empty' : 'empty')].filter(Boolean).join(' ');
  const facts = [
    ` costs ${price(board.costs[box])}${walk > 0 && !isDone ? ` + ${price(walk)} to walk` : ''}`,
    seen,
    !isDone && misses > 0 && count(misses, 'miss', 'misses'),
    isTooDear && 'over budget',
    rules.facts(position).at === box + 1 && '📍 you',
  ];
  return [`${icon} `, { bold: `Box ${box + 1}` }, facts.filter(Boolean).join(' · ')];
}

export function boxesBlock({ board, position }: SearchView): Block {
  const isAtStart = rulesOf(board).facts(position).at === 0;
  return text(isAtStart && '📍 You start here', ...board.costs.map((_, box) => boxLine(board, position, box)));
}

export function progressBlock(search: SearchView): Block | false {
  const { board, position, turns } = search;
  const { budgetLeft } = rulesOf(board).facts(position);
  const spent = `${payoffWords(board).soFar} ${price(searchPayoff(search))}`;
  const score = budgetLeft === undefined ? spent : `${price(budgetLeft)} left to spend`;
  const toGo = ` · ${count(ballsLeft(board, position), 'ball')} to go`;
  return (turns.length > 0 || budgetLeft !== undefined) && text([{ bold: score }, toGo]);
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

/** How to check the looks that missed. */
export function drawsLine(board: Board): Line | false {
  const rule =
    ' to the sealed text and hash it: box 1’s second look sees a ball if the hash, read as a fraction, is below its chance.';
  return isEndless(board) && ['To check a miss, add a space and ', { code: 'box=1 look=2' }, rule];
}
