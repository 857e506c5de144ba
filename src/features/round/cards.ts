import type { CommandLine } from '../../common/command-line.js';
import type { Board } from '../../rules/board.js';
import type { Draft } from '../../rules/draft.js';
import type { Hiding } from '../../rules/position.js';
import { boardWords, briefRules, hiderGoal, hidingWords } from '../../ui/board.js';
import { makeButtonId } from '../../ui/buttons.js';
import { type Button, buttons, type Card, card, note, text } from '../../ui/card.js';
import { capitalized, count, shortName } from '../../ui/format.js';
import { placementBlocks } from '../../ui/placement.js';
import type { Round } from './round.js';
import type { RoundOutline, RoundView } from './view.js';

export const ACTIONS = ['join', 'next', 'close', 'results'] as const;
export type Action = (typeof ACTIONS)[number];

/** The message that a button is on: the round's first public card, the one after the deal, or a player's own. */
export type Copy = 'first' | 'dealt' | 'own';

export interface SeatView {
  readonly id: string;
  readonly round: Pick<Round, 'id' | 'kind' | 'status'>;
  readonly board: Board;
  readonly draft: Draft;
  readonly hiding?: Hiding;
  readonly isRemoved?: boolean;
}

export function typedAction(action: Action): CommandLine {
  return { name: 'round', subject: ['action', action] };
}

export function roundButton(id: string, action: Action, label: string, copy?: Copy): Button {
  const style = action === 'join' ? 'primary' : undefined;
  return {
    id: makeButtonId('round', id, action, ...(copy ? [copy] : [])),
    label,
    typed: typedAction(action),
    style,
  };
}

export function countWords({ status, kind, players, hidden, finished }: RoundView): string {
  if (players === 0) return 'Be the first to join.';
  return `${players} joined · ${kind === 'class' && status === 'hiding' ? `${hidden} hidden` : `${finished} finished`}`;
}

function pitch({ kind, status, hasChoices }: RoundOutline): string {
  if (kind === 'class')
    return status === 'hiding' ? 'Hide the balls. Then you search a classmate’s.' : 'Search a classmate’s hiding.';
  return hasChoices
    ? 'Everyone gets their own hiding. Fewest mistakes wins.'
    : 'Every route is as good here, so all who finish will tie.';
}

export function roundTitle({ host, kind }: RoundOutline): string {
  return `${host ? `${shortName(host)}’s` : 'The'} ${kind === 'class' ? 'class' : 'round'}`;
}

export function roundIntro(round: RoundOutline): string[] {
  return [[`${capitalized(boardWords(round.board))}.`, ...briefRules(round.board)].join(' '), pitch(round)];
}

export function roundCard(round: RoundView, copy?: Copy): Card {
  const { id, kind, status, deadline } = round;
  const title = roundTitle(round);
  if (round.end) {
    const counts = `${count(round.players, 'player')}, ${round.finished} finished.`;
    return card(`${title} is over`, [text(counts), buttons(roundButton(id, 'results', 'Results'))]);
  }
  const isDealt = kind === 'class' && status === 'searching';
  return card(isDealt ? `${title}: time to search` : title, [
    text(...roundIntro(round)),
    text([{ bold: countWords(round) }]),
    buttons(
      roundButton(id, 'join', isDealt ? 'Search' : 'Join', copy),
      status === 'hiding' && roundButton(id, 'next', 'Deal (host)', copy),
      roundButton(id, 'close', 'Close (host)', copy),
    ),
    note(['Ends ', { time: deadline }]),
  ]);
}

export const REMOVED = 'The host has taken you out of this round.';
const DEALT_WITHOUT = 'The hidings were dealt before you confirmed yours, so it is not used. You can still search.';

export function seatCard({ id, round, board, draft, hiding, isRemoved }: SeatView): Card {
  if (isRemoved) return card('You are out', [text(REMOVED)], 'warning');
  if (round.status === 'closed')
    return card('The class is over', [
      text(!hiding && 'It closed before you confirmed a hiding.'),
      buttons(roundButton(round.id, 'results', 'Results')),
    ]);
  const search = buttons(roundButton(round.id, 'join', 'Search', 'own'));
  if (round.status === 'searching')
    return card('Time to search', [text(hiding ? 'The hidings have been dealt.' : DEALT_WITHOUT), search]);
  if (hiding)
    return card(
      'Hidden!',
      [text(`You chose ${hidingWords(hiding)}. You can search once the host has dealt.`), search],
      'good',
    );
  return card('Hide from a classmate', [
    text([`Make them ${hiderGoal(board)}.`, ...briefRules(board)].join(' ')),
    ...placementBlocks(board, draft, 'classplace', id),
  ]);
}

export function cannotPostCard(fault: string): Card {
  return card('Boxhunt can’t announce the end', [text(fault, 'The round works all the same.')], 'warning');
}
