// What any command may need of its request.

import { Refusal } from '../common/refusal.js';
import type { PlayerKey } from '../store/players.js';
import { rememberPlayer } from '../store/players.js';
import type { Card, Person } from '../ui/card.js';
import { clipped } from '../ui/format.js';
import type { Answer, Context } from './feature.js';
import type { Audience, Mention, Message, Reply, Sender } from './request.js';

const MAX_NAME_LENGTH = 100;

export function say(to: Message['to'], card: Card, data?: Reply['data']): Answer {
  return { messages: [{ to, card }], data };
}

/** A click redraws its own message; a typed command gets a new one. */
export function inPlace({ request }: Context, otherwise: Audience): Message['to'] {
  return request.input.kind === 'click' ? 'clicked' : otherwise;
}

export function isOffered({ request: { offers } }: Pick<Context, 'request'>, command: string): boolean {
  return offers?.includes(command) ?? true;
}

/** The name under which the solver queues this player's work. */
export function asker({ request }: Context): string {
  return `${request.realm}:${request.player.id}`;
}

export function playerKey({ request }: Context, userId = request.player.id): PlayerKey {
  return { scope: request.scope, userId };
}

/** The person with a name that any database can store. */
export function storable({ id, name }: Person): Person {
  return { id, name: clipped(name, MAX_NAME_LENGTH) };
}

/** Gives their name, which is the stored one where the platform could only guess. */
export function remember(context: Context, person: Sender = context.request.player): Promise<string> {
  const { id, name } = storable(person);
  return rememberPlayer(context.database.client, {
    ...playerKey(context, id),
    realm: context.request.realm,
    name,
    isGuess: person.nameIsGuess,
  });
}

export function mentioned({ request: { input } }: Context): Mention | undefined {
  const [first, ...others] = (input.kind === 'typed' && input.mentions) || [];
  if (others.some(({ id }) => id !== first.id)) throw new Refusal('Name one player only.');
  return first;
}
