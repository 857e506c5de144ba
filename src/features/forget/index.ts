import { inPlace, say } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { scopesOf } from '../../store/players.js';
import { erase } from '../../store/slices.js';
import { forgetQuestionCard, forgottenCard } from './cards.js';

/** Safe to run again after a failure. */
async function forgetSender(context: Context): Promise<Answer> {
  const { client } = context.database;
  const { realm, player } = context.request;
  for (const scope of await scopesOf(client, realm, player.id)) {
    const where = { scope, userId: player.id };
    for (const feature of context.features) await feature.forget?.(context, where);
    await erase(context.database, scope, player.id);
  }
  return say(inPlace(context, 'private'), forgottenCard(), { forgotten: true });
}

const command: Command = {
  name: 'forget',
  description: 'Delete everything that Boxhunt has stored about you',
  options: [{ name: 'answer', type: 'text', choices: ['confirm'], description: 'confirm deletes at once' }],
  audience: 'private',
  worksAnywhere: true,
  help: ['It asks first. Your opponents keep their own results and ratings.'],
  example: { name: 'forget' },
  run: async (context, { answer }) =>
    answer ? forgetSender(context) : say('private', forgetQuestionCard(!context.request.isPrivate)),
  clicks: { forget: { run: forgetSender } },
};

export const forget: Feature = { commands: [command] };
