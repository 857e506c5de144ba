import type { CommandLine } from '../common/command-line.js';
import { makeButtonId } from '../ui/buttons.js';
import { buttons, type Card, card, text } from '../ui/card.js';

export function refusalCard(cause: string, example?: CommandLine): Card {
  return card('That didn’t work', [text(cause, example && ['Try: ', { command: example }])], 'warning');
}

export function failureCard(isOutage: boolean): Card {
  const cause = isOutage ? 'Boxhunt can’t reach its database right now.' : 'Something went wrong on our side.';
  return card('Please try again', [text(`${cause} Your games are safe: try again in a moment.`)], 'warning');
}

export function forgetQuestionCard(): Card {
  const typed: CommandLine = { name: 'forget', subject: ['answer', 'confirm'] };
  const loss = 'This deletes your games, standings, streak and rating, wherever you have played with this account.';
  return card(
    'Delete your data?',
    [
      text(loss, 'Duels under way are lost. It cannot be undone.'),
      buttons({ id: makeButtonId('forget'), label: 'Delete my data', typed, style: 'danger' }),
    ],
    'warning',
  );
}

export function forgottenCard(): Card {
  return card('Your data is deleted', [text('Boxhunt no longer knows you. You are welcome back any time.')]);
}
