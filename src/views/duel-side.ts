// One player's private view of a duel in play. It holds nothing of the other's hiding or search.

import { type Duel, otherSeat, type Seat, searchOf, stageOf } from '../game/duel.js';
import { payoffAt } from '../rules/position.js';
import { commitmentOf } from '../rules/seal.js';
import {
  boardSize,
  boxButtons,
  boxLines,
  lastMoveWords,
  lookRule,
  payoffWords,
  progressLine,
  searchRules,
} from '../ui/board.js';
import { makeButtonId } from '../ui/buttons.js';
import { type Button, buttons, type Card, card, note, text } from '../ui/card.js';
import { price } from '../ui/format.js';
import { placementBlocks } from '../ui/placement.js';
import { deadlineLine, duellistName } from './duel.js';

function resignButton({ id }: Duel): Button {
  return { id: makeButtonId('duelresign', id), label: 'Resign', typed: { name: 'resign' }, style: 'danger' };
}

function hidingCard(duel: Duel, seat: Seat, rival: string): Card {
  const { id, board } = duel;
  const { draft } = duel.sides[seat];
  return card(`Duel: hide ${boardSize(board)}`, [
    text(['Make ', { bold: rival }, ` pay as much as you can. ${lookRule(board)}`]),
    ...placementBlocks(board, draft, (step) => makeButtonId('duelplace', id, draft.edits, step)),
    buttons(resignButton(duel)),
    note(deadlineLine(duel)),
  ]);
}

function searchingCard(duel: Duel, seat: Seat, rival: string): Card {
  const { id, board, sides } = duel;
  const { moves } = sides[seat];
  const target = sides[otherSeat(seat)].sealed;
  const position = searchOf(duel, seat);
  return card(`Duel: find ${boardSize(board)}`, [
    text([{ bold: `${rival} hid them. ` }, lastMoveWords(position, moves) ?? searchRules(board)]),
    text(...boxLines(board, position)),
    moves.length > 0 && text(progressLine(board, position)),
    buttons(...boxButtons(board, position, (box) => makeButtonId('duelopen', id, moves.length, box))),
    buttons(resignButton(duel)),
    note(deadlineLine(duel), target && ['The balls are already placed. Their seal: ', { code: commitmentOf(target) }]),
  ]);
}

function waitingCard(duel: Duel, rival: string, title: string, news: string): Card {
  const check: Button = { id: makeButtonId('side', duel.id, 'here'), label: 'Check again', typed: { name: 'resume' } };
  return card(title, [text(news), buttons(check), note(deadlineLine(duel, rival))]);
}

export function sideCard(duel: Duel, seat: Seat): Card {
  const rival = duellistName(duel, otherSeat(seat));
  switch (stageOf(duel, seat)) {
    case 'hiding':
      return hidingCard(duel, seat, rival);
    case 'waiting':
      return waitingCard(duel, rival, 'Duel: your hiding is sealed', `You can search once ${rival} has hidden too.`);
    case 'searching':
      return searchingCard(duel, seat, rival);
    case 'done': {
      const payoff = payoffWords(duel.board, price(payoffAt(duel.board, searchOf(duel, seat))));
      return waitingCard(
        duel,
        rival,
        'Duel: your search is done',
        `You ${payoff}. The result comes when ${rival} has finished.`,
      );
    }
  }
}
