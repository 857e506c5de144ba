// What everyone in the channel may see of a duel that is not over: never a hiding, a move or a score.
import { type Duel, type Duellist, otherSeat, type Seat } from '../game/duel.js';
import { boardWords, lookRule, payoffRule } from '../ui/board.js';
import { makeButtonId } from '../ui/buttons.js';
import { type Button, buttons, type Card, card, type Line, note, type Span, text } from '../ui/card.js';
import { shortName } from '../ui/format.js';

export function duellistName({ sides }: Duel, seat: Seat): string {
  const { player } = sides[seat];
  return player ? shortName(player.name) : 'A former player';
}

export function mentionOf(player: Duellist | undefined, otherwise: string): Span {
  return player ? { mention: { id: player.id, name: shortName(player.name) } } : otherwise;
}

/** “bob’s deadline: …”, or without a name the reader's own. */
export function deadlineLine({ deadline, status }: Duel, due?: string): Line | undefined {
  const words = status === 'offered' ? 'Expires' : due ? `${due}’s deadline` : 'Your deadline to move';
  return deadline === undefined ? undefined : [`${words}: `, { time: deadline }];
}

function rulesOf({ board }: Duel): string {
  const goal = `Both hide in secret, each searches the other’s hiding, and the lower ${board.payoff} wins.`;
  return [goal, lookRule(board), payoffRule(board)].filter(Boolean).join(' ');
}

function sideButton({ id }: Duel): Button {
  const typed = { name: 'resume', subject: ['which', 'duel'] as const };
  return { id: makeButtonId('side', id), label: 'Play my side', typed, style: 'primary' };
}

export function challengeCard(duel: Duel): Card {
  const invited = duel.sides[1].player;
  return card('A duel!', [
    text([
      { bold: duellistName(duel, 0) },
      ' challenges ',
      mentionOf(invited, 'anyone'),
      `: ${boardWords(duel.board)}.`,
    ]),
    text(rulesOf(duel)),
    buttons(
      { id: makeButtonId('accept', duel.id), label: 'Accept', typed: { name: 'accept' }, style: 'primary' },
      { id: makeButtonId('decline', duel.id), label: invited ? 'Decline' : 'Withdraw', typed: { name: 'decline' } },
    ),
    note(deadlineLine(duel)),
  ]);
}

export function underWayCard(duel: Duel): Card {
  return card('The duel is on', [
    text([
      mentionOf(duel.sides[0].player, ''),
      ' against ',
      { bold: duellistName(duel, 1) },
      `: ${boardWords(duel.board)}.`,
    ]),
    text(rulesOf(duel)),
    buttons(sideButton(duel)),
    note('Your side is shown only to you. A duel left for a day is lost by whoever left it.'),
  ]);
}

export function acceptedCard(duel: Duel): Card {
  return card('Your move', [
    text([
      mentionOf(duel.sides[0].player, ''),
      ': ',
      { bold: duellistName(duel, 1) },
      ' has accepted. Now choose where to hide.',
    ]),
    buttons(sideButton(duel)),
  ]);
}

/** Tells the other player, who cannot see the private message in which `seat` has just hidden. */
export function nudgeCard(duel: Duel, seat: Seat): Card {
  const other = duel.sides[otherSeat(seat)];
  const task = other.sealed ? 'You can search now.' : 'Now hide yours.';
  return card('Your move', [
    text([mentionOf(other.player, ''), ': ', { bold: duellistName(duel, seat) }, ` has hidden the balls. ${task}`]),
    buttons(sideButton(duel)),
    note(deadlineLine(duel, duellistName(duel, otherSeat(seat)))),
  ]);
}
