import type { APIApplication } from 'discord.js';
import { WebSocket } from 'undici';
import { within } from '../../common/clock.js';
import type { DiscordSettings } from '../../config/settings.js';
import { clockChecks, failedCheck } from '../checks.js';
import { Network } from '../network.js';
import type { Check } from '../platform.js';
import { COMMAND_NAME, hasUserInstall, registeredCommands } from './commands.js';
import { POSTING_PERMISSIONS } from './posts.js';
import { BotApi, createRest } from './rest.js';

const SOCKET_LIMIT_MS = 8000;
const SERVERS_PER_SHARD = 2500;

/** The permissions are only for what the bot posts by itself. The `bot` scope is what makes Discord report a removal. */
function inviteLink(applicationId: string): string {
  const query = new URLSearchParams({
    client_id: applicationId,
    scope: 'bot applications.commands',
    permissions: `${POSTING_PERMISSIONS}`,
  });
  return `https://discord.com/oauth2/authorize?${query}`;
}

function userInstallCheck(application: APIApplication): Check {
  const query = new URLSearchParams({
    client_id: application.id,
    scope: 'applications.commands',
    integration_type: '1',
  });
  const detail = hasUserInstall(application)
    ? `On. To play in any chat: https://discord.com/oauth2/authorize?${query}`
    : 'Off. To let people play in any chat, tick User Install under Installation, and start the bot again.';
  return { name: 'Discord user install', ok: true, detail };
}

export function deliveryCheck({ publicKey }: DiscordSettings, application: APIApplication): Check {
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

async function commandsCheck(api: BotApi, applicationId: string): Promise<Check> {
  const name = 'Discord commands';
  try {
    const { ours } = await registeredCommands(api, applicationId);
    return {
      name,
      ok: true,
      detail: `/${COMMAND_NAME} ${ours ? 'is registered' : 'will be registered when the bot starts'}`,
    };
  } catch (error) {
    return failedCheck('Discord', name, error);
  }
}

/** It does not log in, so it spends none of the day's logins and takes no event from a running bot. */
async function gatewayCheck(
  { shards }: DiscordSettings,
  api: BotApi,
  network: Network,
  servers: number,
): Promise<Check> {
  const name = 'Discord gateway';
  const needed = Math.ceil(servers / SERVERS_PER_SHARD);
  if (shards && shards.count < needed) {
    return { name, ok: false, detail: `${servers} servers need ${needed} shards. Raise the count in DISCORD_SHARDS.` };
  }
  try {
    const socket = new WebSocket(`${(await api.gateway()).url}?v=10&encoding=json`, { dispatcher: network.dispatcher });
    const opening = new Promise<boolean>((resolve) => {
      socket.onopen = () => resolve(true);
      socket.onerror = () => resolve(false);
    });
    const ok = (await within(SOCKET_LIMIT_MS, opening)) ?? false;
    socket.close();
    return {
      name,
      ok,
      detail: ok ? 'Reached' : 'No socket could be opened. Let WebSockets through the firewall or proxy.',
    };
  } catch (error) {
    return failedCheck('Discord', name, error);
  }
}

export async function checkDiscord(settings: DiscordSettings): Promise<Check[]> {
  const { token, publicKey, shards, proxies } = settings;
  const network = new Network(proxies);
  const api = new BotApi(createRest(settings, network), token);
  try {
    const application = await api.application();
    const servers = application.approximate_guild_count ?? 0;
    return [
      { name: 'Discord token', ok: true, detail: `Accepted, for ${application.name}` },
      deliveryCheck(settings, application),
      ...(publicKey ? clockChecks('Discord', network) : []),
      ...(!publicKey || shards ? [await gatewayCheck(settings, api, network, servers)] : []),
      await commandsCheck(api, application.id),
      userInstallCheck(application),
      { name: 'Discord servers', ok: true, detail: `In ${servers}. To add one: ${inviteLink(application.id)}` },
    ];
  } catch (error) {
    return [failedCheck('Discord', 'Discord token', error)];
  }
}
