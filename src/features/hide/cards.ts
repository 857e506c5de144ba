import { ballBoxes, besideValue, boardOptions, briefRules, hiderGoal, valueDigits } from '../../ui/board.js';
import { makeButtonId } from '../../ui/buttons.js';
import { type Button, buttons, type Card, card, note, text } from '../../ui/card.js';
import { amount } from '../../ui/format.js';
import { placementBlocks } from '../../ui/placement.js';
import { paidWords, routeWords } from '../../ui/search.js';
import { isPlayedByBounds } from '../../workers/solver-sizes.js';
import type { HideoutView } from './view.js';

/** Ten times what a computed solution may be out by. */
const SAME_AS_VALUE = 1e-6;

type Hunt = NonNullable<HideoutView['hunt']>;

function againButton({ id, board }: HideoutView): Button {
  const typed = { name: 'hide', options: boardOptions(board) };
  return { id: makeButtonId('hideagain', id), label: 'Hide again', typed, style: 'primary' };
}

function verdictOf({ value }: HideoutView, { expected, isNearBest }: Hunt, isSound: boolean): string {
  if (isNearBest) return 'The hunt is over';
  if (isSound) return 'Hidden as well as can be';
  return `That hiding gives away ${value - expected < 0.005 ? 'a little' : amount(value - expected)}`;
}

function huntCard(hideout: HideoutView, hunt: Hunt): Card {
  const { board, value, upper } = hideout;
  const { hiding, search, expected, searcher, isNearBest } = hunt;
  const isSound = expected >= value * (1 - SAME_AS_VALUE);
  const isValue = isSound && upper === undefined && !isNearBest;
  const average = valueDigits({ board, value: isValue ? value : expected });
  const blocks = [
    text(
      [{ bold: `She ${paidWords(search)}` }, besideValue(hideout)],
      ['Against ', { bold: ballBoxes(hiding) }, ' she averages ', { bold: average }, ', luck aside.'],
    ),
    text(routeWords(search)),
    note(isNearBest ? 'This board is too large for the best Searcher.' : `She played ${searcher}.`),
    buttons(againButton(hideout)),
  ];
  return card(verdictOf(hideout, hunt, isSound), blocks, isSound ? 'good' : 'neutral');
}

export function hideoutCard(hideout: HideoutView): Card {
  const { id, board, draft, hunt, status } = hideout;
  if (hunt) return huntCard(hideout, hunt);
  if (status === 'resigned') return card('Hiding called off', [text('Nothing counts.'), buttons(againButton(hideout))]);
  return card(`Hide from ${isPlayedByBounds(board) ? 'a strong' : 'the best'} Searcher`, [
    text([`Make her ${hiderGoal(board)}.`, ...briefRules(board)].join(' ')),
    ...placementBlocks(board, draft, 'place', id),
  ]);
}
