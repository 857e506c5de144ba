import type { Core, Input, Message, Request } from '../../engine/request.js';
import { buttons, type Card, note } from '../../ui/card.js';
import { languageFor } from '../../words/languages.js';
import { type Person, t } from '../../words/words.js';
import { credibleAge, type Exchange } from '../delivery/relay.js';
import { CHANNEL_ID, USER_ID } from './markup.js';
import { HOME_BUTTON, installationScope, type SlackEvent } from './payloads.js';
import type { People } from './people.js';
import type { Posts } from './posts.js';
import { respond, type Sending } from './response-url.js';
import { CALL_TIMEOUT_MS } from './web.js';

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>' };
const TAG = /<([^<>|]*)(?:\|([^<>]*))?>/g;

function unescaped(text: string): string {
  return text.replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity]);
}

/** What the player typed, before Slack escaped it and linked its phone numbers, addresses and names. */
export function parseCommandText(escaped: string): { text: string; mentioned: Person[]; channels: string[] } {
  const channels: string[] = [];
  const mentioned = new Map<string, Person>();
  const text = escaped.replace(TAG, (_tag, target: string, label: string | undefined) => {
    const rest = target.slice(1);
    if (target.startsWith('@') && USER_ID.test(rest)) {
      mentioned.set(rest, { id: rest, name: label ? unescaped(label) : '' });
      return ' ';
    }
    if (target.startsWith('!')) return `@${(label || rest).replace(/^@/, '')}`;
    if (target.startsWith('#')) {
      if (CHANNEL_ID.test(rest)) channels.push(rest);
      return `#${rest}`;
    }
    return label || target.replace(/^(?:tel|mailto):/, '');
  });
  return { text: unescaped(text).trim(), mentioned: [...mentioned.values()], channels };
}

/** No command takes more than one player, and each costs a look-up. */
const MAX_MENTIONS = 3;
/** A move hardly waits for its player's name, but a challenge must learn whether it names a bot. */
const PATIENCE_MS = { player: 700, mention: CALL_TIMEOUT_MS };

/** Each is one short of Slack's, in uses and in minutes. */
const [URL_USES, URL_LIFE_MS] = [4, 29 * 60_000];

/** An answer can carry no file, so one is shown as text. */
const LONGEST_FILE = 10_000;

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

function withNames(input: Input, locale?: string): Input {
  if (input.kind === 'click') return input;
  const unnamed = languageFor(locale).text(t('common.that-player'));
  return { ...input, mentions: input.mentions?.map((each) => ({ ...each, name: each.name || unnamed })) };
}

export async function requestOf(event: SlackEvent, { people, posts }: Means): Promise<Request> {
  const { installationId, triggerId, user, channel, isDirect, workspace, organisation } = event;
  const [
    {
      person: { isBot: _, ...player },
      // In a crowd, or while Slack is slow, the profile is not read.
      locale = event.clicked?.language,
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
    clicked: event.clicked,
    isAdmin,
    player,
    input: withNames(input, locale),
    isAlone: !event.responseUrl,
    isDirect,
    longestFile: LONGEST_FILE,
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
  let locale: string | undefined;
  const request = requestOf(event, means).then((made) => {
    locale = made.locale;
    return made;
  });
  return {
    ageMs: credibleAge(event.sentAt && network.now() - event.sentAt),
    confirms: true,
    drop: () => ack(),
    messageKey: responseUrl ? messageKey : `home:${installationId}:${user.id}`,
    request,
    // No answer goes with the acknowledgement: a public one would also show what was typed, which may be a hiding.
    async acknowledge(reply) {
      await (!reply && 'text' in event.action
        ? ack({ response_type: 'ephemeral', text: languageFor(locale).text(STILL_WORKING) })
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

// The Home tab: a player's open games and the standings. Its buttons are answered in the tab itself.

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
