import { join } from 'node:path';
import envPaths from 'env-paths';
import { BadInput } from '../common/bad-input.js';
import { parseEnv, readEnvText, tidy, type Variables } from './env-file.js';
import { PROXY_NAMES, type ProxySettings, proxySettings } from './proxy-settings.js';
import { type Fields, fields, SETTING_NAMES, type SettingName } from './setting-fields.js';

export interface DiscordSettings {
  readonly token: string;
  /** With it, interactions come over HTTP instead of the gateway. */
  readonly publicKey?: string;
  readonly apiUrl?: string;
  readonly proxies?: ProxySettings;
  /** The gateway shards that this process owns. Without it, all of as many as Discord recommends. */
  readonly shards?: { readonly ids: readonly number[]; readonly count: number };
}

export interface SlackOAuth {
  readonly clientId: string;
  readonly clientSecret: string;
  /** Encrypts stored tokens and signs the OAuth state. The same on every replica. */
  readonly encryptionKey: string;
}

export interface SlackSettings {
  /** With its slash. Only for the manifest, and for a button that does not say which name it was made under. */
  readonly command: string;
  readonly apiUrl?: string;
  readonly proxies?: ProxySettings;
  readonly transport: { readonly appToken: string } | { readonly signingSecret: string };
  readonly access: { readonly botToken: string } | { readonly oauth: SlackOAuth };
}

export interface WebSettings {
  /** How many proxies add to X-Forwarded-For on the way in. */
  readonly trustedProxies: number;
}

export interface Settings {
  readonly databaseUrl: string;
  readonly discord?: DiscordSettings;
  readonly slack?: SlackSettings;
  readonly web?: WebSettings;
  /** The origin of the web pages, whichever process serves them. */
  readonly publicUrl?: string;
  readonly metricsToken?: string;
  readonly host: string;
  readonly port: number;
  /** Requests per player in 10 seconds. Absent for no limit. */
  readonly rateLimit?: number;
  readonly logLevel: string;
}

export const ENV_FILE = '.env';
export const KNOWN_NAMES = [...SETTING_NAMES, ...PROXY_NAMES];
export const DEFAULT_SLACK_COMMAND = '/boxhunt';

/** The environment wins over .env in the working folder. */
export function loadSettings(overrides: Variables = {}): Settings {
  return parseSettings({ ...parseEnv(readEnvText(ENV_FILE), KNOWN_NAMES), ...process.env, ...overrides });
}

export function hasPlatform({ discord, slack, web }: Settings): boolean {
  return [discord, slack, web].some((platform) => platform !== undefined);
}

export function parseSettings(variables: Variables): Settings {
  const given = SETTING_NAMES.map((name) => [name, tidy(variables[name] ?? '') || undefined]);
  const { data, error } = fields.safeParse(Object.fromEntries(given));
  if (error) {
    const problems = new Set(error.issues.map(({ path, message }) => `${String(path[0])} ${message}`));
    throw new BadInput([...problems].join('\n'));
  }
  const [discord, slack] = [discordSettings(data), slackSettings(data)];
  // The terminal game goes nowhere, so a proxy that is meant for other programs must not stop it.
  const proxies = discord || slack ? proxySettings(variables) : undefined;
  return {
    databaseUrl: data.DATABASE_URL ?? `file:${join(envPaths('boxhunt', { suffix: '' }).data, 'boxhunt.db')}`,
    discord: discord && { ...discord, proxies },
    slack: slack && { ...slack, proxies },
    web: data.SERVE_WEB ? { trustedProxies: data.WEB_TRUSTED_PROXIES ?? 0 } : undefined,
    publicUrl: data.WEB_PUBLIC_URL,
    metricsToken: data.METRICS_TOKEN,
    host: data.HOST ?? '127.0.0.1',
    port: data.PORT ?? 3000,
    rateLimit: (data.RATE_LIMIT ?? 100) || undefined,
    logLevel: data.LOG_LEVEL ?? 'info',
  };
}

function refuseStray(data: Fields, names: readonly SettingName[], missing: string): undefined {
  const stray = names.find((name) => data[name] !== undefined);
  if (stray) throw new BadInput(`${stray} is set, but ${missing} is not. Set ${missing} too, or remove ${stray}.`);
  return undefined;
}

function discordSettings(data: Fields): DiscordSettings | undefined {
  const { DISCORD_TOKEN: token, DISCORD_PUBLIC_KEY: publicKey, DISCORD_SHARDS: shards } = data;
  if (!token) return refuseStray(data, ['DISCORD_PUBLIC_KEY', 'DISCORD_SHARDS'], 'DISCORD_TOKEN');
  return { token, publicKey, shards, apiUrl: data.DISCORD_API_URL?.replace(/(\/v\d+)?\/*$/, '') };
}

function slackSettings(data: Fields): SlackSettings | undefined {
  const access = slackAccess(data);
  if (!access) return refuseStray(data, ['SLACK_APP_TOKEN', 'SLACK_SIGNING_SECRET'], 'SLACK_BOT_TOKEN');
  const { SLACK_APP_TOKEN: appToken, SLACK_SIGNING_SECRET: signingSecret } = data;
  const transport = appToken ? { appToken } : signingSecret ? { signingSecret } : undefined;
  if (!transport) {
    throw new BadInput(
      'Slack has no way to reach the bot. Set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP.',
    );
  }
  const apiUrl = data.SLACK_API_URL?.replace(/\/*$/, '/');
  return { command: data.SLACK_COMMAND ?? DEFAULT_SLACK_COMMAND, apiUrl, transport, access };
}

function slackAccess(data: Fields): SlackSettings['access'] | undefined {
  const { SLACK_CLIENT_ID: clientId, SLACK_CLIENT_SECRET: clientSecret, SLACK_ENCRYPTION_KEY: encryptionKey } = data;
  const forOAuth = ['SLACK_CLIENT_ID', 'SLACK_CLIENT_SECRET', 'SLACK_ENCRYPTION_KEY'] as const;
  // The key may stay when OAuth is turned off: without it, the stored tokens would be lost.
  const given = forOAuth.filter((name) => data[name] && name !== 'SLACK_ENCRYPTION_KEY');
  if (data.SLACK_BOT_TOKEN) {
    if (given.length === 0) return { botToken: data.SLACK_BOT_TOKEN };
    throw new BadInput(`SLACK_BOT_TOKEN is for one workspace, and ${given[0]} for many. Remove one of them.`);
  }
  if (clientId && clientSecret && encryptionKey) return { oauth: { clientId, clientSecret, encryptionKey } };
  return refuseStray(data, given, forOAuth.find((name) => !data[name]) ?? '');
}
