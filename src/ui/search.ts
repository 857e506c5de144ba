// A search in words, buttons and JSON.

import type { Board } from '../rules/board.js';
import { rulesOf } from '../rules/board.js';
import type { Hiding, Position } from '../rules/position.js';
import { ballsLeft, startPosition } from '../rules/position.js';
import type { Turn } from '../rules/search.js';
import { openableBoxes, payoffAt, replay } from '../rules/search.js';
import { missesAt } from '../rules/variants/detect.js';
import { standsAt } from '../rules/variants/walk.js';
import { ballIcons, briefRules, payoffAmount, payoffWords, searchRules } from './board.js';
import { makeButtonId } from './buttons.js';
import type { Block, Button, Line } from './card.js';
import { buttons, text } from './card.js';
import { chance, count, price } from './format.js';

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

/** With `walk`, an arrow for each step. */
function arrows(board: Board, { before, box }: Turn, index: number): string {
  const steps = box - standsAt(before);
  if (board.walk === undefined) return index > 0 ? '→' : '';
  return (steps > 0 ? '→' : '←').repeat(Math.abs(steps)) || '·';
}

/** “3❌→1⚽”, or with `walk` “🚩→→→3❌←←1⚽” */
export function routeWords({ board, turns }: SearchView): string | undefined {
  const steps = turns.map(
    (turn, index) => `${arrows(board, turn, index)}${turn.box + 1}${turn.foundBall ? '⚽' : '❌'}`,
  );
  const start = steps.length > MOST_STEPS_SHOWN ? '…' : board.walk === undefined ? '' : '🚩';
  return steps.length > 0 ? start + steps.slice(-MOST_STEPS_SHOWN).join('') : undefined;
}

/** “find 2 balls”, then “find 1 more” */
export function taskWords({ board, position }: SearchView): string {
  const left = ballsLeft(board, position);
  return `find ${left === board.k ? count(left, 'ball') : `${left} more`}`;
}

export function newsWords({ box, foundBall, after }: Omit<Turn, 'before'>): string {
  if (foundBall) return 'A ball!';
  if (!after.empty[box]) return 'Nothing seen.';
  return after.found[box] > 0 ? 'No more.' : 'Empty.';
}

/** What the last move showed, and the score so far. Before the first move, the rules. */
export function statusLine(search: SearchView, inFull = false): Line | string {
  const { board, position, turns } = search;
  const last = turns.at(-1);
  if (!last) return inFull ? searchRules(board) : briefRules(board).join(' ');
  const { budgetLeft } = rulesOf(board).facts(position);
  const spent = `${payoffWords(board).soFar} ${price(searchPayoff(search))}`;
  return [{ bold: newsWords(last) }, ` ${budgetLeft === undefined ? spent : `${price(budgetLeft)} to spend`}.`];
}

function boxLine(board: Board, position: Position, box: number): Line {
  const rules = rulesOf(board);
  const [found, empty, misses] = [position.found[box], position.empty[box], missesAt(position)[box]];
  const isDone = empty || found === rules.capacity;
  const isTooDear = !isDone && board.budget !== undefined && rules.barred(position, box) !== undefined;
  const icon = isDone ? (found > 0 ? '✅' : '❌') : isTooDear ? '🚫' : '📦';
  const walk = rules.price(position, box) - board.costs[box];
  const seen = [ballIcons(found), empty && (found > 0 ? 'now empty' : 'empty')].filter(Boolean).join(' ');
  const facts = [
    ` costs ${price(board.costs[box])}${walk > 0 && !isDone ? ` + ${price(walk)} to walk` : ''}`,
    seen,
    rules.sight(box) < 1 && `sees ${chance(rules.sight(box))}`,
    !isDone && misses > 0 && count(misses, 'miss', 'misses'),
    isTooDear && 'over budget',
    rules.facts(position).at === box + 1 && '🚶',
  ];
  return [`${icon} `, { bold: `Box ${box + 1}` }, facts.filter(Boolean).join(' · ')];
}

/** With `walk`, the route so far stands above the row. */
export function boxesBlock(search: SearchView): Block {
  const { board, position } = search;
  const route = board.walk !== undefined && (routeWords(search) ?? '🚩🚶');
  return text(route, ...board.costs.map((_, box) => boxLine(board, position, box)));
}

function boxState(cost: number, found: number, empty: boolean): string {
  if (found === 0) return empty ? 'empty' : price(cost);
  return empty ? `${ballIcons(found)}, now empty` : `${price(cost)} ${ballIcons(found)}`;
}

/** Each button carries the turn that it answers. */
export function boxButtons({ board, position, turns }: SearchView, action: string, id: string): Block {
  const openable = openableBoxes(board, position);
  const boxButton = (_: number, box: number): Button => ({
    id: makeButtonId(action, id, turns.length, box),
    label: `Box ${box + 1} · ${boxState(rulesOf(board).price(position, box), position.found[box], position.empty[box])}`,
    typed: { name: 'open', subject: ['box', `${box + 1}`] },
    style: openable.includes(box) ? 'primary' : undefined,
    disabled: !openable.includes(box),
    line: boxLine(board, position, box),
  });
  return buttons(...board.costs.map(boxButton));
}
