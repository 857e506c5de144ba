import type { CommandLine } from '../common/command-line.js';
import { listed, t, type Words } from '../words/words.js';
import { type Button, buttons, type Card, card, text } from './card.js';

export function refusalCard(cause: Words, example?: CommandLine): Card {
  const hint = example && t('common.try', { command: { command: example } });
  return card(t('common.refused'), [text(cause, hint)], 'warning');
}

export function failureCard(isOutage: boolean): Card {
  const cause = isOutage ? t('common.outage') : t('common.fault');
  return card(t('common.failed'), [text(cause)], 'warning');
}

/** Comes before a loss that cannot be undone. */
export function questionCard(title: Words, loss: Words, yes: Button, no?: Button): Card {
  return card(title, [text(loss), buttons(no, { ...yes, style: 'danger' })], 'warning');
}

export function channelList(channels: readonly string[]): Words {
  return listed(
    channels.map((channel) => ({ channel })),
    'items',
  );
}
