// Posts that answer no interaction, and so need the bot's own permissions.

import { createHash } from 'node:crypto';
import { DiscordAPIError, PermissionFlagsBits, RESTJSONErrorCodes, Routes } from 'discord.js';
import type { Post } from '../../engine/jobs.js';
import type { Posting } from '../../engine/request.js';
import { PostDenied } from '../delivery/posting.js';
import { sendWithRetries } from '../delivery/retry.js';
import type { PlatformServices } from '../platform.js';
import { guildScope, type Interaction } from './interaction.js';
import { discordForms } from './message.js';
import { type BotApi, sendFailure } from './rest.js';

const { ViewChannel, SendMessages, SendMessagesInThreads, AttachFiles } = PermissionFlagsBits;

/** Without Attach Files, a chart is drawn in text. */
export const POSTING_PERMISSIONS = ViewChannel | SendMessages | SendMessagesInThreads | AttachFiles;

const MAX_NONCE = 25;
const GRANT = 'Give Boxhunt View Channel and Send Messages there (in a thread, Send Messages in Threads).';

const CURES = new Map<unknown, string>([
  [RESTJSONErrorCodes.MissingAccess, GRANT],
  [RESTJSONErrorCodes.MissingPermissions, GRANT],
  [RESTJSONErrorCodes.UnknownChannel, 'That channel is gone. Choose another.'],
  [RESTJSONErrorCodes.InvalidActionOnArchivedThread, 'That thread is archived. Choose a channel.'],
  [RESTJSONErrorCodes.ThreadLocked, 'That thread is locked. Choose a channel.'],
  [RESTJSONErrorCodes.CannotSendMessagesInNonTextChannel, 'That is no text channel. Choose another.'],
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

export function postingFor(api: BotApi, { request, botPermissions, isThread, pickedChannels }: Interaction): Posting {
  const needed = {
    'View Channel': ViewChannel,
    ...(isThread ? { 'Send Messages in Threads': SendMessagesInThreads } : { 'Send Messages': SendMessages }),
  };
  return {
    platform: 'discord',
    async fault() {
      if (request.isAlone || botPermissions === undefined || botPermissions & PermissionFlagsBits.Administrator)
        return undefined;
      const missing = Object.entries(needed).flatMap(([name, bit]) => (botPermissions & bit ? [] : name));
      return missing.length > 0
        ? `To post here by itself, Boxhunt needs the ${missing.join(' and ')} permission${missing.length > 1 ? 's' : ''}.`
        : undefined;
    },
    // Anyone can type the mention of another server's channel.
    async hasChannel(id) {
      const found =
        pickedChannels[id] ??
        (await api.call<{ guild_id?: string }>((rest) => rest.get(Routes.channel(id))).catch(() => undefined));
      return found?.guild_id ? guildScope(found.guild_id) === request.scope : id in pickedChannels && !request.isAlone;
    },
  };
}
