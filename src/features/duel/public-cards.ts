import { boardWords, ruleWords } from '../../ui/board.js';
import { makeButtonId } from '../../ui/buttons.js';
import type { Person } from '../../ui/card.js';
import { type Button, buttons, type Card, card, type Line, note, type Span, text } from '../../ui/card.js';
import { shortName } from '../../ui/format.js';
import type { Seat } from './seats.js';
import { otherSeat } from './seats.js';
import type { DuelView } from './view.js';

export function duellistName({ players }: DuelView, seat: Seat): string {
  const player = players[seat];
  return player ? shortName(player.name) : 'A former player';
}

export function mentionOf(player: Person | undefined, otherwise: string): Span {
  return player ? { mention: { id: player.id, name: shortName(player.name) } } : otherwise;
}

/** “bob’s deadline: …”, or without a name the reader's own. */
export function deadlineLine({ deadline, status }: DuelView, due?: string): Line | undefined {
  const words = status === 'offered' ? 'Expires' : due ? `${due}’s deadline` : 'Deadline';
  return deadline === undefined ? undefined : [`${words}: `, { time: deadline }];
}

function duelRules({ board }: DuelView): string {
  const winner = board.budget === undefined ? `the lower ${board.payoff}` : 'whoever finds more balls';
  const goal = `Both hide in secret, each searches the other’s hiding, and ${winner} wins.`;
  return [goal, ...ruleWords(board)].join(' ');
}

function sideButton({ id }: DuelView): Button {
  const typed = { name: 'resume', subject: ['which', 'duel'] as const };
  return { id: makeButtonId('side', id), label: 'Play my side', typed, style: 'primary' };
}

export function challengeCard(duel: DuelView): Card {
  const invited = duel.players[1];
  return card('A duel!', [
    text([
      { bold: duellistName(duel, 0) },
      ' challenges ',
      mentionOf(invited, 'anyone'),
      `: ${boardWords(duel.board)}.`,
    ]),
    text(duelRules(duel)),
    buttons(
      { id: makeButtonId('accept', duel.id), label: 'Accept', typed: { name: 'accept' }, style: 'primary' },
      { id: makeButtonId('decline', duel.id), label: invited ? 'Decline' : 'Withdraw', typed: { name: 'decline' } },
    ),
    note(deadlineLine(duel)),
  ]);
}

export function underWayCard(duel: DuelView): Card {
  return card('The duel is on', [
    text([
      mentionOf(duel.players[0], ''),
      ' against ',
      { bold: duellistName(duel, 1) },
      `: ${boardWords(duel.board)}.`,
    ]),
    text(duelRules(duel)),
    buttons(sideButton(duel)),
    note('Your side is shown only to you. A duel left for a day is lost by whoever left it.'),
  ]);
}

export function acceptedCard(duel: DuelView): Card {
  return card('Your move', [
    text([
      mentionOf(duel.players[0], ''),
      ': ',
      { bold: duellistName(duel, 1) },
      ' has accepted. Now choose where to hide.',
    ]),
    buttons(sideButton(duel)),
  ]);
}

/** Tells the other player, who cannot see the private message in which `seat` has just hidden. */
export function nudgeCard(duel: DuelView, seat: Seat): Card {
  const other = otherSeat(seat);
  const task = duel.haveHidden[other] ? 'You can search now.' : 'Now hide yours.';
  return card('Your move', [
    text([
      mentionOf(duel.players[other], ''),
      ': ',
      { bold: duellistName(duel, seat) },
      ` has hidden the balls. ${task}`,
    ]),
    buttons(sideButton(duel)),
    note(deadlineLine(duel, duellistName(duel, other))),
  ]);
}

export function waitingWords(rival: Person | undefined, stage: 'offered' | 'waiting' | 'done'): string {
  const name = rival ? shortName(rival.name) : 'someone';
  if (stage === 'offered') return `Your challenge is waiting for ${name} to accept.`;
  return `Your duel is waiting for ${name} to ${stage === 'waiting' ? 'hide' : 'finish'}.`;
}
