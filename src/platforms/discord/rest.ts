import {
  type APIApplication,
  DefaultRestOptions,
  DiscordAPIError,
  HTTPError,
  RateLimitError,
  REST,
  type RESTOptions,
  type ResponseLike,
  Routes,
} from 'discord.js';
import type { DiscordSettings } from '../platform.js';
import { reasonOf, SEND_TIMEOUT_MS, SendFailure, SettingRefused } from '../retry.js';

/** discord.js keeps a queue for each interaction token, by default for an hour. */
const QUEUE_SWEEP_MS = 15_000;

export const TOKEN_REFUSED =
  'Discord refused DISCORD_TOKEN. In the Developer Portal, open Bot, press Reset Token and copy the new one.';

export function restOptions({ apiUrl }: DiscordSettings): { api?: string; timeout: number; retries: number } {
  return { ...(apiUrl && { api: apiUrl.replace(/\/+$/, '') }), timeout: SEND_TIMEOUT_MS, retries: 0 };
}

/** Bolt's newer undici takes over the process's connections, and cannot send the uploads of discord.js's older one. */
const makeRequest: RESTOptions['makeRequest'] = (url, init) =>
  init.body instanceof FormData
    ? (fetch(url, init as RequestInit) as Promise<ResponseLike>)
    : DefaultRestOptions.makeRequest(url, init);

/** Neither waits nor retries: the callers know their deadlines. */
export function createRest(settings: DiscordSettings): REST {
  return new REST({
    ...restOptions(settings),
    makeRequest,
    rejectOnRateLimit: () => true,
    // Interaction routes, which are nearly all that we use, are exempt from the global limit.
    globalRequestsPerSecond: Number.POSITIVE_INFINITY,
    handlerSweepInterval: QUEUE_SWEEP_MS,
  }).setToken(settings.token.replace(/^Bot\s+/i, ''));
}

export function sendFailure(error: unknown): SendFailure {
  if (error instanceof RateLimitError) return new SendFailure('passing', 'HTTP 429', error.retryAfter);
  if (error instanceof HTTPError) return new SendFailure('passing', `HTTP ${error.status}`);
  if (!(error instanceof DiscordAPIError)) return new SendFailure('passing', reasonOf(error));
  const aboutContent = [400, 403, 413].includes(error.status);
  return new SendFailure(aboutContent ? 'content' : 'final', `HTTP ${error.status}, code ${error.code}`);
}

/** For calls made with the bot's token. */
export function botCallFailure(error: unknown): Error {
  return error instanceof DiscordAPIError && error.status === 401
    ? new SettingRefused(TOKEN_REFUSED)
    : sendFailure(error);
}

export async function fetchApplication(rest: REST): Promise<APIApplication> {
  return (await rest.get(Routes.currentApplication())) as APIApplication;
}
