// Best play in a few lines. A board may have a thousand boxes, so everything here is cut to fit.

import { highestFirst, sum } from '../../common/vectors.js';
import { MAX_PLAY_BOXES } from '../../engine/parsing/board.js';
import { type Board, isEndless, isPlain } from '../../rules/board.js';
import { ballBoxes } from '../../rules/hidings.js';
import { type Hiding, startPosition } from '../../rules/position.js';
import { isSearchOver } from '../../rules/search.js';
import type { Strategy, StrategyOutline } from '../../solver/reports/strategy.js';
import { boardSize, firstHidings, hiderOdds, plainBoard } from '../../ui/board.js';
import { buttons, type Card, card, note, text } from '../../ui/card.js';
import { chance } from '../../words/figures.js';
import { listed, type Maybe, present, t, type Words } from '../../words/words.js';
import { exploreLine, playButton } from './lookup.js';
import { conjectureWords, equalizingWords, fractionWords, gameWords, methodWords, valueLine } from './value-card.js';

const MAX_NAMED_BOXES = 5;
const MAX_DRAWN_HIDINGS = 10;
const MAX_DRAWN_DIGITS = 100;
const MAX_GROUPS = 4;
const MAX_CHOICES = 6;
const MAX_ROUTES = 15;
/** Chances this close, relative to their size, differ only by rounding. */
const SAME_CHANCE = 1e-9;

/** “box 2”, “boxes 1 and 3”, “boxes 4 to 90”. They come in rising order. */
function boxesWords(boxes: readonly number[]): Words {
  const numbers = boxes.map((box) => box + 1);
  const [first, last, count] = [numbers[0], numbers[numbers.length - 1], numbers.length];
  if (count <= MAX_NAMED_BOXES) return t('lookup.boxes', { count, boxes: listed(numbers) });
  if (last - first + 1 === count) return t('lookup.box-range', { first, last });
  const named = numbers.slice(0, MAX_NAMED_BOXES - 1);
  return t('lookup.more-boxes', { boxes: listed(named, 'items'), count: count - named.length });
}

function boxesWhere(numbers: readonly number[], test: (number: number) => boolean): number[] {
  return [...numbers.keys()].filter((box) => test(numbers[box]));
}

function certainWords({ look }: Board, certain: Hiding): Words[] {
  const boxes = boxesWhere(certain, (balls) => balls > 0);
  if (look === 'single' && boxes.length > 0)
    return [t('lookup.always-in', { count: boxes.length, boxes: boxesWords(boxes) })];
  return boxes.map((box) => t('lookup.always-at-least', { balls: certain[box], box: box + 1 }));
}

export function isDrawable({ costs }: Board): boolean {
  return costs.length <= MAX_PLAY_BOXES && costs.join().length <= MAX_DRAWN_DIGITS;
}

/** For a board that is too wide to draw. */
function namedHidings(board: Board, { likeliest, used }: StrategyOutline): Words[] {
  if (isDrawable(board) || board.k > MAX_NAMED_BOXES) return [];
  const { rows, rest } = firstHidings(hiderOdds(likeliest), Math.min(MAX_CHOICES, likeliest.length - 1), used);
  const others = rows.length > 0 && rest && [chance(rest.odds[0]), ' · ', t('board.others', rest)];
  return present([...rows.map(({ odds, hiding }) => [chance(odds[0]), ' · ', boxesWords(ballBoxes(hiding))]), others]);
}

export function hiderLines({ report: { board, equalizingProperty }, outline }: Strategy): Words[] {
  const { used, possible, certain } = outline;
  if (possible === 1) return [t('lookup.one-hiding')];
  const counts = { used, possible, isCountable: Number.isSafeInteger(possible * 1000) };
  const isEven = isPlain(board) && board.costs.every((cost) => cost === board.costs[0]);
  const use = used < possible ? t('lookup.use-some', counts) : t('lookup.use-all', counts);
  const odds = isEven ? t('lookup.even-odds') : equalizingProperty && t('lookup.weighed-odds');
  return [
    ...certainWords(board, certain),
    listed(present([use, odds]), 'sentences'),
    ...(isEven ? [] : namedHidings(board, outline)),
  ];
}

/** “box 1 (65%), boxes 3 and 4 (6% each)”, likeliest first. */
function oddsWords(odds: readonly number[]): Words {
  let waiting = highestFirst(odds).filter((box) => odds[box] > 0);
  if (waiting.length === 1) return boxesWords(waiting);
  const groups: Words[] = [];
  while (waiting.length > 0 && (groups.length < MAX_GROUPS || waiting.length === 1)) {
    const likeliest = odds[waiting[0]];
    const boxes = boxesWhere(odds, (other) => other <= likeliest && other >= likeliest * (1 - SAME_CHANCE));
    if (boxes.length === odds.length) return t('lookup.any-box');
    groups.push(t('lookup.box-odds', { boxes: boxesWords(boxes), count: boxes.length, chance: chance(likeliest) }));
    waiting = waiting.slice(boxes.length);
  }
  const rest = t('lookup.other-odds', { count: waiting.length, chance: chance(sum(waiting.map((box) => odds[box]))) });
  return listed(present([...groups, waiting.length > 0 && rest]), 'items');
}

function openingLines(board: Board, { first, second: { box, ifBall, ifEmpty } }: StrategyOutline): Maybe<Words>[] {
  return [
    t('lookup.first', { odds: oddsWords(first) }),
    ifBall && t('lookup.after-ball', { box: box + 1, odds: oddsWords(ifBall) }),
    ifEmpty && t('lookup.after-none', { box: box + 1, canMiss: isEndless(board), odds: oddsWords(ifEmpty) }),
  ];
}

/** The likeliest few choices, one to a line, and then the rest together. */
function choiceLines(odds: readonly number[], words: (choice: number) => Words, most = MAX_CHOICES): Maybe<Words>[] {
  const choices = highestFirst(odds).filter((choice) => odds[choice] > 0);
  const shown = choices.length <= most + 1 ? choices.length : most;
  const rest = choices.slice(shown).map((choice) => odds[choice]);
  return [
    ...choices.slice(0, shown).map((choice) => [chance(odds[choice]), ' · ', words(choice)]),
    rest.length > 0 && [chance(sum(rest)), ' · ', t('board.others', { count: rest.length })],
  ];
}

function planLines({ report: { board, orders }, outline }: Strategy, isInChat: boolean): Maybe<Words>[] {
  if (orders)
    return choiceLines(
      orders.map(({ probability }) => probability),
      (choice) => ({ code: orders[choice].order.join() }),
      isInChat ? MAX_ROUTES : orders.length,
    );
  const [costly, cheap] = highestFirst(board.costs).map((box) => box + 1);
  if (outline.quota) return choiceLines(outline.quota, (times) => t('lookup.quota', { times, costly, cheap }));
  return [
    outline.last && t('lookup.last', { odds: oddsWords(outline.last) }),
    ...(isInChat ? openingLines(board, outline) : []),
  ];
}

/** A page has room for every route, and a tree for the first moves. */
export function searcherLines(strategy: Strategy, isInChat = true): Words[] {
  const { possible, searcher } = strategy.outline;
  const { board } = strategy.report;
  if (isSearchOver(board, startPosition(board))) return [t('lookup.no-box')];
  if (possible === 1 && isPlain(board)) return [t('lookup.no-choice')];
  const rule =
    searcher === 'plans'
      ? 'computed'
      : searcher === 'two-box-cost' || searcher === 'two-box-regret'
        ? 'two-box'
        : searcher;
  return present([t(`lookup.searcher.${rule}`), ...planLines(strategy, isInChat)]);
}

export const HOW_TO_HIDE = t('lookup.how-to-hide');
export const HOW_TO_SEARCH = t('lookup.how-to-search');
export const HIDE_ON_IT = t('lookup.hide');

export function strategyCard(strategy: Strategy, publicUrl?: string): Card {
  const { report, outline } = strategy;
  const { board, order } = report;
  const hasChoices = outline.possible > 1;
  const rows = Math.min(outline.likeliest.length - 1, board.costs.length > 8 ? 4 : MAX_DRAWN_HIDINGS);
  return card(t('lookup.strategy-title', { size: boardSize(board) }), [
    text(valueLine(report), fractionWords(report), gameWords(board, order)),
    text({ bold: HOW_TO_HIDE }, ...hiderLines(strategy)),
    isDrawable(board) && rows > 0 && plainBoard(board, firstHidings(hiderOdds(outline.likeliest), rows, outline.used)),
    hasChoices && text(equalizingWords(report), conjectureWords(report)),
    text({ bold: HOW_TO_SEARCH }, ...searcherLines(strategy), exploreLine(report, publicUrl)),
    note(hasChoices && t('lookup.both-draw'), methodWords(report)),
    buttons(playButton(t('lookup.search'), 'start', board, order), playButton(HIDE_ON_IT, 'hide', board, order)),
  ]);
}
