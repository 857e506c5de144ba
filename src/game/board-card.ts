import { isPlain, twistsOf } from '../rules/board.js';
import { CERTIFIED_GAP } from '../solver/solution.js';
import { makeButtonId } from '../ui/buttons.js';
import { type Button, buttons, type Card, card, type Line, note, type Person, text } from '../ui/card.js';
import { capitalized, listed, percentAtMost, shortName } from '../ui/format.js';
import { sealMark, verifyButton } from '../ui/proof.js';
import { boxButtons, boxesBlock, statusLine, taskWords } from '../ui/search.js';
import { isPlayedByBounds } from '../workers/solver-sizes.js';
import { oddsBlock } from './odds-card.js';
import { MAX_RATED_SPREAD, unratedCause } from './rated-boards.js';
import type { GameView } from './view.js';

const HIDER_WORDS: Readonly<Record<GameView['hider'], string>> = {
  optimal: 'The Hider plays the best odds there are.',
  equalizing: 'This Hider favours expensive boxes just enough that every way of playing has the same average.',
  adaptive: 'This Hider learns your habits from earlier games. Be hard to predict.',
  lineup: 'One hiding on the list is the true one. Rule the others out as you go.',
  classmate: 'A classmate hid these balls.',
};

/** Where the Hider is not the one that was asked for, everyone is told. */
function hiderWords({ hider, unstudied, early, value, upper, search }: GameView): string | undefined {
  if (unstudied) return 'Habits are ignored during your ranked game.';
  if (hider === 'optimal' && (upper !== undefined || isPlayedByBounds(search.board))) {
    return `The Hider is within ${percentAtMost(upper === undefined ? CERTIFIED_GAP : 1 - value / upper)} of optimal.`;
  }
  if (!early && hider !== 'classmate') return undefined;
  return hider === 'equalizing' && !isPlain(search.board) ? 'This Hider favours expensive boxes.' : HIDER_WORDS[hider];
}

export function unratedWords({ isRated, isHinted, early, search, barsHints }: GameView): string | undefined {
  if (isRated || barsHints) return undefined;
  if (!early) return 'Unrated.';
  if (isHinted) return 'Unrated: a hint was used.';
  const cause = unratedCause(search.board);
  if (cause === 'twisted') return `Unrated: games with ${listed(twistsOf(search.board))} are for practice.`;
  if (cause === 'trivial') return 'Unrated: this board leaves too little to choose.';
  return cause === 'lopsided'
    ? `Unrated: one box costs over ${MAX_RATED_SPREAD} times another.`
    : 'Unrated: a practice game.';
}

function smallPrint(game: GameView): (Line | string)[] {
  const isAtStart = game.search.turns.length === 0;
  const words = [unratedWords(game), isAtStart && hiderWords(game)].filter(Boolean).join(' ');
  const mark = sealMark(game.commitment);
  if (game.early && isAtStart) return [words, [...mark, ' The balls are already placed, and sealed.']];
  return [words ? [...mark, ` ${words}`] : mark];
}

function otherButtons({ id, coach, isRated, isHinted, ratesHints, barsHints }: GameView): readonly Button[] {
  const price = !isRated || isHinted ? '' : ratesHints ? ' (forfeit)' : ' (unrated)';
  const hint = { id: makeButtonId('hint', id), label: `Hint${price}`, typed: { name: 'hint' } };
  const resign = { id: makeButtonId('resign', id), label: 'Resign', typed: { name: 'resign' } };
  return coach ? [hint, ...coach.buttons] : [...(barsHints ? [] : [hint]), resign, verifyButton('game', id)];
}

function titleOf({ label, isPublic, search }: GameView, player: Person): string {
  const task = isPublic ? `${shortName(player.name)}, ${taskWords(search)}` : taskWords(search);
  return label ? `${label}: ${task}` : isPublic ? task : capitalized(task);
}

export function gameCard(game: GameView, player: Person): Card {
  const { id, search, coach, objection } = game;
  const last = search.turns.at(-1);
  const blocks = [
    text(coach?.intro, (!coach || last) && statusLine(search, game.early)),
    boxesBlock(search),
    oddsBlock(game),
    text(objection && [`💡 ${objection} `, { bold: 'Try again.' }]),
    boxButtons(search, 'open', id),
    buttons(...otherButtons(game)),
    !coach && note(...smallPrint(game)),
  ];
  return card(titleOf(game, player), blocks, objection ? 'warning' : last?.foundBall ? 'good' : 'neutral');
}
