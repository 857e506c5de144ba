import type { Board } from '../../rules/board.js';
import { rulesOf } from '../../rules/board.js';
import { ballsLeft } from '../../rules/position.js';
import type { Turn } from '../../rules/search.js';
import { boardOptions, boardSize, hidingWords, ruleWords, valueDigits } from '../../ui/board.js';
import { makeButtonId } from '../../ui/buttons.js';
import { type Button, buttons, type Card, card, note, text } from '../../ui/card.js';
import { amount, price } from '../../ui/format.js';
import { placementBlocks } from '../../ui/placement.js';
import { paidWords } from '../../ui/search.js';
import type { HideoutView } from './view.js';

/** Ten times what a computed solution may be out by. */
const SAME_AS_VALUE = 1e-6;

function againButton({ id, board }: HideoutView): Button {
  const typed = { name: 'hide', options: boardOptions(board) };
  return { id: makeButtonId('hideagain', id), label: 'Hide again', typed, style: 'primary' };
}

function storyLine(board: Board, { before, box, foundBall, after }: Turn, index: number): string {
  const opening =
    before.found[box] > 0
      ? `She tries box ${box + 1} again`
      : `${index === 0 ? 'She starts at' : 'On to'} box ${box + 1}`;
  const ball = ballsLeft(board, after) === 0 && board.k > 1 ? 'the last ball!' : 'a ball!';
  return `${foundBall ? '⚽' : '✖️'} ${opening}, for ${price(rulesOf(board).price(before, box))}: ${foundBall ? ball : 'nothing.'}`;
}

function huntCard(
  hideout: HideoutView,
  { hiding, search, expected, searcher }: NonNullable<HideoutView['hunt']>,
): Card {
  const { board, value } = hideout;

  const isSound = expected >= value * (1 - SAME_AS_VALUE);
  const average = valueDigits({ board, value: isSound ? value : expected });
  const gift = value - expected < 0.005 ? 'a little' : amount(value - expected);
  const lesson = isSound
    ? 'That is the value: your hiding is as good as any.'
    : `That gives away ${gift}: the best hidings reach the value.`;
  const blocks = [
    text(`You hid in ${hidingWords(hiding)}.`),
    text(...search.turns.map((turn, index) => storyLine(board, turn, index))),
    text(
      [{ bold: `She ${paidWords(search)}` }, ` · the game’s value is ${valueDigits(hideout)}`],
      ['Without luck, she averages ', { bold: average }, ` against this hiding. ${lesson}`],
    ),
    buttons(againButton(hideout)),
    note(`She played ${searcher}, and saw only what she opened. Higher is better for you.`),
  ];
  return card('The Searcher’s hunt', blocks, isSound ? 'good' : 'neutral');
}

export function hideoutCard(hideout: HideoutView): Card {
  const { id, board, draft, hunt, status } = hideout;
  if (hunt) return huntCard(hideout, hunt);
  if (status === 'resigned') return card('Hiding called off', [text('Nothing counts.'), buttons(againButton(hideout))]);
  const task = 'Place the balls. Then the best Searcher there is goes looking. Make her pay as much as you can.';
  return card(`Hide ${boardSize(board)}`, [
    text([task, ...ruleWords(board)].join(' ').replace('your regret', 'her regret')),
    ...placementBlocks(board, draft, 'place', id),
  ]);
}
