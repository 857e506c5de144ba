// Each setting's change: read from what was typed, checked, and put in words.

import { dayNumber } from '../../common/calendar.js';
import type { CommandLine } from '../../common/command-line.js';
import { range } from '../../common/vectors.js';
import { mentioned } from '../../engine/context.js';
import type { Context } from '../../engine/feature.js';
import { type Arguments, unknownWord } from '../../engine/parsing/arguments.js';
import { normalize } from '../../engine/parsing/normalize.js';
import { senderLanguage } from '../../engine/speaking.js';
import type { ScopeSettings } from '../../store/settings.js';
import { inSlices } from '../../store/slices.js';
import { languageTags, tagNamed } from '../../words/languages.js';
import { Refusal, withExample } from '../../words/refusal.js';
import { quoted, shortName } from '../../words/users-text.js';
import { type Person, t, type Words } from '../../words/words.js';
import { channelsLine, contestLine, digestLine, languageLine, seasonLine, soloLine, zoneLine } from './cards.js';
import { parseHour, parseWeekly, parseZone, WEEKLY_EXAMPLE } from './time.js';

interface Change {
  readonly to: Partial<ScopeSettings>;
  words(after: ScopeSettings): Words;
}

const MAX_CHANNELS = 25;
/** They are named in every leaderboard query. */
const MAX_REMOVED = 500;
const OFF = ['off', 'none', 'no'];

/** A channel needs no space before it. */
function wordsIn(typed: string): string[] {
  return typed.split(/[ ,;]+|(?=#)/).filter(Boolean);
}

function hereExample(option: string): CommandLine {
  return option === 'contest' ? WEEKLY_EXAMPLE : { name: 'settings', options: { [option]: 'here' } };
}

async function channelNamed({ request }: Context, word: string, option: string): Promise<string> {
  const { input, channel, posting } = request;
  const example = hereExample(option);
  const picked = input.kind === 'typed' ? input.channels?.find((id) => `#${id.toLowerCase()}` === word) : undefined;
  const id = ['here', 'on', `#${channel?.toLowerCase()}`].includes(word) ? channel : picked;
  if (!id) throw new Refusal(t('settings.not-a-channel', { word: quoted(word) }), example);
  if (id === channel && request.isDirect) throw new Refusal(t('settings.direct-message'));
  if (id === channel || (await posting?.hasChannel(id))) return id;
  throw new Refusal(t('settings.unseen-channel'), example);
}

async function channelsChange(context: Context, typed: string): Promise<Change> {
  const words = [...new Set(wordsIn(typed))];
  if (words.length > MAX_CHANNELS) throw new Refusal(t('settings.too-many-channels', { most: MAX_CHANNELS }));
  const channels = new Set<string>();
  if (!['all', 'any'].includes(typed))
    for (const word of words) channels.add(await channelNamed(context, word, 'channels'));
  return { to: { channels: [...channels] }, words: channelsLine };
}

/** One that the bot is to post in. */
async function postChannel(context: Context, word: string, option: string): Promise<string> {
  const { withoutBot, posting } = context.request;
  if (withoutBot) throw new Refusal(t('discord.no-bot'), { name: 'round', options: { puzzles: 5 } });
  const channel = await channelNamed(context, word, option);
  if (await posting?.takesNoPosts?.(channel)) throw new Refusal(t('settings.no-text-channel'), hereExample(option));
  return channel;
}

async function contestChange(context: Context, typed: string): Promise<Change> {
  const words = wordsIn(typed);
  if (OFF.includes(words.join())) return { to: { contest: undefined }, words: contestLine };
  if (context.request.isAlone) throw new Refusal(t('round.alone'), { name: 'play' });
  const named = words.find((word) => word === 'here' || word.startsWith('#'));
  const channel = await postChannel(context, named ?? 'here', 'contest');
  const contest = { ...parseWeekly(words.filter((word) => word !== named)), channel };
  return { to: { contest, contestLanguage: senderLanguage(context), postFault: undefined }, words: contestLine };
}

async function digestChange(context: Context, before: ScopeSettings, { digest, hour }: Arguments): Promise<Change> {
  const named = digest && !OFF.includes(digest) ? await postChannel(context, digest, 'digest') : undefined;
  const where = digest && { digestChannel: named, digestLanguage: senderLanguage(context), postFault: undefined };
  return { to: { ...where, digestHour: hour ? parseHour(hour) : before.digestHour }, words: digestLine };
}

function zoneChange({ now }: Context, before: ScopeSettings, typed: string): Change {
  const timezone = parseZone(typed);
  const [from, to] = [dayNumber(now, before.timezone), dayNumber(now, timezone)];
  const skipped = range(Math.max(0, to - from)).map((after) => from + after);
  return {
    to: { timezone, skippedDays: [...new Set([...before.skippedDays, ...skipped])] },
    words: (after) => t('settings.zone-changed', { zone: zoneLine(after), clock: { clock: now, zone: timezone } }),
  };
}

const LANGUAGE_EXAMPLE = { name: 'settings', options: { language: 'de' } };

function languageChange(typed: string): Change {
  const language = tagNamed(typed);
  if (!language && ![...OFF, 'auto'].includes(typed)) throw unknownWord('language', typed, [...languageTags(), 'auto']);
  return { to: { language }, words: languageLine };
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
  if (!id && !typed) throw new Refusal(t('settings.say-whom'));
  const [found, ...others] = await playersCalled(context, typed, id);
  if (!found)
    throw new Refusal(typed && !id ? t('settings.unknown-name', { name: quoted(typed) }) : t('settings.never-played'));
  if (others.length === 0) return { id: found.userId, name: found.name };
  const ids = [found, ...others].slice(0, 5).map(({ userId }) => userId);
  throw new Refusal(t('settings.namesakes', { ids: ids.join(', ') }));
}

async function listingChange(context: Context, before: ScopeSettings, { action, name }: Arguments): Promise<Change> {
  if (!action) throw new Refusal(name ? t('settings.not-a-setting', { word: quoted(name) }) : t('settings.no-action'));
  // Or anyone in a group DM could take out whoever leads.
  if (context.request.withoutBot && context.request.hasNoAdmins) throw new Refusal(t('settings.no-removing'));
  const player = await playerMeant(context, name);
  const others = before.removed.filter((id) => id !== player.id);
  const shown = shortName(player.name);
  if (action === 'restore') return { to: { removed: others }, words: () => t('settings.restored', { name: shown }) };
  if (others.length >= MAX_REMOVED) throw new Refusal(t('settings.too-many-removed', { most: MAX_REMOVED }));
  const undo = {
    command: {
      name: 'settings',
      subject: ['action', 'restore'] as const,
      options: { name: /\W/.test(player.id) ? player.name : player.id },
    },
  };
  return { to: { removed: [...others, player.id] }, words: () => t('settings.removed', { name: shown, undo }) };
}

export function asksForChange({ request: { input } }: Context, args: Arguments): boolean {
  return Object.keys(args).length > 0 || (input.kind === 'typed' && Boolean(input.mentions?.length));
}

/** One fault refuses them all. */
export async function applyChanges(
  context: Context,
  before: ScopeSettings,
  args: Arguments,
): Promise<{ after: ScopeSettings; lines: Words[] }> {
  const { timezone, language, channels, solo, digest, hour, contest, season, action, name } = args;
  const changes: Change[] = [];
  if (timezone) changes.push(zoneChange(context, before, timezone));
  if (language) changes.push(withExample(LANGUAGE_EXAMPLE, () => languageChange(language)));
  if (channels) changes.push(await channelsChange(context, channels));
  if (solo) changes.push({ to: { solo: solo === 'private' ? solo : 'public' }, words: soloLine });
  if (digest || hour) changes.push(await digestChange(context, before, args));
  if (contest) changes.push(await contestChange(context, contest));
  if (season)
    changes.push({
      to: { seasons: [...before.seasons, context.now] },
      words: (after) => t('settings.season-begun', { season: seasonLine(after) }),
    });
  if (action || name || mentioned(context)) changes.push(await listingChange(context, before, args));
  const after: ScopeSettings = Object.assign({}, before, ...changes.map(({ to }) => to));
  return { after, lines: changes.map(({ words }) => words(after)) };
}
