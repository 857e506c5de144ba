import { isPlain, twistsOf } from '../rules/board.js';
import type { Hiding } from '../rules/position.js';
import { isStillPossible, type Position } from '../rules/position.js';
import { CERTIFIED_GAP } from '../solver/solution.js';
import { boardSize, boxesHolding } from '../ui/board.js';
import { makeButtonId } from '../ui/buttons.js';
import { type Block, buttons, type Card, card, type Line, note, type Person, text } from '../ui/card.js';
import { listed, percentAtMost, shortName } from '../ui/format.js';
import { boxButtons, boxesBlock, newsWords, progressBlock, sealLine } from '../ui/search.js';
import { isPlayedByBounds } from '../workers/solver-sizes.js';
import { MAX_RATED_SPREAD, unratedCause } from './rated-boards.js';
import type { HiderName } from './stored.js';
import type { GameView } from './view.js';

const HIDER_WORDS: Readonly<Record<HiderName, string>> = {
  optimal: 'The Hider plays the best odds there are.',
  equalizing: 'This Hider favours expensive boxes just enough that every way of playing has the same average.',
  adaptive: 'This Hider learns your habits from earlier games. Be hard to predict.',
  lineup: 'Rule hidings out as you go.',
};

function hiderWords({ hider, unstudied, value, upper, search }: GameView): string {
  if (unstudied) return 'While your ranked game is open, this Hider ignores your habits.';
  if (hider === 'equalizing' && !isPlain(search.board)) return 'This Hider favours expensive boxes.';
  if (hider !== 'optimal' || (upper === undefined && !isPlayedByBounds(search.board))) return HIDER_WORDS[hider];
  const gap = upper === undefined ? CERTIFIED_GAP : 1 - value / upper;
  return `The Hider’s odds are proven to be within ${percentAtMost(gap)} of optimal.`;
}

function lineupLine(hiding: Hiding, index: number, position: Position): Line {
  const boxes = boxesHolding(hiding);
  const words = `${String.fromCharCode(65 + index)} · ${boxes.length > 1 ? 'boxes' : 'box'} ${listed(boxes)}`;
  return isStillPossible(hiding, position) ? [words] : [{ struck: words }, ' ruled out'];
}

function lineupBlock({ lineup, search }: GameView): Block | undefined {
  const lines = lineup?.map((hiding, index) => lineupLine(hiding, index, search.position));
  return lines && text([{ bold: 'The hiding is one of these, all equally likely:' }], ...lines);
}

export function unratedWords({ isHinted, isPractice, search }: GameView): string | undefined {
  if (isHinted) return 'Unrated: a hint was used.';
  if (!isPractice) return undefined;
  const cause = unratedCause(search.board);
  if (cause === 'twisted') return `Unrated: games with ${listed(twistsOf(search.board))} are for practice.`;
  if (cause === 'trivial') return 'Unrated: this board leaves too little to choose.';
  return cause === 'lopsided'
    ? `Unrated: one box costs over ${MAX_RATED_SPREAD} times another.`
    : 'Unrated: a practice game.';
}

export function gameCard(game: GameView, player: Person): Card {
  const { id, label, search, commitment } = game;
  const size = boardSize(search.board);
  const smallPrint = [unratedWords(game), search.turns.length === 0 && hiderWords(game)].filter(Boolean).join(' ');
  return card(label ? `${label}: find ${size}` : `Find ${size}`, [
    text([{ bold: `${shortName(player.name)}’s game. ` }, newsWords(search)]),
    boxesBlock(search),
    lineupBlock(game),
    progressBlock(search),
    boxButtons(search, 'open', id),
    buttons(
      { id: makeButtonId('hint', id), label: 'Hint (unrated)', typed: { name: 'hint' } },
      { id: makeButtonId('resign', id), label: 'Resign', typed: { name: 'resign' }, style: 'danger' },
    ),
    note(smallPrint, sealLine(commitment)),
  ]);
}
