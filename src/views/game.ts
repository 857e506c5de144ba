import { dayName, dayNumber } from '../common/calendar.js';
import { MAX_RATED_SPREAD, unratedCause } from '../game/boards.js';
import { type Game, type HiderName, positionOf, type Setup } from '../game/game.js';
import type { Hiding } from '../rules/board.js';
import { isStillPossible, type Position } from '../rules/position.js';
import { commitmentOf } from '../rules/seal.js';
import {
  boardSize,
  boxButtons,
  boxesHolding,
  boxLines,
  lastMoveWords,
  progressLine,
  searchRules,
} from '../ui/board.js';
import { makeButtonId } from '../ui/buttons.js';
import { type Block, type Button, buttons, type Card, card, type Line, note, type Person, text } from '../ui/card.js';
import { listed, shortName } from '../ui/format.js';

const HIDER_WORDS: Readonly<Record<HiderName, string>> = {
  optimal: 'The Hider plays the best odds there are.',
  equalizing: 'This Hider favours dear boxes just enough that every way of playing has the same average.',
  adaptive: 'This Hider learns your habits from earlier games. Be hard to predict.',
  lineup: 'Rule hidings out as you go.',
};

function hiderWords({ hider, unstudied }: Setup): string {
  return unstudied ? 'While your ranked game is open, this Hider ignores your habits.' : HIDER_WORDS[hider];
}

export function modeName({ mode, startedAt }: Game): string | undefined {
  if (mode === 'daily') return `Daily puzzle ${dayName(dayNumber(startedAt))}`;
  return mode === 'ranked' ? 'Ranked' : undefined;
}

export function lineupOf({ setup: { hider, odds } }: Game): Hiding[] | undefined {
  return hider === 'lineup' && odds.kind === 'listed' ? odds.hidings.map(({ hiding }) => hiding) : undefined;
}

function lineupLine(hiding: Hiding, index: number, position: Position): Line {
  const boxes = boxesHolding(hiding);
  const words = `${String.fromCharCode(65 + index)} · ${boxes.length > 1 ? 'boxes' : 'box'} ${listed(boxes)}`;
  return isStillPossible(hiding, position) ? [words] : [{ struck: words }, ' ruled out'];
}

function lineupBlock(game: Game, position: Position): Block | undefined {
  const lines = lineupOf(game)?.map((hiding, index) => lineupLine(hiding, index, position));
  return lines && text([{ bold: 'The hiding is one of these, all equally likely:' }], ...lines);
}

export function unratedWords(game: Game): string | undefined {
  if (game.hintedAt !== undefined) return 'Unrated: a hint was used.';
  if (game.mode !== 'practice') return undefined;
  const cause = unratedCause(game.setup.board);
  if (cause === 'trivial') return 'Unrated: this board leaves too little to choose.';
  return cause === 'lopsided'
    ? `Unrated: one box costs over ${MAX_RATED_SPREAD} times another.`
    : 'Unrated: a practice game.';
}

export function gameBoxButtons(game: Game, position: Position): Button[] {
  const idOf = (box: number): string => makeButtonId('open', game.id, game.moves.length, box);
  return boxButtons(game.setup.board, position, idOf, game.status !== 'playing');
}

export function gameCard(game: Game, player: Person): Card {
  const { id, setup, moves } = game;
  const { board } = setup;
  const position = positionOf(game);
  const mode = modeName(game);
  const isNew = moves.length === 0;
  return card(mode ? `${mode}: find ${boardSize(board)}` : `Find ${boardSize(board)}`, [
    text([{ bold: `${shortName(player.name)}’s game. ` }, lastMoveWords(position, moves) ?? searchRules(board)]),
    text(...boxLines(board, position)),
    lineupBlock(game, position),
    !isNew && text(progressLine(board, position)),
    buttons(...gameBoxButtons(game, position)),
    buttons(
      { id: makeButtonId('hint', id), label: 'Hint (unrated)', typed: { name: 'hint' } },
      { id: makeButtonId('resign', id), label: 'Resign', typed: { name: 'resign' }, style: 'danger' },
    ),
    note([unratedWords(game), isNew && hiderWords(setup)].filter(Boolean).join(' '), [
      'The balls are already placed. Their seal: ',
      { code: commitmentOf(setup) },
    ]),
  ]);
}
