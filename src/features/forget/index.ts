import { inPlace, say } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { scopesOf } from '../../store/players.js';
import { erase } from '../../store/slices.js';
import { type Card, card, makeButtonId, text } from '../../ui/card.js';
import { questionCard } from '../../ui/notices.js';
import { t } from '../../words/words.js';

/** Safe to run again after a failure. */
async function forgetSender(context: Context): Promise<Answer> {
  const { client } = context.database;
  const { realm, player } = context.request;
  for (const scope of await scopesOf(client, realm, player.id)) {
    const where = { scope, userId: player.id };
    for (const feature of context.features) await feature.forget?.(context, where);
    await erase(context.database, scope, player.id);
  }
  return say(inPlace(context, 'private'), card(t('forget.done.title'), [text(t('forget.done'))]), { forgotten: true });
}

function forgetQuestion(isInChat: boolean): Card {
  return questionCard(t('forget.question'), isInChat ? t('forget.loss-in-chat') : t('forget.loss'), {
    id: makeButtonId('forget'),
    label: t('forget.button'),
    typed: { name: 'forget', subject: ['answer', 'confirm'] },
  });
}

const command: Command = {
  name: 'forget',
  description: t('forget.about'),
  options: [{ name: 'answer', type: 'text', choices: ['confirm'], description: t('forget.option.answer') }],
  audience: 'private',
  worksAnywhere: true,
  help: [t('forget.help.1')],
  example: { name: 'forget' },
  run: async (context, { answer }) =>
    answer ? forgetSender(context) : say('private', forgetQuestion(!context.request.isFromPage)),
  clicks: { forget: { run: forgetSender } },
};

export const forget: Feature = { commands: [command] };
