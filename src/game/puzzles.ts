// What rated puzzles, practice and contests share.

import type { Services } from '../engine/feature.js';
import { parseWhole } from '../engine/parsing/numbers.js';
import type { OptionSpec } from '../engine/request.js';
import { LEVELS, type PuzzleOrder, type RatedPuzzle } from '../hiders/puzzles.js';
import type { Theme } from '../hiders/themes.js';
import type { Button, Extras } from '../ui/card.js';
import { type Maybe, t, type Words } from '../words/words.js';
import type { EndedGame } from './game.js';
import { wrongMoves } from './result-card.js';

export interface ReadyPuzzle extends RatedPuzzle {
  readonly value: number;
}

/** The seed fixes it. */
export async function makePuzzle(
  { analyst, solver }: Services,
  order: PuzzleOrder,
  seed: string,
  asker: string,
): Promise<ReadyPuzzle> {
  const drawn = await analyst.run('drawPuzzle', { ...order, seed }, asker);
  return { ...drawn, value: (await solver.solve(drawn.board, asker)).value };
}

export const LEVEL_OPTION: OptionSpec = {
  name: 'level',
  type: 'integer',
  description: t('play.option.level', { most: LEVELS.length }),
};

export function parseLevel(typed: string): number {
  return parseWhole(typed, 1, LEVELS.length, t('play.no-such-level', { most: LEVELS.length }));
}

/** A hint is a miss, or a player could take one whenever a puzzle turned hard. */
export function isSolved({ status, hintedAt, result }: EndedGame): boolean {
  return status === 'finished' && hintedAt === undefined && result.mistakes === 0;
}

export function themeWords(theme: Theme): Words {
  return t(`play.theme.${theme}`);
}

/** Solved or missed, with the theme before the mode's own `line`. */
export function puzzleExtras(game: EndedGame, line: Maybe<Words>, ...buttons: Button[]): Extras {
  const { status, hintedAt, result, setup } = game;
  const missed = hintedAt === undefined ? t('play.missed', { wrong: wrongMoves(result) }) : t('play.missed-by-hint');
  return {
    title: isSolved(game) ? t('play.solved') : status === 'finished' ? missed : undefined,
    tone: isSolved(game) ? 'good' : 'warning',
    lines: [setup.theme && t('play.theme', { theme: themeWords(setup.theme) }), line],
    buttons,
  };
}
