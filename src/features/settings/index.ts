import { nextTimeAt } from '../../common/calendar.js';
import { isAdmin, say, settingsOf } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { failingJobs, schedulePost } from '../../engine/jobs.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import type { PlayerKey } from '../../store/players.js';
import { readSettings, type ScopeSettings, writeSettings } from '../../store/settings.js';
import { Refusal } from '../../words/refusal.js';
import { t, type Words } from '../../words/words.js';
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
  { timezone, channels, solo, digestChannel, digestHour, seasons }: ScopeSettings,
  removed: string[],
): Answer['data'] {
  const digest = { channel: digestChannel ?? null, hour: digestHour };
  return { settings: { timezone, channels, solo, digest, season: seasons.length + 1, removed } };
}

async function postingFault(
  { request: { posting } }: Context,
  { digestChannel }: ScopeSettings,
): Promise<Words | undefined> {
  return posting ? posting.fault(digestChannel) : digestChannel ? NEVER_POSTS : undefined;
}

async function show(context: Context): Promise<Answer> {
  const settings = await settingsOf(context);
  const removed = await removedNames(context, settings);
  return say(
    'private',
    settingsCard(
      settings,
      removed,
      await postingFault(context, settings),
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
  await database.transaction(async (transaction) => {
    await writeSettings(database, after, transaction);
    if (!after.digestChannel || !(args.digest || args.hour || args.timezone)) return;
    const dueAt = nextTimeAt(after.digestHour, after.timezone, now);
    await schedulePost(transaction, request, {
      kind: 'digest',
      subject: request.scope,
      channel: after.digestChannel,
      dueAt,
    });
  });
  const fault =
    (after.digestChannel && (args.digest || args.hour) && (await postingFault(context, after))) || undefined;
  return say('private', changedCard(after, lines, fault), settingsJson(after, await removedNames(context, after)));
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
      name: 'channels',
      type: 'text',
      aliases: ['channel'],
      spans: 'words',
      description: t('settings.option.channels'),
    },
    { name: 'solo', type: 'text', choices: ['public', 'private'], description: t('settings.option.solo') },
    { name: 'digest', type: 'text', description: t('settings.option.digest') },
    { name: 'hour', type: 'text', spans: 'words', description: t('settings.option.hour') },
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
