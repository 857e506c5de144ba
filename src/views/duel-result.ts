import { type Duel, type Outcome, otherSeat, SEATS, type Seat, searchOf, stageOf } from '../game/duel.js';
import { payoffAt } from '../rules/position.js';
import { boardWords, hidingWords, payoffWords, proofBlock, routeWords, valueDigits } from '../ui/board.js';
import { commandButton, makeButtonId } from '../ui/buttons.js';
import { type Block, buttons, type Card, card, type Line, note, text } from '../ui/card.js';
import { price, signedAmount } from '../ui/format.js';
import { duellistName, mentionOf } from './duel.js';

function unplayedWords(duel: Duel, how: Outcome['how']): string {
  if (how === 'declined') return `${duellistName(duel, 1)} declined.`;
  return how === 'withdrawn' ? `${duellistName(duel, 0)} withdrew it.` : 'Nobody accepted within a day.';
}

function headline(duel: Duel, { how, winner }: Outcome): Line {
  const mention = (seat: Seat): Line[number] => mentionOf(duel.sides[seat].player, duellistName(duel, seat));
  if (winner === undefined) {
    return [
      mention(0),
      ' and ',
      mention(1),
      how === 'searched' ? ' drew.' : ' both left it for a day. No rating changes.',
    ];
  }
  const ending = how === 'resigned' ? ', who resigned.' : how === 'left' ? ', who left it for a day.' : '.';
  return [mention(winner), ' beat ', mention(otherSeat(winner)), ending];
}

function sideBlock(duel: Duel, seat: Seat, { ratings }: Outcome): Block {
  const { board, sides } = duel;
  const { moves, sealed } = sides[seat];
  const target = sides[otherSeat(seat)].sealed;
  const name = duellistName(duel, seat);
  const payoff = payoffWords(board, price(payoffAt(board, searchOf(duel, seat))));
  const rating = ratings?.[seat];
  return text(
    stageOf(duel, seat) === 'done'
      ? [{ bold: `${name} ${payoff}` }, ` · the game’s value is ${valueDigits(duel)}`]
      : [{ bold: name }, ' did not finish a search'],
    target && routeWords(board, target.hiding, moves),
    sealed && `Hid in ${hidingWords(sealed.hiding)}`,
    rating && `Rating ${rating.after} (${signedAmount(rating.after - rating.before)})`,
  );
}

export function duelResultCard(duel: Duel, outcome: Outcome): Card {
  const { how, winner } = outcome;
  if (how === 'declined' || how === 'withdrawn' || how === 'expired') {
    const again = commandButton('Start a duel', { name: 'duel' });
    return card(`Challenge ${how}`, [text(unplayedWords(duel, how)), buttons(again)]);
  }
  const sealed = duel.sides.flatMap((side) => side.sealed ?? []);
  const typed = { name: 'rematch' };
  const drawn = how === 'searched' ? 'The duel is a draw' : 'The duel was abandoned';
  const blocks = [
    text(headline(duel, outcome), `${boardWords(duel.board)}.`),
    ...SEATS.map((seat) => sideBlock(duel, seat, outcome)),
    sealed.length > 0 && note('To check that no ball moved, these print the seals:'),
    sealed.length > 0 && proofBlock(...sealed),
    buttons({ id: makeButtonId('rematch', duel.id), label: 'Rematch', typed, style: 'primary' }),
  ];
  return card(winner === undefined ? drawn : `${duellistName(duel, winner)} wins the duel`, blocks, 'good');
}

/** Replaces the private message in which the last move was made. */
export function duelOverCard(): Card {
  return card('The duel is over', [text('The result is in the channel.')]);
}
