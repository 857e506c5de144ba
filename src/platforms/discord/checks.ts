import type { APIApplication } from 'discord.js';
import type { Check, DiscordSettings } from '../platform.js';
import { SettingRefused } from '../retry.js';
import { COMMAND_NAME, registeredCommands } from './commands.js';
import { botCallFailure, createRest, fetchApplication } from './rest.js';

function explained(error: unknown): string {
  const failure = botCallFailure(error);
  if (failure instanceof SettingRefused) return failure.message;
  return `Discord did not answer (${failure.message}). Check the network, and DISCORD_API_URL if it is set.`;
}

/** Answers to interactions need no permission. The `bot` scope is what makes Discord report a removal. */
function inviteLink(applicationId: string): string {
  const query = new URLSearchParams({ client_id: applicationId, scope: 'bot applications.commands', permissions: '0' });
  return `https://discord.com/oauth2/authorize?${query}`;
}

function deliveryCheck({ publicKey }: DiscordSettings, application: APIApplication): Check {
  const result = (ok: boolean, detail: string): Check => ({ name: 'Discord delivery', ok, detail });
  const endpoint = application.interactions_endpoint_url;
  if (!publicKey) {
    return endpoint
      ? result(false, `Discord sends interactions to ${endpoint}. Clear that URL, or set DISCORD_PUBLIC_KEY.`)
      : result(true, 'Over the gateway');
  }
  if (publicKey.toLowerCase() !== application.verify_key) {
    return result(false, "DISCORD_PUBLIC_KEY is not this application's. Copy it from General Information.");
  }
  return endpoint
    ? result(true, `Over HTTP, to ${endpoint}`)
    : result(false, 'With the bot running, set the Interactions Endpoint URL to https://HOST/discord/interactions.');
}

export async function checkDiscord(settings: DiscordSettings): Promise<Check[]> {
  const rest = createRest(settings);
  try {
    const application = await fetchApplication(rest);
    const isRegistered = (await registeredCommands(rest, application.id)).some(({ name }) => name === COMMAND_NAME);
    const commands = isRegistered ? 'is registered' : 'will be registered when the bot starts';
    const servers = application.approximate_guild_count ?? 0;
    return [
      { name: 'Discord token', ok: true, detail: `Accepted, for ${application.name}` },
      deliveryCheck(settings, application),
      { name: 'Discord commands', ok: true, detail: `/${COMMAND_NAME} ${commands}` },
      { name: 'Discord servers', ok: true, detail: `In ${servers}. To add one: ${inviteLink(application.id)}` },
    ];
  } catch (error) {
    return [{ name: 'Discord token', ok: false, detail: explained(error) }];
  }
}
