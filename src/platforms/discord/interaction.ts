import {
  ApplicationCommandOptionType,
  ApplicationCommandType,
  ApplicationIntegrationType,
  ChannelType,
  InteractionContextType,
  InteractionType,
  MessageFlags,
  PermissionFlagsBits,
  SnowflakeUtil,
} from 'discord.js';
import { z } from 'zod';
import type { Input, Mention, Request } from '../../engine/request.js';
import { languageFor } from '../../words/languages.js';
import { t } from '../../words/words.js';
import { COMMAND_NAME } from './commands.js';
import { SNOWFLAKE } from './markdown.js';
import { languageMarked } from './message.js';

const FREE_TEXT_OPTION = 'game';
const MAY_MANAGE = PermissionFlagsBits.Administrator | PermissionFlagsBits.ManageGuild;
const MAY_SHOW_OWN_APPS = PermissionFlagsBits.Administrator | PermissionFlagsBits.UseExternalApps;
/** Within Discord's 10 MiB, in any script. */
const LONGEST_FILE = 3_000_000;
const USER_MENTION = /<@!?(\d{1,20})>/g;
const CHANNEL_MENTION = /<#(\d{1,20})>/g;
export const THREADS: readonly unknown[] = [
  ChannelType.PublicThread,
  ChannelType.PrivateThread,
  ChannelType.AnnouncementThread,
];

const snowflake = z.string().regex(SNOWFLAKE);
const permissions = z.string().regex(/^\d{1,40}$/);
const user = z.object({
  id: snowflake,
  username: z.string(),
  global_name: z.string().nullish(),
  bot: z.boolean().optional(),
});
const member = z.object({ nick: z.string().nullish() });
const option = z.object({ name: z.string(), type: z.number(), value: z.union([z.string(), z.number(), z.boolean()]) });

export const channelSchema = z.object({
  guild_id: snowflake.optional(),
  type: z.number().optional(),
  parent_id: snowflake.nullish(),
  app_permissions: permissions.optional().catch(undefined),
  permission_overwrites: z.array(z.object({ id: snowflake, allow: permissions, deny: permissions })).optional(),
});

export type Channel = z.output<typeof channelSchema>;

const commandData = z.object({
  name: z.literal(COMMAND_NAME),
  type: z.literal(ApplicationCommandType.ChatInput).optional(),
  options: z.array(z.object({ name: z.string(), options: z.array(option).default([]) })).default([]),
  resolved: z
    .object({
      users: z.record(z.string(), user).optional(),
      members: z.record(z.string(), member).optional(),
      channels: z.record(z.string(), channelSchema).optional(),
    })
    .optional(),
});

/** Both become part of a URL's path. */
export const addressSchema = z.object({ id: snowflake, token: z.string().regex(/^[\w=:-][\w=:.-]*$/) });

const common = addressSchema.extend({
  application_id: snowflake,
  guild_id: snowflake.nullish(),
  channel_id: snowflake.nullish(),
  channel: z
    .object({ id: snowflake, type: z.number().optional().catch(undefined), parent_id: snowflake.nullish() })
    .nullish(),
  app_permissions: permissions.optional().catch(undefined),
  locale: z.string().optional().catch(undefined),
  context: z.number().optional().catch(undefined),
  authorizing_integration_owners: z.record(z.string(), z.unknown()).optional().catch(undefined),
  member: member.extend({ user, permissions: permissions.catch('0') }).nullish(),
  user: user.nullish(),
});

const payloadSchema = z.discriminatedUnion('type', [
  common.extend({ type: z.literal(InteractionType.ApplicationCommand), data: commandData }),
  common.extend({
    type: z.literal(InteractionType.MessageComponent),
    data: z.object({ custom_id: z.string() }),
    message: z.object({
      id: snowflake,
      flags: z.number().catch(0),
      components: z.array(z.object({ id: z.number().catch(0) })).catch([]),
    }),
  }),
]);

export interface Interaction {
  readonly id: string;
  readonly applicationId: string;
  readonly token: string;
  readonly sentAt: number;
  /** For a click. */
  readonly messageId?: string;
  /** For a command. */
  readonly subcommand?: string;
  readonly guildId?: string;
  /** The one that it was sent in, and the mentioned ones that Discord vouches for. */
  readonly channels: Readonly<Record<string, Channel | undefined>>;
  readonly request: Request;
}

export function guildScope(guildId: string): string {
  return `discord:${guildId}`;
}

function displayName(account: z.infer<typeof user>, membership?: z.infer<typeof member> | null): string {
  return membership?.nick || account.global_name || account.username;
}

function typedInput({ options: [subcommand], resolved }: z.infer<typeof commandData>, locale?: string): Input {
  const words = [subcommand?.name ?? ''];
  const options: Record<string, string> = {};
  const mentioned: string[] = [];
  const channels: string[] = [];
  for (const { name, type, value } of subcommand?.options ?? []) {
    channels.push(...Array.from(String(value).matchAll(CHANNEL_MENTION), ([, id]) => id));
    const text = String(value).replace(CHANNEL_MENTION, '#$1');
    if (type === ApplicationCommandOptionType.User) mentioned.push(text);
    else if (name !== FREE_TEXT_OPTION) options[name] = text;
    else {
      mentioned.push(...Array.from(text.matchAll(USER_MENTION), ([, id]) => id));
      words.push(text.replace(USER_MENTION, ' '));
    }
  }
  const mentions = [...new Set(mentioned.filter((id) => SNOWFLAKE.test(id)))].map((id): Mention => {
    const account = resolved?.users?.[id];
    const name = account
      ? displayName(account, resolved?.members?.[id])
      : languageFor(locale).text(t('common.that-player'));
    return { id, name, isBot: account?.bot ?? false, ...(!account && { nameIsGuess: true }) };
  });
  return { kind: 'typed', text: words.join(' ').trim(), options, mentions, ...(channels.length > 0 && { channels }) };
}

/** Where it was sent, and who rules there. A server's games are its own, whether or not it has the bot. */
function placeOf(
  { guild_id: guildId, context, channel, member, authorizing_integration_owners: owners }: z.infer<typeof common>,
  conversation: string,
): Pick<Request, 'scope' | 'isAlone' | 'isDirect' | 'isAdmin' | 'hasNoAdmins' | 'withoutBot'> {
  if (guildId) {
    const may = (rights: bigint): boolean => (BigInt(member?.permissions ?? 0) & rights) !== 0n;
    const hasBot = !owners || ApplicationIntegrationType.GuildInstall in owners;
    const withoutBot = hasBot ? undefined : may(MAY_SHOW_OWN_APPS) ? 'seen' : 'unseen';
    return { scope: guildScope(guildId), isAdmin: may(MAY_MANAGE), withoutBot };
  }
  const scope = `discord:dm:${conversation}`;
  const isWithOthers = context === InteractionContextType.PrivateChannel || channel?.type === ChannelType.GroupDM;
  // A conversation with the bot is its player's own.
  return isWithOthers
    ? { scope, isAdmin: false, isDirect: true, hasNoAdmins: true, withoutBot: 'seen' }
    : { scope, isAdmin: true, isAlone: true };
}

function clickedMessage({
  flags,
  components: [container],
}: {
  flags: number;
  components: { id: number }[];
}): Request['clicked'] {
  return { isPrivate: (flags & MessageFlags.Ephemeral) !== 0, language: container && languageMarked(container.id) };
}

/** Undefined for anything but a well-formed click, or command of ours. */
export function parseInteraction(raw: unknown): Interaction | undefined {
  const payload = payloadSchema.safeParse(raw).data;
  const account = payload?.member?.user ?? payload?.user;
  if (!payload || !account) return undefined;
  const channel = payload.channel?.id ?? payload.channel_id ?? undefined;
  const isClick = payload.type === InteractionType.MessageComponent;
  return {
    id: payload.id,
    applicationId: payload.application_id,
    token: payload.token,
    sentAt: SnowflakeUtil.timestampFrom(payload.id),
    ...(isClick ? { messageId: payload.message.id } : { subcommand: payload.data.options[0]?.name }),
    guildId: payload.guild_id ?? undefined,
    channels: {
      ...(!isClick && payload.data.resolved?.channels),
      ...(channel && { [channel]: { type: payload.channel?.type, app_permissions: payload.app_permissions } }),
    },
    request: {
      id: `discord:${payload.id}`,
      realm: 'discord',
      ...placeOf(payload, channel ?? account.id),
      longestFile: LONGEST_FILE,
      channel,
      parentChannel: payload.channel?.parent_id ?? undefined,
      locale: payload.locale,
      clicked: isClick ? clickedMessage(payload.message) : undefined,
      player: { id: account.id, name: displayName(account, payload.member) },
      input: isClick ? { kind: 'click', buttonId: payload.data.custom_id } : typedInput(payload.data, payload.locale),
    },
  };
}
