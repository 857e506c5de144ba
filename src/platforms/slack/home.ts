// The Home tab: a player's open games and the standings. Its buttons are answered in the tab itself.

import type { Core, Input, Message, Request } from '../../engine/request.js';
import { buttons, type Card, note } from '../../ui/card.js';
import { t } from '../../words/words.js';
import { HOME_BUTTON } from './payloads.js';

const PARTS: readonly Input[] = [
  { kind: 'click', buttonId: 'games' },
  { kind: 'typed', text: 'leaderboard' },
];

export async function homeCards(core: Core, request: Request): Promise<Card[]> {
  const cards: Card[] = [];
  for (const input of PARTS)
    cards.push(...(await core.handle({ ...request, id: undefined, input })).messages.map(({ card }) => card));
  return cards;
}

/** One click's messages, with the way back under the last. */
export function answerCards(messages: readonly Message[]): Card[] {
  const foot = [
    ...(messages.some(({ to }) => to === 'public') ? [note(t('slack.home-is-private'))] : []),
    buttons({ id: HOME_BUTTON, label: t('slack.home'), typed: { name: 'resume' } }),
  ];
  return messages.map(({ card }, at) =>
    at === messages.length - 1 ? { ...card, blocks: [...card.blocks, ...foot] } : card,
  );
}
