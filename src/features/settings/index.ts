import { nextTimeAt } from '../../common/calendar.js';
import { Refusal } from '../../common/refusal.js';
import { say } from '../../engine/context.js';
import type { Answer, Command, Context, Feature } from '../../engine/feature.js';
import { failingJobs, schedule } from '../../engine/jobs.js';
import type { Arguments } from '../../engine/parsing/arguments.js';
import { isAdmin, settingsOf } from '../../engine/scope.js';
import type { PlayerKey } from '../../store/players.js';
import { readSettings, type ScopeSettings, writeSettings } from '../../store/settings.js';
import { changedCard, settingsCard } from './cards.js';
import { applyChanges, asksForChange } from './changes.js';
import { suggestZones } from './time.js';

const NEVER_POSTS = 'Only the Discord and Slack bots post a digest.';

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
): Promise<string | undefined> {
  return posting ? posting.fault(digestChannel) : digestChannel && NEVER_POSTS;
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
    throw new Refusal('Only an admin can change the settings.', { name: 'settings' });
  const { after, lines } = await applyChanges(context, await settingsOf(context), args);
  await database.transaction(async (transaction) => {
    await writeSettings(database, after, transaction);
    if (!after.digestChannel || !(args.digest || args.hour || args.timezone)) return;
    const dueAt = nextTimeAt(after.digestHour, after.timezone, now);
    await schedule(transaction, request, {
      kind: 'digest',
      subject: request.scope,
      channel: after.digestChannel,
      dueAt,
    });
  });
  const fault = after.digestChannel && (args.digest || args.hour) && (await postingFault(context, after));
  return say('private', changedCard(after, lines, fault), settingsJson(after, await removedNames(context, after)));
}

const command: Command = {
  name: 'settings',
  description: 'See this server’s settings; admins can change them',
  options: [
    { name: 'game', type: 'text', description: 'Nothing, or changes such as timezone=Asia/Tokyo' },
    { name: 'timezone', type: 'text', description: 'Where days begin, such as Asia/Tokyo', suggest: suggestZones },
    { name: 'channels', type: 'text', description: 'Where to play: all, here, or #channels' },
    {
      name: 'solo',
      type: 'text',
      choices: ['public', 'private'],
      description: 'Who sees solo games: public or private',
    },
    { name: 'digest', type: 'text', description: 'Where to post each day: off, here, or a #channel' },
    { name: 'hour', type: 'text', description: 'When to post it, from 0 to 23' },
    { name: 'season', type: 'text', choices: ['new'], description: 'new starts the leaderboards afresh' },
    {
      name: 'action',
      type: 'text',
      choices: ['remove', 'restore'],
      description: 'remove a player from the leaderboards, or restore one',
    },
    { name: 'player', type: 'player', description: 'Whom to remove or restore' },
    { name: 'name', type: 'text', description: 'Their name or id, if they have left' },
  ],
  subject: 'name',
  audience: 'private',
  worksAnywhere: true,
  help: ['No change deletes a game.'],
  example: { name: 'settings', options: { timezone: 'Asia/Tokyo' } },
  run: (context, args) => (asksForChange(context, args) ? change(context, args) : show(context)),
};

async function forget({ database }: Context, { scope, userId }: PlayerKey): Promise<void> {
  const { removed, ...rest } = await readSettings(database.client, scope);
  if (removed.includes(userId))
    await writeSettings(database, { ...rest, removed: removed.filter((id) => id !== userId) });
}

export const settings: Feature = { commands: [command], forget };
