import type { CommandLine } from '../../common/command-line.js';
import { makeButtonId } from '../../ui/buttons.js';
import type { Card } from '../../ui/card.js';
import { buttons, card, text } from '../../ui/card.js';

export function forgetQuestionCard(isInChat: boolean): Card {
  const typed: CommandLine = { name: 'forget', subject: ['answer', 'confirm'] };
  const loss = `This deletes your games, standings, streak and rating${isInChat ? ', wherever you have played with this account' : ''}.`;
  return card(
    'Delete your data?',
    [
      text(loss, `${isInChat ? 'Duels under way are lost. ' : ''}It cannot be undone.`),
      buttons({ id: makeButtonId('forget'), label: 'Delete my data', typed, style: 'danger' }),
    ],
    'warning',
  );
}

export function forgottenCard(): Card {
  return card('Your data is deleted', [text('Boxhunt no longer knows you. You are welcome back any time.')]);
}
