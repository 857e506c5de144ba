// Each setting's change: read from what was typed, checked, and put in words.

import { DateTime } from 'luxon';
import { dayNumber } from '../../common/calendar.js';
import { Refusal } from '../../common/refusal.js';
import { range } from '../../common/vectors.js';
import { mentioned } from '../../engine/context.js';
import type { Context } from '../../engine/feature.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { normalize } from '../../engine/parsing/normalize.js';
import type { ScopeSettings } from '../../store/settings.js';
import { inSlices } from '../../store/slices.js';
import type { Line, Person } from '../../ui/card.js';
import { quoted, shortName } from '../../ui/format.js';
import { channelsLine, digestLine, seasonLine, soloLine, zoneLine } from './cards.js';
import { parseHour, parseZone } from './time.js';

interface Change {
  readonly to: Partial<ScopeSettings>;
  words(after: ScopeSettings): Line;
}

const MAX_CHANNELS = 25;
/** They are named in every leaderboard query. */
const MAX_REMOVED = 500;
const OFF = ['off', 'none', 'no'];

async function channelNamed({ request }: Context, word: string, option: string): Promise<string> {
  const { input, channel, posting } = request;
  const example = { name: 'settings', options: { [option]: 'here' } };
  const picked = input.kind === 'typed' ? input.channels?.find((id) => `#${id.toLowerCase()}` === word) : undefined;
  const id = ['here', 'on', `#${channel?.toLowerCase()}`].includes(word) ? channel : picked;
  if (!id)
    throw new Refusal(
      `${quoted(word)} is not a channel. Pick one from the list that appears when you type #.`,
      example,
    );
  if (id === channel && request.isDirect) throw new Refusal('This is a direct message. Name a channel.');
  if (id === channel || (await posting?.hasChannel(id))) return id;
  throw new Refusal('Boxhunt can’t see that channel in this server. Type this in the channel itself.', example);
}

async function channelsChange(context: Context, typed: string): Promise<Change> {
  const words = [...new Set(typed.split(/[ ,;]+|(?=#)/).filter(Boolean))];
  if (words.length > MAX_CHANNELS) throw new Refusal(`The limit is ${MAX_CHANNELS} channels.`);
  const channels = new Set<string>();
  if (!['all', 'any'].includes(typed))
    for (const word of words) channels.add(await channelNamed(context, word, 'channels'));
  return { to: { channels: [...channels] }, words: channelsLine };
}

async function digestChange(context: Context, before: ScopeSettings, { digest, hour }: Arguments): Promise<Change> {
  const named = digest && !OFF.includes(digest) ? await channelNamed(context, digest, 'digest') : undefined;
  if (named && (await context.request.posting?.takesNoPosts?.(named)))
    throw new Refusal('That channel takes no plain messages. Pick a text channel.', {
      name: 'settings',
      options: { digest: 'here' },
    });
  const where = digest && { digestChannel: named, postFault: undefined };
  return { to: { ...where, digestHour: hour ? parseHour(hour) : before.digestHour }, words: digestLine };
}

function zoneChange({ now }: Context, before: ScopeSettings, typed: string): Change {
  const timezone = parseZone(typed);
  const [from, to] = [dayNumber(now, before.timezone), dayNumber(now, timezone)];
  const skipped = range(Math.max(0, to - from)).map((after) => from + after);
  const clock = DateTime.fromMillis(now, { zone: timezone, locale: 'en' }).toFormat("H:mm 'on' cccc");
  return {
    to: { timezone, skippedDays: [...new Set([...before.skippedDays, ...skipped])] },
    words: (after) => [...zoneLine(after), `. It is ${clock} there.`],
  };
}

type Known = Record<'userId' | 'name', string>;

/** An id comes before any name. Typed text is folded in ways that no database can, so each name is compared here. */
async function playersCalled({ database, request: { scope } }: Context, typed?: string, id?: string): Promise<Known[]> {
  const read = (last: Known | undefined, take: number): Promise<Known[]> =>
    database.client.player.findMany({
      where: { scope, userId: { equals: id, gt: last?.userId } },
      select: { userId: true, name: true },
      orderBy: { userId: 'asc' },
      take,
    });
  const named: Known[] = [];
  for await (const players of inSlices(read)) {
    const byId = players.find(({ userId }) => userId === id || userId.toLowerCase() === typed);
    if (byId) return [byId];
    named.push(...players.filter(({ name }) => normalize(name) === typed));
  }
  return named;
}

/** By a stored name or an id too, since someone who has left cannot be mentioned. */
async function playerMeant(context: Context, typed?: string): Promise<Person> {
  const id = mentioned(context)?.id;
  if (!id && !typed) throw new Refusal('Say whom: mention them, or type their name or id.');
  const [found, ...others] = await playersCalled(context, typed, id);
  if (!found)
    throw new Refusal(`${typed && !id ? `Nobody called ${quoted(typed)} has` : 'That player has never'} played here.`);
  if (others.length === 0) return { id: found.userId, name: found.name };
  const ids = [found, ...others].slice(0, 5).map(({ userId }) => userId);
  throw new Refusal(`Several players have that name. Type one of their ids instead: ${ids.join(', ')}.`);
}

async function listingChange(context: Context, before: ScopeSettings, { action, name }: Arguments): Promise<Change> {
  if (!action)
    throw new Refusal(
      `${name ? `${quoted(name)} is not a setting. ` : ''}With a player’s name, say remove or restore.`,
    );
  const player = await playerMeant(context, name);
  const others = before.removed.filter((id) => id !== player.id);
  const bold = shortName(player.name);
  if (action === 'restore') return { to: { removed: others }, words: () => [{ bold }, ' is on the leaderboards.'] };
  if (others.length >= MAX_REMOVED) throw new Refusal(`At most ${MAX_REMOVED} players can be off the leaderboards.`);
  const undo = {
    command: {
      name: 'settings',
      subject: ['action', 'restore'] as const,
      options: { name: /\W/.test(player.id) ? player.name : player.id },
    },
  };
  return {
    to: { removed: [...others, player.id] },
    words: () => [{ bold }, ' is off the leaderboards. To undo: ', undo],
  };
}

export function asksForChange({ request: { input } }: Context, args: Arguments): boolean {
  return Object.keys(args).length > 0 || (input.kind === 'typed' && Boolean(input.mentions?.length));
}

/** One fault refuses them all. */
export async function applyChanges(
  context: Context,
  before: ScopeSettings,
  args: Arguments,
): Promise<{ after: ScopeSettings; lines: Line[] }> {
  const { timezone, channels, solo, digest, hour, season, action, name } = args;
  const changes: Change[] = [];
  if (timezone) changes.push(zoneChange(context, before, timezone));
  if (channels) changes.push(await channelsChange(context, channels));
  if (solo) changes.push({ to: { solo: solo === 'private' ? solo : 'public' }, words: soloLine });
  if (digest || hour) changes.push(await digestChange(context, before, args));
  if (season)
    changes.push({
      to: { seasons: [...before.seasons, context.now] },
      words: (after) => [...seasonLine(after), '. No game is deleted.'],
    });
  if (action || name || mentioned(context)) changes.push(await listingChange(context, before, args));
  const after: ScopeSettings = Object.assign({}, before, ...changes.map(({ to }) => to));
  return { after, lines: changes.map(({ words }) => words(after)) };
}
