import { briefRules } from '../../ui/board.js';
import { makeButtonId } from '../../ui/buttons.js';
import type { Button, Card } from '../../ui/card.js';
import { buttons, card, note, text } from '../../ui/card.js';
import { placementBlocks } from '../../ui/placement.js';
import { sealMark, verifyButton } from '../../ui/proof.js';
import { boxButtons, boxesBlock, paidWords, statusLine, taskWords } from '../../ui/search.js';
import { deadlineLine, duellistName } from './public-cards.js';
import { otherSeat } from './seats.js';
import type { DuelView, SideView } from './view.js';

function giveUpButton({ id }: DuelView): Button {
  return { id: makeButtonId('duelresign', id), label: 'Resign', typed: { name: 'resign' } };
}

function hidingCard(duel: DuelView, { draft }: SideView, rival: string): Card {
  const { id, board } = duel;
  return card(`Duel: hide from ${rival}`, [
    text(briefRules(board).join(' ')),
    ...placementBlocks(board, draft, 'duelplace', id),
    buttons(giveUpButton(duel)),
    note(deadlineLine(duel)),
  ]);
}

function searchingCard(duel: DuelView, { search, commitment = '' }: SideView, rival: string): Card {
  return card(`Duel: ${taskWords(search)}`, [
    text(`Hidden by ${rival}.`, statusLine(search)),
    boxesBlock(search),
    boxButtons(search, 'duelopen', duel.id),
    buttons(giveUpButton(duel), verifyButton('duel', duel.id)),
    note([...sealMark(commitment), ' ', ...(deadlineLine(duel) ?? [])]),
  ]);
}

export function sideCard(duel: DuelView, own: SideView): Card {
  const rival = duellistName(duel, otherSeat(own.seat));
  if (own.stage === 'hiding') return hidingCard(duel, own, rival);
  if (own.stage === 'searching') return searchingCard(duel, own, rival);
  const [title, news] =
    own.stage === 'waiting'
      ? ['Duel: your hiding is sealed', `You can search once ${rival} has hidden too.`]
      : ['Duel: your search is done', `You ${paidWords(own.search)}. The result comes when ${rival} has finished.`];
  const check: Button = { id: makeButtonId('side', duel.id, 'here'), label: 'Check again', typed: { name: 'resume' } };
  return card(title, [text(news), buttons(check), note(deadlineLine(duel, rival))]);
}
