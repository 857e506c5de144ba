import { nextTimeAt, seasonKey, weeklyAround } from '../../common/calendar.js';
import { isAdmin, keepSettings, say, settingsOf } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { failingJobs, schedulePost } from '../../engine/jobs.js';
import { endOverdueOf } from '../../engine/match/life.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import type { Message } from '../../engine/request.js';
import { noteServerLanguage } from '../../engine/speaking.js';
import { championBlocks } from '../../engine/titles.js';
import type { PlayerKey } from '../../store/players.js';
import { readSettings, type ScopeSettings, writeSettings } from '../../store/settings.js';
import { buttons, card, commandButton } from '../../ui/card.js';
import { languageName, languageTags } from '../../words/languages.js';
import { Refusal } from '../../words/refusal.js';
import { type Maybe, present, t, type Words } from '../../words/words.js';
import { changedCard, settingsCard } from './cards.js';
import { applyChanges, asksForChange } from './changes.js';
import { suggestZones } from './time.js';

const NEVER_POSTS = t('settings.never-posts');

async function removedNames({ database }: Context, { id: scope, removed }: ScopeSettings): Promise<string[]> {
  const players = await database.client.player.findMany({
    where: { scope, userId: { in: removed } },
    orderBy: { name: 'asc' },
  });
  return players.map(({ name }) => name);
}

function settingsJson(
  { timezone, language, channels, solo, digestChannel, digestHour, contest, seasons }: ScopeSettings,
  removed: string[],
): Answer['data'] {
  const digest = { channel: digestChannel ?? null, hour: digestHour };
  return {
    settings: {
      timezone,
      language: language ?? null,
      channels,
      solo,
      digest,
      contest: contest ?? null,
      season: seasons.length + 1,
      removed,
    },
  };
}

/** In the first of those channels that has one. Without any, in this one. */
async function postingFault({ request: { posting } }: Context, ...named: Maybe<string>[]): Promise<Words | undefined> {
  const channels = present(named);
  if (!posting) return channels.length > 0 ? NEVER_POSTS : undefined;
  return present(await Promise.all((channels.length > 0 ? channels : [undefined]).map((id) => posting.fault(id))))[0];
}

async function show(context: Context): Promise<Answer> {
  const settings = await settingsOf(context);
  const removed = await removedNames(context, settings);
  return say(
    'private',
    settingsCard(
      settings,
      removed,
      await postingFault(context, settings.digestChannel, settings.contest?.channel),
      await failingJobs(context.database.client, settings.id),
    ),
    settingsJson(settings, removed),
  );
}

async function change(context: Context, args: Arguments): Promise<Answer> {
  const { request, database, now } = context;
  if (!request.hasNoAdmins && !(await isAdmin(context)))
    throw new Refusal(t('settings.only-admins'), { name: 'settings' });
  const { after, lines } = await applyChanges(context, await settingsOf(context), args);
  const { digestChannel, digestHour, contest, timezone } = after;
  await database.transaction(async (transaction) => {
    await writeSettings(database, after, transaction);
    const due = (kind: string, channel: string, dueAt: number): Promise<void> =>
      schedulePost(transaction, request, { kind, subject: request.scope, channel, dueAt });
    if (digestChannel && (args.digest || args.hour || args.timezone))
      await due('digest', digestChannel, nextTimeAt(digestHour, timezone, now));
    if (contest && (args.contest || args.timezone))
      await due('contest', contest.channel, weeklyAround(contest, timezone, now).next);
  });
  keepSettings(context, after);
  noteServerLanguage(context, after.language);
  const changed = present([
    Boolean(args.digest || args.hour) && digestChannel,
    Boolean(args.contest) && contest?.channel,
  ]);
  const fault = changed.length > 0 ? await postingFault(context, ...changed) : undefined;
  const { messages, data } = say(
    'private',
    changedCard(after, lines, fault),
    settingsJson(after, await removedNames(context, after)),
  );
  return { messages: [...messages, ...(args.season ? await seasonNews(context, after) : [])], data };
}

/** Everyone is told who won the season that has ended. */
async function seasonNews(context: Context, settings: ScopeSettings): Promise<Message[]> {
  const number = settings.seasons.length;
  await endOverdueOf(context, { scope: settings.id });
  const champions = await championBlocks(context, settings, seasonKey(number));
  const table = commandButton(t('standings.leaderboards'), { name: 'leaderboard', options: { season: number } });
  const news = card(t('settings.season-winners', { number }), [...champions, buttons(table)], 'good');
  return champions.length > 0 ? [{ to: 'public', card: news }] : [];
}

const command: Command = {
  name: 'settings',
  description: t('settings.about'),
  options: [
    { name: 'game', type: 'text', description: t('settings.option.game') },
    {
      name: 'timezone',
      type: 'text',
      aliases: ['zone', 'tz'],
      spans: 'words',
      description: t('settings.option.timezone'),
      suggest: suggestZones,
    },
    {
      name: 'language',
      type: 'text',
      aliases: ['lang'],
      description: t('settings.option.language'),
      suggest: (typed) =>
        [
          ...languageTags().map((tag) => ({ label: `${languageName(tag)} (${tag})`, value: tag })),
          { label: 'auto', value: 'auto' },
        ].filter(({ label }) => label.toLowerCase().includes(typed.trim().toLowerCase())),
    },
    {
      name: 'channels',
      type: 'text',
      aliases: ['channel'],
      spans: 'words',
      description: t('settings.option.channels'),
    },
    { name: 'solo', type: 'text', choices: ['public', 'private'], description: t('settings.option.solo') },
    { name: 'digest', type: 'text', description: t('settings.option.digest') },
    { name: 'hour', type: 'text', spans: 'words', description: t('settings.option.hour') },
    { name: 'contest', type: 'text', aliases: ['weekly'], spans: 'words', description: t('settings.option.contest') },
    { name: 'season', type: 'text', choices: ['new'], description: t('settings.option.season') },
    { name: 'action', type: 'text', choices: ['remove', 'restore'], description: t('settings.option.action') },
    { name: 'player', type: 'player', description: t('settings.option.player') },
    { name: 'name', type: 'text', spans: 'words', description: t('settings.option.name') },
  ],
  subject: 'name',
  audience: 'private',
  worksAnywhere: true,
  needsChat: true,
  aliases: ['setting'],
  rephrase: (line) => line.replace(/^settings new season\b/, 'settings season=new'),
  help: [t('settings.help.1')],
  example: { name: 'settings', options: { timezone: 'Asia/Tokyo' } },
  run: (context, args) => (asksForChange(context, args) ? change(context, args) : show(context)),
};

async function forget({ database }: Context, { scope, userId }: PlayerKey): Promise<void> {
  const { removed, ...rest } = await readSettings(database.client, scope);
  if (removed.includes(userId))
    await writeSettings(database, { ...rest, removed: removed.filter((id) => id !== userId) });
}

export const settings: Feature = { commands: [command], forget };
