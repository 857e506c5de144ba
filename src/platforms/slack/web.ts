import { type Logger as BoltLogger, LogLevel, webApi } from '@slack/bolt';
import type { Logger } from 'pino';
import type { SlackSettings } from '../../config/settings.js';
import { reasonOf, SendFailure, SettingRefused } from '../failure.js';
import type { Network } from '../network.js';

export const CALL_TIMEOUT_MS = 4000;

/** Any other error code is about the token, the app or the workspace, and does not pass by itself. */
const PASSING_ERRORS =
  /^(?:rate_?limited|\w+_error|service_unavailable|request_timeout|team_added_to_org|migration_in_progress)$/;

const CURES = {
  SLACK_BOT_TOKEN: 'Install the app, then copy its Bot User OAuth Token (xoxb-…) from OAuth & Permissions.',
  SLACK_APP_TOKEN: 'Under Basic Information, make an app-level token (xapp-…) with the connections:write scope.',
};

export function apiUrlOf({ apiUrl = 'https://slack.com/api/' }: SlackSettings): string {
  return apiUrl.replace(/\/*$/, '/');
}

/** Keeps only a message's opening words: after them, Slack's libraries quote payloads and URLs. */
export function boltLogger(logger?: Logger): BoltLogger {
  const opening = (message: unknown): string =>
    typeof message === 'string' ? message.split(/[:(!]/)[0].trim() : reasonOf(message);
  const ignore = (): void => {};
  return {
    debug: ignore,
    info: ignore,
    warn: (message) => logger?.warn(opening(message)),
    error: (message) => logger?.warn(opening(message)),
    getLevel: () => LogLevel.WARN,
    setLevel: ignore,
    setName: ignore,
  };
}

/** By default a call has no timeout, and is retried for half an hour. */
export function clientOptions(settings: SlackSettings, network: Network, logger?: Logger): webApi.WebClientOptions {
  return {
    slackApiUrl: apiUrlOf(settings),
    timeout: CALL_TIMEOUT_MS,
    fetch: network.fetchOrFail,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    logger: boltLogger(logger),
  };
}

/** A token that is given with a call would go in its body too. */
export function tokenClient(
  token: string,
  settings: SlackSettings,
  network: Network,
  logger?: Logger,
): webApi.WebClient {
  return new webApi.WebClient(token, clientOptions(settings, network, logger));
}

/** For a call made with the token in `setting`. */
export function callFailure(error: unknown, setting: keyof typeof CURES): Error {
  if (error instanceof webApi.WebAPIRequestError && error.original instanceof SendFailure) return error.original;
  if (error instanceof SendFailure || error instanceof SettingRefused) return error;
  const code = error instanceof webApi.WebAPIPlatformError ? error.data.error : '';
  if (!/^\w{1,40}$/.test(code)) return new SendFailure('passing', reasonOf(error));
  if (PASSING_ERRORS.test(code)) return new SendFailure('passing', code);
  return new SettingRefused(`Slack refused ${setting} (${code}). ${CURES[setting]}`);
}
