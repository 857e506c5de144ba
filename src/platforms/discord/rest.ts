import {
  type APIApplication,
  type APIGatewayBotInfo,
  DiscordAPIError,
  RateLimitError,
  REST,
  type ResponseLike,
  Routes,
} from 'discord.js';
import type { DiscordSettings } from '../../config/settings.js';
import { PostDenied, SEND_TIMEOUT_MS } from '../delivery/retry.js';
import { reasonOf, SendFailure, SettingRefused } from '../failure.js';
import type { Network, Outgoing } from '../network.js';

/** discord.js keeps a queue for each interaction token, by default for an hour. */
const QUEUE_SWEEP_MS = 15_000;

export const TOKEN_REFUSED =
  'Discord refused DISCORD_TOKEN. In the Developer Portal, open Bot, press Reset Token and copy the new one.';

/** Neither waits nor retries: the callers know their deadlines. */
export function createRest({ apiUrl }: DiscordSettings, network: Network): REST {
  return new REST({
    ...(apiUrl && { api: apiUrl.replace(/\/+$/, '') }),
    timeout: SEND_TIMEOUT_MS,
    retries: 0,
    makeRequest: (url, init) => network.fetchOrFail(url, init as Outgoing) as Promise<unknown> as Promise<ResponseLike>,
    rejectOnRateLimit: () => true,
    // Interaction routes, which are nearly all that we use, are exempt from the global limit.
    globalRequestsPerSecond: Number.POSITIVE_INFINITY,
    handlerSweepInterval: QUEUE_SWEEP_MS,
  });
}

export function sendFailure(error: unknown): SendFailure {
  if (error instanceof SendFailure) return error;
  if (error instanceof RateLimitError) return new SendFailure('passing', 'HTTP 429', error.retryAfter);
  if (!(error instanceof DiscordAPIError)) return new SendFailure('unsure', reasonOf(error));
  const aboutContent = [400, 403, 413].includes(error.status);
  return new SendFailure(aboutContent ? 'content' : 'final', `HTTP ${error.status}, code ${error.code}`);
}

/** The calls made with the bot's token. Each rejects with a `SendFailure` or a `SettingRefused`. */
export class BotApi {
  constructor(
    private readonly rest: REST,
    private readonly token: string,
  ) {}

  async call<Result>(work: (rest: REST) => Promise<unknown>): Promise<Result> {
    try {
      // Set each time, since discord.js drops a token that has been refused once.
      return (await work(this.rest.setToken(this.token))) as Result;
    } catch (error) {
      if (error instanceof PostDenied) throw error;
      if (!(error instanceof DiscordAPIError)) throw sendFailure(error);
      if (error.status === 401) throw new SettingRefused(TOKEN_REFUSED);
      throw new SendFailure('final', `HTTP ${error.status}, code ${error.code}: ${error.message.split('\n')[0]}`);
    }
  }

  application(): Promise<APIApplication> {
    return this.call((rest) => rest.get(Routes.currentApplication()));
  }

  /** Rejects while the day's logins are used up: one more would make Discord reset the token. */
  async gateway(): Promise<APIGatewayBotInfo> {
    const info = await this.call<APIGatewayBotInfo>((rest) => rest.get(Routes.gatewayBot()));
    const { remaining, reset_after } = info.session_start_limit;
    if (remaining > 0) return info;
    const wait = `${Math.ceil(reset_after / 60_000)} min`;
    throw new SendFailure(
      'final',
      `today's gateway logins are used up for ${wait}. Stop whatever restarts the bot in a loop`,
      reset_after,
    );
  }

  isInServer(guildId: string): Promise<boolean> {
    return this.call(async (rest) => {
      try {
        return ((await rest.get(Routes.guild(guildId))) as { id?: string }).id === guildId;
      } catch (error) {
        if (error instanceof DiscordAPIError && [403, 404].includes(error.status)) return false;
        throw error;
      }
    });
  }
}
