import { LRUCache } from 'lru-cache';
import { type Today, todayIn } from '../common/calendar.js';
import { within } from '../common/clock.js';
import { type Board, isPlain, rulesOf } from '../rules/board.js';
import { startPosition } from '../rules/position.js';
import { isSearchOver } from '../rules/search.js';
import type { HiderOdds } from '../solver/odds.js';
import type { Worth } from '../solver/solution.js';
import { isSolvable } from '../solver/solve.js';
import { cutToSolvable, tooLargeWords } from '../solver/too-large.js';
import { type PlayerKey, rememberPlayer, renamePlayer } from '../store/players.js';
import { readSettings, type ScopeSettings } from '../store/settings.js';
import { boardOptions } from '../ui/board.js';
import { type Card, card, text } from '../ui/card.js';
import { price } from '../words/figures.js';
import { Refusal } from '../words/refusal.js';
import { clipped } from '../words/users-text.js';
import { type Maybe, type Person, t } from '../words/words.js';
import type { Answer, Context, Services } from './feature.js';
import type { Arguments } from './parsing/arguments.js';
import { MAX_PLAY_BALLS, MAX_PLAY_BOXES, parseBoard } from './parsing/board.js';
import type { Audience, Mention, Message, Reply, Request, Sender } from './request.js';

// What any command may need of its request.

const MAX_NAME_LENGTH = 100;

export function say(to: Message['to'], card: Card, data?: Reply['data']): Answer {
  return { messages: [{ to, card }], data };
}

/** A click redraws its own message; a typed command gets a new one. */
export function inPlace({ request }: Context, otherwise: Audience): Message['to'] {
  return request.input.kind === 'click' ? 'clicked' : otherwise;
}

export function isOffered({ request, features }: Pick<Context, 'request' | 'features'>, name: string): boolean {
  return (
    !request.isFromPage ||
    !features.some(({ commands }) => commands.some((each) => each.name === name && each.needsChat))
  );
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
  if (others.some(({ id }) => id !== first.id)) throw new Refusal(t('input.one-player'));
  return first;
}

/** Help and look-ups must still answer when the database does not. */
export const PATIENCE_MS = 500;

const read = new WeakMap<Request, Promise<ScopeSettings>>();

/** Read once for each try at a request, so a change holds at once on every replica. */
export function settingsOf({ database, request }: Context): Promise<ScopeSettings> {
  const settings = read.get(request) ?? readSettings(database.client, request.scope);
  read.set(request, settings);
  return settings;
}

/** For the rest of the request that has changed them. */
export function keepSettings({ request }: Context, settings: ScopeSettings): void {
  read.set(request, Promise.resolve(settings));
}

export async function todayOf(context: Context): Promise<Today> {
  return todayIn(await settingsOf(context), context.now);
}

export async function isAdmin({ request }: Context): Promise<boolean> {
  return (await request.confirmAdmin?.()) ?? request.isAdmin;
}

/** The channels to play in, if the request comes from another. */
export async function channelsInstead(context: Context): Promise<readonly string[] | undefined> {
  const { channel, parentChannel, isAlone, isDirect } = context.request;
  if (!channel || isAlone || isDirect) return undefined;
  const { channels = [] } =
    (await within(
      PATIENCE_MS,
      settingsOf(context).catch(() => undefined),
    )) ?? {};
  return channels.length === 0 || channels.some((id) => id === channel || id === parentChannel) ? undefined : channels;
}

export function parsePlayBoard({ random }: Context, args: Arguments): Board {
  const defaultCosts = (boxes: number): number[] => Array.from({ length: boxes }, () => 1 + Math.floor(random() * 9));
  return parseBoard(args, { maxBoxes: MAX_PLAY_BOXES, maxBalls: MAX_PLAY_BALLS, defaultCosts });
}

/** Every result shows the game's value. A plain board has bounds on it at any size, and a twisted one must be solved. */
export async function solveForPlay(
  context: Context,
  name: string,
  board: Board,
): Promise<Worth & { hider: HiderOdds }> {
  if (!isPlain(board) && !isSolvable(board)) {
    throw new Refusal(tooLargeWords(board), { name, options: boardOptions(cutToSolvable(board)) });
  }
  const start = startPosition(board);
  if (isSearchOver(board, start)) {
    const prices = board.costs.map((_, box) => rulesOf(board).price(start, box));
    const cause = t('input.budget-too-small', { cost: price(Math.min(...prices)) });
    throw new Refusal(cause, { name, options: boardOptions({ ...board, budget: Math.ceil(2 * Math.max(...prices)) }) });
  }
  return context.solver.solve(board, asker(context));
}

const PLAYERS_KEPT = 20_000;
/** For this long, clicks under one name cost no query. */
const TRUST_MS = 600_000;

export async function applyName(services: Services, player: PlayerKey, name: string): Promise<void> {
  if (!(await renamePlayer(services.database.client, player, name))) return;
  for (const feature of services.features) await feature.renamed?.(services, player, name);
}

/** Keeps each stored name the newest that the bot has seen. Never rejects. */
export function createRenamer(services: Services): (request: Request) => Promise<void> {
  const seen = new LRUCache<string, string>({ max: PLAYERS_KEPT, ttl: TRUST_MS });
  return async ({ scope, player, input }) => {
    const { id: userId, name } = storable(player);
    const key = `${scope} ${userId}`;
    if (player.nameIsGuess || (input.kind === 'click' && seen.get(key) === name)) return;
    seen.set(key, name);
    await within(
      PATIENCE_MS,
      applyName(services, { scope, userId }, name).catch(() => seen.delete(key)),
    );
  };
}

export function withPrivate(answer: Answer, more: Maybe<Card>): Answer {
  return more ? { ...answer, messages: [...answer.messages, { to: 'private', card: more, isAside: true }] } : answer;
}

/** For an invitation that nobody else can see. */
export function unseenCard({ request }: Context): Maybe<Card> {
  return request.withoutBot === 'unseen' && card(t('discord.unseen.title'), [text(t('discord.unseen'))], 'warning');
}
