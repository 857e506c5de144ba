import type { Board } from '../../rules/board.js';
import { rulesOf } from '../../rules/board.js';
import { ballsLeft, wastedLooks } from '../../rules/position.js';
import type { Turn } from '../../rules/search.js';
import { boardOptions, boardSize, hiderGoal, hidingWords, ruleWords, valueDigits } from '../../ui/board.js';
import { makeButtonId } from '../../ui/buttons.js';
import { type Button, buttons, type Card, card, note, text } from '../../ui/card.js';
import { amount, price } from '../../ui/format.js';
import { placementBlocks } from '../../ui/placement.js';
import { paidWords, type SearchView } from '../../ui/search.js';
import { isPlayedByBounds } from '../../workers/solver-sizes.js';
import type { HideoutView } from './view.js';

/** Ten times what a computed solution may be out by. */
const SAME_AS_VALUE = 1e-6;
const MOST_TURNS_TOLD = 30;

type Hunt = NonNullable<HideoutView['hunt']>;

function againButton({ id, board }: HideoutView): Button {
  const typed = { name: 'hide', options: boardOptions(board) };
  return { id: makeButtonId('hideagain', id), label: 'Hide again', typed, style: 'primary' };
}

function storyLine(board: Board, { before, box, foundBall, after }: Turn, index: number): string {
  const opening =
    before.found[box] + wastedLooks(before, box) > 0
      ? `She tries box ${box + 1} again`
      : `${index === 0 ? 'She starts at' : 'On to'} box ${box + 1}`;
  const ball = ballsLeft(board, after) === 0 && board.k > 1 ? 'the last ball!' : 'a ball!';
  return `${foundBall ? '⚽' : '✖️'} ${opening}, for ${price(rulesOf(board).price(before, box))}: ${foundBall ? ball : 'nothing.'}`;
}

function storyLines({ board, turns }: SearchView): string[] {
  const lines = turns.map((turn, index) => storyLine(board, turn, index));
  const skipped = lines.length - MOST_TURNS_TOLD;
  return skipped > 1 ? lines.toSpliced(MOST_TURNS_TOLD / 2, skipped, `… ${skipped} more looks …`) : lines;
}

function lessonWords({ value, upper }: HideoutView, { expected, isNearBest }: Hunt, isSound: boolean): string {
  if (isNearBest) return 'The board is too large for the best Searcher, so a good hiding can beat the value.';
  if (isSound) return `That is ${upper === undefined ? '' : 'about '}the value: your hiding is as good as any.`;
  const gift = value - expected < 0.005 ? 'a little' : amount(value - expected);
  return `That gives away ${gift}: the best hidings reach the value.`;
}

function huntCard(hideout: HideoutView, hunt: Hunt): Card {
  const { board, value, upper } = hideout;
  const { hiding, search, expected, searcher, isNearBest } = hunt;
  const isSound = expected >= value * (1 - SAME_AS_VALUE);
  const isValue = isSound && upper === undefined && !isNearBest;
  const average = valueDigits({ board, value: isValue ? value : expected });
  const blocks = [
    text(`You hid in ${hidingWords(hiding)}.`),
    text(...storyLines(search)),
    text(
      [{ bold: `She ${paidWords(search)}` }, ` · the game’s value is ${valueDigits(hideout)}`],
      [
        'Without luck, she averages ',
        { bold: average },
        ` against this hiding. ${lessonWords(hideout, hunt, isSound)}`,
      ],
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
  const who = isPlayedByBounds(board) ? 'a strong Searcher' : 'the best Searcher there is';
  const task = `Place the balls. Then ${who} goes looking. Make her ${hiderGoal(board)}.`;
  return card(`Hide ${boardSize(board)}`, [
    text([task, ...ruleWords(board)].join(' ').replace('your regret', 'her regret')),
    ...placementBlocks(board, draft, 'place', id),
  ]);
}
