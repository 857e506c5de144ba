import { v7 as uuid } from 'uuid';
import type { Hideout } from '../game/hideout.js';
import { hideoutCard } from '../views/hide.js';
import { hideoutJson } from '../views/json.js';
import { clicked, notYours } from './clicks.js';
import { type Answer, type Context, inPlace, say } from './command.js';
import type { Message } from './request.js';

export async function clickedHideout({ store, request }: Context, id: string | undefined): Promise<Hideout> {
  const hideout = await clicked(id, (known) => store.hideouts.find(request.scope, known));
  if (hideout.userId !== request.player.id) throw notYours('game', { name: 'hide' });
  return hideout;
}

/** Also makes it the one that its player's typed commands mean. */
export function saveHideout({ store }: Context, hideout: Hideout): Promise<Hideout> {
  return store.hideouts.save({ ...hideout, order: uuid() });
}

export function showHideout(
  context: Context,
  hideout: Hideout,
  to: Message['to'] = inPlace(context, 'private'),
): Answer {
  const answer = say(to, hideoutCard(hideout), { hideout: hideoutJson(hideout) });
  if (hideout.status !== 'placing') return answer;
  return {
    ...answer,
    async newer() {
      const stored = await context.store.hideouts.find(hideout.scope, hideout.id);
      return stored && stored.version > hideout.version ? hideoutCard(stored) : undefined;
    },
  };
}
