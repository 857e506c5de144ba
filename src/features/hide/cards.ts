import { isPlain } from '../../rules/board.js';
import { SAME_AS_VALUE } from '../../solver/solution.js';
import { boardOptions, briefRules, hiddenBoard, placementBlocks, scoringOf, valueAmount } from '../../ui/board.js';
import { type Button, buttons, type Card, card, makeButtonId, note, text } from '../../ui/card.js';
import { paidValues, routeSigns } from '../../ui/search.js';
import { amount } from '../../words/figures.js';
import { sentences, t } from '../../words/words.js';
import type { HideoutView } from './hideout.js';

type Hunt = NonNullable<HideoutView['hunt']>;

function againButton({ id, board }: HideoutView): Button {
  const typed = { name: 'hide', options: boardOptions(board) };
  return { id: makeButtonId('hideagain', id), label: t('hide.again'), typed, style: 'primary' };
}

function huntCard(hideout: HideoutView, { hiding, search, expected, isNearBest }: Hunt): Card {
  const { board, value } = hideout;
  const isSound = expected >= value * (1 - SAME_AS_VALUE);
  const title = isNearBest
    ? t('hide.over')
    : isSound
      ? t('hide.sound')
      : t('hide.unsound', { amount: amount(value - expected) });
  const paid = t('hide.her-payoff', paidValues(search));
  const blocks = [
    text(
      t('result.beside-value', { paid, value: valueAmount(hideout) }),
      t('hide.average', { average: amount(expected) }),
    ),
    hiddenBoard(board, hiding, search.position),
    note(routeSigns(search), isNearBest && t('hide.near-best')),
    buttons(againButton(hideout)),
  ];
  return card(title, blocks, isSound ? 'good' : 'neutral');
}

export function hideoutCard(hideout: HideoutView): Card {
  const { id, board, draft, hunt, status, upper } = hideout;
  if (hunt) return huntCard(hideout, hunt);
  if (status === 'resigned')
    return card(t('hide.called-off'), [text(t('hide.nothing-counts')), buttons(againButton(hideout))]);
  const goal = t('hide.goal', { scoring: scoringOf(board) });
  return card(t('hide.placing', { isBest: upper === undefined || !isPlain(board) }), [
    text(sentences(goal, ...briefRules(board))),
    ...placementBlocks(board, draft, 'place', id),
  ]);
}
