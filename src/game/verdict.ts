// What a result says of the play, with the luck left out.

import { canErr } from '../grading/grade.js';
import type { Notice } from '../hiders/noticing.js';
import type { Card } from '../ui/card.js';
import { amount, count } from '../ui/format.js';
import { splitFigures } from '../ui/split.js';
import type { EndedView } from './view.js';

/** Optimal play holds the adaptive Hider this near to the value. */
export const NEAR_VALUE = 0.02;
const HALF_A_CENT = 0.005;

const NOTICED: Readonly<Record<Notice['pattern'], string>> = {
  cheapest: 'open the cheapest first',
  dearest: 'open the priciest first',
  leftmost: 'open box 1 first',
  rightmost: 'start at the end',
  sameStart: 'repeat your first box',
  newStart: 'change your first box',
  lastBalls: 'start where balls were',
  notLastBalls: 'start where none were',
};

/** It has left the optimal odds, to punish a habit. */
function hasAdapted({ end: { setup, result } }: EndedView): boolean {
  return setup.hider === 'adaptive' && (setup.notice !== undefined || result.par < setup.value - HALF_A_CENT);
}

function offeredNoWrongMove({ end: { setup, result } }: EndedView): boolean {
  return result.stake === 0 || !canErr(setup);
}

export function verdictOf(game: EndedView): Pick<Card, 'title' | 'tone'> {
  const { result, adjusted, setup } = game.end;
  if (game.status === 'resigned') return { title: result.idle ? '🏳️ Left for a day' : '🏳️ Resigned', tone: 'warning' };
  if (game.hider === 'classmate') return { title: 'Search over', tone: 'neutral' };
  if (offeredNoWrongMove(game)) return { title: '🎲 Every route was as good', tone: 'neutral' };
  if (hasAdapted(game) && !game.isHinted) {
    const excess = adjusted / setup.value - 1;
    if (excess > NEAR_VALUE) return { title: '👀 Too predictable', tone: 'warning' };
    return { title: excess < -NEAR_VALUE ? '🏆 Hider outguessed!' : '🏆 Unpredictable!', tone: 'good' };
  }
  const wrong = result.moves.filter(({ mistake }) => mistake > 0).length;
  if (wrong > 0) return { title: count(wrong, 'wrong move'), tone: 'warning' };
  // An old result does not say whether a move could have been wrong.
  if (game.isHinted || result.stake === undefined) return { title: 'No wrong move', tone: 'neutral' };
  return { title: '🏆 Perfect play!', tone: 'good' };
}

function gapWords(gap: number): string {
  return gap < HALF_A_CENT ? 'a hair' : amount(gap);
}

function keyMoveWords(game: EndedView): string | undefined {
  const { key, moves } = game.end.result;
  if (!key) return undefined;
  // A gap at odds that the player could not see would be no fair measure.
  const by = hasAdapted(game) ? '' : ` by ${gapWords(key.gap)}`;
  const [own, other] = [game.search.turns[key.move].box + 1, key.other + 1];
  return moves[key.move].mistake > 0
    ? `💡 Move ${key.move + 1}: box ${other} was better${by}.`
    : `🌟 Move ${key.move + 1}: box ${own} beat ${hasAdapted(game) ? other : `box ${other}`}${by}.`;
}

function luckWords({ end: { result } }: EndedView): string | undefined {
  const { luck } = splitFigures(result);
  return luck === '0' ? undefined : `luck ${luck.startsWith('+') ? 'added' : 'saved'} ${luck.slice(1)}`;
}

/** Where no choice mattered, the move that did is the one on which the luck turned. */
function luckLine(game: EndedView): string | undefined {
  const { luck, moves, key } = game.end.result;
  const words = luckWords(game);
  const swings = moves.map((move) => move.luck * Math.sign(luck));
  const where = key || moves.length < 2 ? '' : `, above all on move ${swings.indexOf(Math.max(...swings)) + 1}`;
  return words && `${luck < 0 ? '🍀 Good' : '🌧️ Bad'} ${words}${where}.`;
}

function adaptedLines(game: EndedView): string[] {
  const { setup, adjusted } = game.end;
  const { notice, value } = setup;
  const seen = notice
    ? `saw you ${NOTICED[notice.pattern]} in ${notice.times}/${notice.games} games`
    : 'guessed your route from earlier games';
  const loss = adjusted - value;
  const cost =
    loss < -HALF_A_CENT ? `saved you ${amount(-loss)}` : `cost you ${loss < HALF_A_CENT ? 'nothing' : amount(loss)}`;
  return [`🔍 The Hider ${seen}.`, `${[`That ${cost}`, luckWords(game)].filter(Boolean).join('; ')}.`];
}

/** For a finished game: the move that mattered, what the adaptive Hider saw, and the luck. */
export function storyLines(game: EndedView): (string | false | undefined)[] {
  if (hasAdapted(game)) return [keyMoveWords(game), ...adaptedLines(game)];
  const hasLooked = game.hider === 'adaptive' && !game.unstudied;
  return [keyMoveWords(game), luckLine(game), hasLooked && '🔍 The Hider saw no habit.'];
}
