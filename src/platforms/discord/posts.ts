// Posts that answer no interaction, and so need the bot's own permissions.

import { createHash } from 'node:crypto';
import {
  ChannelType,
  DiscordAPIError,
  PermissionFlagsBits,
  RESTJSONErrorCodes,
  type RouteLike,
  Routes,
} from 'discord.js';
import { z } from 'zod';
import type { Post } from '../../engine/jobs.js';
import type { Posting } from '../../engine/request.js';
import { listed, type PhraseId, present, t } from '../../words/words.js';
import { PostDenied, sendWithRetries } from '../delivery/retry.js';
import type { PlatformServices } from '../platform.js';
import { type Channel, channelSchema, type Interaction, THREADS } from './interaction.js';
import { discordForms } from './message.js';
import { type BotApi, sendFailure } from './rest.js';

const { ViewChannel, SendMessages, SendMessagesInThreads } = PermissionFlagsBits;

export const POSTING_PERMISSIONS = ViewChannel | SendMessages | SendMessagesInThreads;

const WITHOUT_MESSAGES: readonly unknown[] = [
  ChannelType.GuildForum,
  ChannelType.GuildMedia,
  ChannelType.GuildCategory,
  ChannelType.GuildDirectory,
];
const MAX_NONCE = 25;
const GRANT = 'discord.cure.grant';

const CURES = new Map<unknown, PhraseId>([
  [RESTJSONErrorCodes.MissingAccess, GRANT],
  [RESTJSONErrorCodes.MissingPermissions, GRANT],
  [RESTJSONErrorCodes.UnknownChannel, 'discord.cure.gone'],
  [RESTJSONErrorCodes.InvalidActionOnArchivedThread, 'discord.cure.archived'],
  [RESTJSONErrorCodes.ThreadLocked, 'discord.cure.locked'],
  [RESTJSONErrorCodes.CannotSendMessagesInNonTextChannel, 'discord.cure.not-text'],
]);

export async function post(
  api: BotApi,
  { clock, logger }: PlatformServices,
  { key, channel, card }: Post,
): Promise<void> {
  const nonce = createHash('sha256').update(key).digest('base64url').slice(0, MAX_NONCE);
  // With the nonce Discord drops a repeat, so a post can be tried again as freely as an edit.
  await sendWithRetries(clock, 'edit', await discordForms(card, logger), ({ body, files }) =>
    api.call((rest) =>
      rest
        .post(Routes.channelMessages(channel), { body: { ...body, nonce, enforce_nonce: true }, files })
        .catch((error: unknown) => {
          const cure = !files && error instanceof DiscordAPIError && CURES.get(error.code);
          throw cure ? new PostDenied(cure) : sendFailure(error);
        }),
    ),
  );
}

const guildSchema = z.object({ roles: z.array(z.object({ id: z.string(), permissions: z.coerce.bigint() })) });
const memberSchema = z.object({ roles: z.array(z.string()) });

export function postingFor(api: BotApi, { request, applicationId, guildId, channels }: Interaction): Posting {
  const get = async <Found>(
    schema: z.ZodType<Found>,
    route: RouteLike,
    ifUnseen?: Found,
  ): Promise<Found | undefined> => {
    const unlessUnseen = (error: unknown): unknown =>
      error instanceof DiscordAPIError && error.code === RESTJSONErrorCodes.MissingAccess ? ifUnseen : undefined;
    return schema.safeParse(await api.call((rest) => rest.get(route).catch(unlessUnseen))).data;
  };
  const fetched: Record<string, Promise<Channel | undefined>> = {};
  function fetchChannel(id: string): Promise<Channel | undefined> {
    fetched[id] ??= get(channelSchema, Routes.channel(id), { app_permissions: '0' });
    return fetched[id];
  }
  const channelOf = async (id: string): Promise<Channel | undefined> => channels[id] ?? fetchChannel(id);

  /** By Discord's rule: the roles' rights, then the channel's overwrites for everyone, for those roles, and for the member. */
  async function workedOut(id: string): Promise<bigint | undefined> {
    const { permission_overwrites: overwrites, app_permissions: given } = (await fetchChannel(id)) ?? {};
    if (given) return BigInt(given);
    const guild = guildId && overwrites && (await get(guildSchema, Routes.guild(guildId)));
    // A bot's user has its application's id.
    const member = guild && (await get(memberSchema, Routes.guildMember(guildId, applicationId)));
    if (!member) return undefined;
    const union = (bits: (bigint | string)[]): bigint => bits.reduce<bigint>((all, each) => all | BigInt(each), 0n);
    const roles = guild.roles.filter((role) => role.id === guildId || member.roles.includes(role.id));
    return [[guildId], member.roles, [applicationId]].reduce(
      (rights, ids) => {
        const own = overwrites.filter((overwrite) => ids.includes(overwrite.id));
        return (rights & ~union(own.map(({ deny }) => deny))) | union(own.map(({ allow }) => allow));
      },
      union(roles.map(({ permissions }) => permissions)),
    );
  }

  return {
    platform: 'discord',
    async fault(id = request.channel) {
      if (!guildId || !id) return undefined;
      const channel = await channelOf(id);
      const isThread = THREADS.includes(channel?.type);
      const given = channel?.app_permissions;
      const rights = given ? BigInt(given) : await workedOut((isThread && channel?.parent_id) || id);
      if (rights === undefined || rights & PermissionFlagsBits.Administrator) return undefined;
      const missing = present([
        !(rights & ViewChannel) && t('discord.right.view'),
        isThread
          ? !(rights & SendMessagesInThreads) && t('discord.right.threads')
          : !(rights & SendMessages) && t('discord.right.send'),
      ]);
      if (missing.length === 0) return undefined;
      return t('discord.needs-rights', {
        isHere: id === request.channel,
        channel: { channel: id },
        rights: listed(missing),
        count: missing.length,
      });
    },
    takesNoPosts: async (id) => WITHOUT_MESSAGES.includes((await channelOf(id))?.type),
    // Anyone can type the mention of another server's channel.
    hasChannel: async (id) =>
      guildId !== undefined && ((await channelOf(id))?.guild_id ?? (channels[id] && guildId)) === guildId,
  };
}
