import { type Logger as BoltLogger, LogLevel, webApi } from '@slack/bolt';
import type { Logger } from 'pino';
import type { SlackSettings } from '../platform.js';
import { reasonOf, SEND_TIMEOUT_MS, SendFailure, SettingRefused } from '../retry.js';

const TOKEN_ERRORS = /^(?:invalid_auth|not_authed|account_inactive|token_\w+|not_allowed_token_type|missing_scope)$/;

const MENDS = {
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
export function clientOptions(settings: SlackSettings, logger?: Logger): webApi.WebClientOptions {
  return {
    slackApiUrl: apiUrlOf(settings),
    timeout: SEND_TIMEOUT_MS,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    logger: boltLogger(logger),
  };
}

/** For a call made with the token in `setting`. */
export function callFailure(error: unknown, setting: keyof typeof MENDS): Error {
  const code = error instanceof webApi.WebAPIPlatformError ? error.data.error : '';
  if (TOKEN_ERRORS.test(code)) return new SettingRefused(`Slack refused ${setting} (${code}). ${MENDS[setting]}`);
  return new SendFailure('passing', /^\w{1,40}$/.test(code) ? code : reasonOf(error));
}
