import { valueDigits } from '../../ui/board.js';
import { commandButton, makeButtonId } from '../../ui/buttons.js';
import { type Block, buttons, type Card, card, type Line, note, text } from '../../ui/card.js';
import { signedAmount } from '../../ui/format.js';
import { verifyButton } from '../../ui/proof.js';
import { paidWords, routeWords } from '../../ui/search.js';
import { duellistName, mentionOf } from './public-cards.js';
import type { Seat } from './seats.js';
import { otherSeat, SEATS } from './seats.js';
import type { DuelEnd, DuelView } from './view.js';

function unplayedWords(duel: DuelView, how: DuelEnd['how']): string {
  if (how === 'declined') return `${duellistName(duel, 1)} declined.`;
  return how === 'withdrawn'
    ? `${duellistName(duel, 0)} withdrew it.`
    : `Nobody took up ${duellistName(duel, 0)}’s challenge within a day.`;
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

function sideBlock(duel: DuelView, seat: Seat, { sides, ratings }: DuelEnd): Block {
  const { stage, search } = sides[seat];
  const name = duellistName(duel, seat);
  const rating = ratings?.[seat];
  return text(
    [
      { bold: stage === 'done' ? `${name} ${paidWords(search)}.` : `${name} did not finish.` },
      rating ? ` Rating ${rating.after} (${signedAmount(rating.after - rating.before)})` : '',
    ],
    routeWords(search),
  );
}

export function duelResultCard(duel: DuelView, outcome: DuelEnd): Card {
  const { how, winner } = outcome;
  if (how === 'declined' || how === 'withdrawn' || how === 'expired') {
    const again = commandButton('Start a duel', { name: 'duel' });
    return card(`Challenge ${how}`, [text(unplayedWords(duel, how)), buttons(again)]);
  }
  const drawn = how === 'searched' ? '🤝 A draw' : 'Duel abandoned';
  const blocks = [
    text(headline(duel, outcome)),
    ...SEATS.map((seat) => sideBlock(duel, seat, outcome)),
    note(`The game’s value is ${valueDigits({ board: duel.board, value: outcome.value, upper: outcome.upper })}.`),
    buttons(outcome.sides.some(({ sealed }) => sealed) && verifyButton('duel', duel.id), {
      id: makeButtonId('rematch', duel.id),
      label: 'Rematch',
      typed: { name: 'rematch' },
      style: 'primary',
    }),
  ];
  return card(winner === undefined ? drawn : `🏆 ${duellistName(duel, winner)} wins`, blocks, 'good');
}

/** Replaces the private message in which the last move was made. */
export function duelOverCard(): Card {
  return card('The duel is over', [text('The result is in the channel.')]);
}
