import { boardWords, hidingWords, valueDigits } from '../../ui/board.js';
import { commandButton, makeButtonId } from '../../ui/buttons.js';
import { type Block, buttons, type Card, card, type Line, note, text } from '../../ui/card.js';
import { signedAmount } from '../../ui/format.js';
import { drawsLine, paidWords, proofBlock, routeWords } from '../../ui/search.js';
import { duellistName, mentionOf } from './public-cards.js';
import type { Seat } from './seats.js';
import { otherSeat, SEATS } from './seats.js';
import type { DuelEnd, DuelView } from './view.js';

function unplayedWords(duel: DuelView, how: DuelEnd['how']): string {
  if (how === 'declined') return `${duellistName(duel, 1)} declined.`;
  return how === 'withdrawn' ? `${duellistName(duel, 0)} withdrew it.` : 'Nobody accepted within a day.';
}

function headline(duel: DuelView, { how, winner }: DuelEnd): Line {
  const mention = (seat: Seat): Line[number] => mentionOf(duel.players[seat], duellistName(duel, seat));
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

function sideBlock(duel: DuelView, seat: Seat, { sides, ratings, value, upper }: DuelEnd): Block {
  const { stage, search, sealed } = sides[seat];
  const name = duellistName(duel, seat);
  const rating = ratings?.[seat];
  return text(
    stage === 'done'
      ? [
          { bold: `${name} ${paidWords(search)}` },
          ` · the game’s value is ${valueDigits({ board: duel.board, value, upper })}`,
        ]
      : [{ bold: name }, ' did not finish a search'],
    routeWords(search),
    sealed && `Hid in ${hidingWords(sealed.hiding)}`,
    rating && `Rating ${rating.after} (${signedAmount(rating.after - rating.before)})`,
  );
}

export function duelResultCard(duel: DuelView, outcome: DuelEnd): Card {
  const { how, winner } = outcome;
  if (how === 'declined' || how === 'withdrawn' || how === 'expired') {
    const again = commandButton('Start a duel', { name: 'duel' });
    return card(`Challenge ${how}`, [text(unplayedWords(duel, how)), buttons(again)]);
  }
  const sealed = outcome.sides.flatMap((side) => side.sealed ?? []);
  const typed = { name: 'rematch' };
  const drawn = how === 'searched' ? 'The duel is a draw' : 'The duel was abandoned';
  const blocks = [
    text(headline(duel, outcome), `${boardWords(duel.board)}.`),
    ...SEATS.map((seat) => sideBlock(duel, seat, outcome)),
    sealed.length > 0 && note(drawsLine(duel.board), 'To check that no ball moved, these print the seals:'),
    sealed.length > 0 && proofBlock(...sealed),
    buttons({ id: makeButtonId('rematch', duel.id), label: 'Rematch', typed, style: 'primary' }),
  ];
  return card(winner === undefined ? drawn : `${duellistName(duel, winner)} wins the duel`, blocks, 'good');
}

/** Replaces the private message in which the last move was made. */
export function duelOverCard(): Card {
  return card('The duel is over', [text('The result is in the channel.')]);
}
