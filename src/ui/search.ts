// A search in words, buttons and JSON.

import { normalized } from '../common/vectors.js';
import { type Board, isEndless, isPlain, rulesOf } from '../rules/board.js';
import { ballsLeft, type Hiding, isStillPossible, type Position, startPosition } from '../rules/position.js';
import { openableBoxes, payoffAt, replay, type Turn } from '../rules/search.js';
import { missesAt } from '../rules/variants/detect.js';
import { standsAt } from '../rules/variants/walk.js';
import type { WeightedHiding } from '../solver/odds.js';
import { chance, price } from '../words/figures.js';
import { type Maybe, present, sentences, t, type Words } from '../words/words.js';
import { boxLabel, hiderOdds, payoffValues } from './board.js';
import { type BoardBlock, type Box, type Button, type Hidings, makeButtonId } from './card.js';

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

/** For the messages that say what the search came to. */
export function paidValues(search: SearchView): ReturnType<typeof payoffValues> {
  return payoffValues(search.board, searchPayoff(search));
}

/** Where looks can miss, a route can be of any length. */
const MOST_STEPS_SHOWN = 30;

/** With `walk`, an arrow for each step. */
function arrows(board: Board, { before, box }: Turn, index: number): string {
  const steps = box - standsAt(before);
  if (board.walk === undefined) return index > 0 ? '→' : '';
  return (steps > 0 ? '→' : '←').repeat(Math.abs(steps)) || '↺';
}

/** “3❌→1⚽”, or with `walk` “🚩→→→3❌←←1⚽” */
export function routeSigns({ board, turns }: SearchView): string | undefined {
  const steps = turns.map(
    (turn, index) => `${arrows(board, turn, index)}${turn.box + 1}${turn.foundBall ? '⚽' : '❌'}`,
  );
  const start = steps.length > MOST_STEPS_SHOWN ? '…' : board.walk === undefined ? '' : '🚩';
  return steps.length > 0 ? start + steps.slice(-MOST_STEPS_SHOWN).join('') : undefined;
}

/** “Find 2 balls”, then “Find 1 more”, after what the game is called and whose it is. */
export function taskWords({ board, position }: SearchView, label?: Words, name?: Words): Words {
  const left = ballsLeft(board, position);
  const values = { left, hasFound: left < board.k };
  if (label === undefined && name === undefined) return t('board.task', values);
  const bare = t('board.task-within', values);
  const task = name === undefined ? bare : t('board.task-for', { name, task: bare });
  return label === undefined ? task : t('common.headed', { first: label, rest: task });
}

export function newsWords({ box, foundBall, after }: Omit<Turn, 'before'>): Words {
  if (foundBall) return t('board.ball');
  if (!after.empty[box]) return t('board.nothing-seen');
  return after.found[box] > 0 ? t('board.no-more') : t('board.empty');
}

/** What the last move showed, and the score so far. Nothing before the first move. */
export function statusLine(search: SearchView): Words | undefined {
  const last = search.turns.at(-1);
  const { budgetLeft } = rulesOf(search.board).facts(search.position);
  const score =
    budgetLeft === undefined
      ? t('board.so-far', paidValues(search))
      : t('board.budget-left', { left: price(budgetLeft) });
  return last && sentences({ bold: newsWords(last) }, score);
}

/** The odds, given what the search has shown. */
export function oddsAt(odds: readonly WeightedHiding[], position: Position): Hidings {
  const left = normalized(odds.map(({ hiding, probability }) => (isStillPossible(hiding, position) ? probability : 0)));
  return hiderOdds(odds.map(({ hiding }, at) => ({ hiding, probability: left[at] })));
}

export function searchBoard({ board, position, turns }: SearchView, odds?: readonly WeightedHiding[]): BoardBlock {
  const rules = rulesOf(board);
  const boxes = board.costs.map(
    (cost, box): Box => ({
      cost,
      balls: position.found[box],
      state: position.empty[box] ? 'empty' : position.found[box] === rules.capacity ? 'known' : 'shut',
      isLatest: turns.at(-1)?.box === box,
    }),
  );
  const fact = (label: Words, cell: (box: number) => Maybe<Words>): Maybe<NonNullable<BoardBlock['facts']>[number]> => {
    const cells = boxes.map(({ state }, box) => (state === 'shut' && cell(box)) || undefined);
    return cells.some(Boolean) && { label, cells };
  };
  const toReach = (box: number): number => rules.price(position, box) - board.costs[box];
  const isAnyFar = !isPlain(board) && boxes.some((_, box) => toReach(box) > 0);
  const facts = present([
    isAnyFar && fact(t('board.walk-row'), (box) => ['+', price(toReach(box))]),
    isEndless(board) && fact(t('board.sees-row'), (box) => chance(rules.sight(box))),
    position.misses && fact(t('board.misses-row'), (box) => missesAt(position)[box]),
  ]);
  return { kind: 'board', shows: 'found', boxes, facts, hidings: odds && oddsAt(odds, position) };
}

/** Each button carries the turn that it answers. */
export function boxButtons({ board, position, turns }: SearchView, action: string, id: string): Button[] {
  const openable = openableBoxes(board, position);
  return position.found.map((found, box) => ({
    id: makeButtonId(action, id, turns.length, box),
    label: position.empty[box]
      ? t('board.empty-button', { box: box + 1 })
      : boxLabel(box, rulesOf(board).price(position, box), found),
    typed: { name: 'open', subject: ['box', `${box + 1}`] },
    style: openable.includes(box) ? 'primary' : undefined,
    disabled: !openable.includes(box),
  }));
}

/** It asks first. */
export function resignButton(kind: string, id: string): Button {
  return { id: makeButtonId('askresign', kind, id), label: t('common.resign'), typed: { name: 'resign' } };
}

export function playOnButton(kind: string, id: string): Button {
  return {
    id: makeButtonId('look', kind, id),
    label: t('common.play-on'),
    typed: { name: 'resume' },
    style: 'primary',
  };
}
