import type { Input, Message, Request } from '../../engine/request.js';
import { english } from '../../words/language.js';
import { t } from '../../words/words.js';
import { credibleAge, type Exchange } from '../delivery/relay.js';
import { parseCommandText } from './command-text.js';
import { answerCards } from './home.js';
import { installationScope, type SlackEvent } from './payloads.js';
import type { People } from './people.js';
import type { Posts } from './posts.js';
import type { Sending } from './response-url.js';
import { respond } from './response-url.js';
import { CALL_TIMEOUT_MS } from './web.js';

/** No command takes more than one player, and each costs a look-up. */
const MAX_MENTIONS = 3;
/** A move hardly waits for its player's name, but a challenge must learn whether it names a bot. */
const PATIENCE_MS = { player: 700, mention: CALL_TIMEOUT_MS };

/** Each is one short of Slack's, in uses and in minutes. */
const [URL_USES, URL_LIFE_MS] = [4, 29 * 60_000];

const STILL_WORKING = t('slack.working');

export type Ack = (notice?: { response_type: 'ephemeral'; text: string }) => Promise<void>;

async function inputOf({ action, installationId }: SlackEvent, people: People): Promise<Input> {
  if ('buttonId' in action) return { kind: 'click', buttonId: action.buttonId };
  const { text, mentioned, channels } = parseCommandText(action.text);
  const lookUps = mentioned
    .slice(0, MAX_MENTIONS)
    .map((person) => people.describe(installationId, person, PATIENCE_MS.mention));
  return {
    kind: 'typed',
    text,
    mentions: (await Promise.all(lookUps)).map(({ person }) => person),
    ...(channels.length > 0 && { channels }),
  };
}

export async function requestOf(event: SlackEvent, { people, posts }: Means): Promise<Request> {
  const { installationId, triggerId, user, channel, isDirect, workspace, organisation } = event;
  const [
    {
      person: { isBot: _, ...player },
      locale,
      adminOf,
    },
    input,
  ] = await Promise.all([people.describe(installationId, user, PATIENCE_MS.player, true), inputOf(event, people)]);
  const scope = installationScope(installationId);
  // A guest from a shared channel may be an admin of their own workspace.
  const rulesHere = (places: typeof adminOf = []): boolean =>
    places.some((id) => id && (id === workspace || id === organisation));
  const isAdmin = rulesHere(adminOf);
  return {
    id: triggerId && `slack:${triggerId}`,
    realm: scope,
    scope,
    channel,
    locale,
    isAdmin,
    player,
    input,
    isAlone: !event.responseUrl,
    isDirect,
    posting: posts.postingFor(installationId),
    confirmAdmin: () =>
      people.adminOf(installationId, user.id).then(rulesHere, (error: unknown) => isAdmin || Promise.reject(error)),
  };
}

interface Means extends Sending {
  readonly people: People;
  readonly posts: Posts;
  readonly usualCommand: string;
}

export function slackExchange(event: SlackEvent, ack: Ack, means: Means): Exchange {
  const { network, posts, usualCommand } = means;
  const { installationId, user, responseUrl, messageKey } = event;
  const inHome = new Map<Message['to'], Message>();
  const send = (message: Message): Promise<void> =>
    responseUrl
      ? respond(means, responseUrl, message, event.command ?? usualCommand)
      : posts.publishHome(installationId, user.id, answerCards([...inHome.set(message.to, message).values()]));
  return {
    ageMs: credibleAge(event.sentAt && network.now() - event.sentAt),
    confirms: true,
    drop: () => ack(),
    messageKey: responseUrl ? messageKey : `home:${installationId}:${user.id}`,
    request: requestOf(event, means),
    // No answer goes with the acknowledgement: a public one would also show what was typed, which may be a hiding.
    async acknowledge(reply) {
      await (!reply && 'text' in event.action
        ? ack({ response_type: 'ephemeral', text: english.text(STILL_WORKING) })
        : ack());
      return false;
    },
    send,
    // A command's response URL cannot replace its own reply.
    editor: (sent) =>
      messageKey
        ? { uses: URL_USES - sent, lifeMs: URL_LIFE_MS, send: (card) => send({ to: 'clicked', card }) }
        : undefined,
  };
}
