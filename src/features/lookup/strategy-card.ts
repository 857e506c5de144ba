import type { Strategy } from '../../solver/reports/strategy.js';
import { boardSize } from '../../ui/board.js';
import { buttons, type Card, card, note, text } from '../../ui/card.js';
import { gameWords, playButton } from './board-words.js';
import { exploreLine } from './explore-link.js';
import { hiderLines } from './hider-words.js';
import { searcherLines } from './searcher-words.js';
import { equalizingWords, methodWords, valueLine } from './value-card.js';

export function strategyCard(strategy: Strategy, publicUrl?: string): Card {
  const { report, outline } = strategy;
  const { board, order } = report;
  const hasChoices = outline.possible > 1;
  return card(`Best play for ${boardSize(board)}`, [
    text(valueLine(report), gameWords(board, order)),
    text([{ bold: 'How to hide' }], ...hiderLines(strategy)),
    hasChoices && text(equalizingWords(report)),
    text([{ bold: 'How to search' }], ...searcherLines(strategy), exploreLine(report, publicUrl)),
    note(hasChoices && 'Both sides draw lots with these odds, so that neither can be outguessed.', methodWords(report)),
    buttons(playButton('Search this board', 'start', board, order), playButton('Hide on it', 'hide', board, order)),
  ]);
}
