// The part of a board that shows its Hider's odds.

import { sum } from '../common/vectors.js';
import { isStillPossible } from '../rules/position.js';
import type { WeightedHiding } from '../solver/odds.js';
import { ballBoxes } from '../ui/board.js';
import { type Block, type Line, text } from '../ui/card.js';
import { chance } from '../ui/format.js';
import type { GameView } from './view.js';

/** A newcomer gets more words, and sees hidings struck out. For anyone else they go. */
export function oddsBlock({ odds, search: { board, position }, early, coach }: GameView): Block | undefined {
  if (!odds) return undefined;
  const possible = odds.filter(({ hiding }) => isStillPossible(hiding, position));
  const total = sum(possible.map(({ probability }) => probability));
  const share = ({ probability }: WeightedHiding): string => chance(probability / total);
  const noun = board.k === 1 ? 'box' : 'boxes';
  if (early || coach) {
    const line = (entry: WeightedHiding): Line => {
      const boxes = `${noun} ${ballBoxes(entry.hiding)}`;
      return possible.includes(entry) ? [{ bold: share(entry) }, ` ${boxes}`] : [{ struck: boxes }, ' ruled out'];
    };
    return text(board.k === 1 ? 'Where the ball is:' : 'Where the balls are:', ...odds.map(line));
  }
  if (odds.every(({ probability }) => probability === odds[0].probability)) {
    return text('Possible boxes:', ...possible.map(({ hiding }) => [{ bold: ballBoxes(hiding) }]));
  }
  return text(
    `Hidden in ${noun}:`,
    ...possible.map((entry) => [{ bold: ballBoxes(entry.hiding) }, ` (${share(entry)})`]),
  );
}
