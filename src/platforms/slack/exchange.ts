import type { Input, Request } from '../../engine/request.js';
import { credibleAge, type Exchange } from '../delivery/relay.js';
import { parseCommandText } from './command-text.js';
import { installationScope, type SlackEvent } from './payloads.js';
import type { People } from './people.js';
import type { Sending } from './response-url.js';
import { respond } from './response-url.js';
import { CALL_TIMEOUT_MS } from './web.js';

/** No command takes more than one player, and each costs a look-up. */
const MAX_MENTIONS = 3;
/** A move hardly waits for its player's name, but a challenge must learn whether it names a bot. */
const PATIENCE_MS = { player: 700, mention: CALL_TIMEOUT_MS };

const STILL_WORKING = { response_type: 'ephemeral', text: 'Working on it. The answer will follow.' } as const;

export type Ack = (notice?: typeof STILL_WORKING) => Promise<void>;

async function inputOf({ action, installationId }: SlackEvent, people: People): Promise<Input> {
  if ('buttonId' in action) return { kind: 'click', buttonId: action.buttonId };
  const { text, mentioned } = parseCommandText(action.text);
  const lookUps = mentioned
    .slice(0, MAX_MENTIONS)
    .map((person) => people.describe(installationId, person, PATIENCE_MS.mention));
  return { kind: 'typed', text, mentions: (await Promise.all(lookUps)).map(({ person }) => person) };
}

async function requestOf(event: SlackEvent, people: People): Promise<Request> {
  const { installationId, triggerId, user, channel, workspace } = event;
  const [
    {
      person: { isBot: _, ...player },
      locale,
      adminOf,
    },
    input,
  ] = await Promise.all([people.describe(installationId, user, PATIENCE_MS.player, user.name), inputOf(event, people)]);
  const scope = installationScope(installationId);
  // A guest from a shared channel may be an admin of their own workspace.
  const isAdmin = adminOf !== undefined && adminOf === workspace;
  return { id: triggerId && `slack:${triggerId}`, realm: scope, scope, channel, locale, isAdmin, player, input };
}

interface Means extends Sending {
  readonly people: People;
  readonly usualCommand: string;
}

export function slackExchange(event: SlackEvent, ack: Ack, means: Means): Exchange {
  const { people, network, usualCommand } = means;
  return {
    ageMs: credibleAge(event.sentAt && network.now() - event.sentAt),
    confirms: true,
    drop: () => ack(),
    messageKey: event.messageKey,
    request: requestOf(event, people),
    // No answer goes with the acknowledgement: a public one would also show what was typed, which may be a hiding.
    async acknowledge(reply) {
      await (!reply && 'text' in event.action ? ack(STILL_WORKING) : ack());
      return false;
    },
    send: (message) => respond(means, event.responseUrl, message, event.command ?? usualCommand),
  };
}
