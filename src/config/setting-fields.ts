import { z } from 'zod';
import { BadLocation, parseLocation } from './location.js';

// Each message follows the setting's name. None quotes the value, which may be a secret.

const matching = (pattern: RegExp, rule: string): z.ZodString => z.string().regex(pattern, rule);

const wholeNumber = (most: number, rule: string): z.ZodType<number, string> =>
  matching(/^\d+$/, rule).transform(Number).pipe(z.number(rule).max(most, rule));

const apiUrl = (example: string): z.ZodURL =>
  z.url({ protocol: /^https?$/, error: `must be an http or https address such as ${example}, or be left out.` });

const PUBLIC_URL_RULE = 'must be the address that people open, with no path, such as https://boxhunt.example.org.';

const SHARDS_RULE = 'must list different shard ids from 0, then the number of shards, as in 0,1/4.';

export const fields = z
  .object({
    DATABASE_URL: z.string().superRefine((url, context) => {
      try {
        parseLocation(url);
      } catch (error) {
        if (!(error instanceof BadLocation)) throw error;
        context.addIssue(error.problem);
      }
    }),
    DISCORD_TOKEN: z
      .string()
      .transform((token) => token.replace(/^Bot\s+/i, ''))
      .pipe(matching(/^[\w.+/=-]+$/, 'is not a token. Copy it from the Bot page of your Discord application.')),
    DISCORD_PUBLIC_KEY: matching(
      /^[0-9a-f]{64}$/i,
      'must be 64 hex digits. Copy it from the General Information page of your Discord application.',
    ),
    DISCORD_SHARDS: matching(/^\d+(\s*,\s*\d+)*\s*\/\s*\d+$/, SHARDS_RULE)
      .transform((text) => ({ ids: text.split('/')[0].split(',').map(Number), count: Number(text.split('/')[1]) }))
      .refine(({ ids, count }) => new Set(ids).size === ids.length && ids.every((id) => id < count), SHARDS_RULE),
    DISCORD_API_URL: apiUrl('https://discord.com/api'),
    SLACK_BOT_TOKEN: matching(
      /^xoxb-[\w.-]+$/,
      'must be the token that starts with xoxb-. Copy it from the OAuth & Permissions page of your Slack app.',
    ),
    SLACK_APP_TOKEN: matching(
      /^xapp-[\w.-]+$/,
      'must be the token that starts with xapp-. Make one with connections:write under Basic Information, App-Level Tokens.',
    ),
    SLACK_SIGNING_SECRET: matching(/^[!-~]+$/, 'is not a secret. Copy it from Basic Information in your Slack app.'),
    SLACK_CLIENT_ID: matching(/^[!-~]+$/, 'is not an id. Copy it from Basic Information in your Slack app.'),
    SLACK_CLIENT_SECRET: matching(/^[!-~]+$/, 'is not a secret. Copy it from Basic Information in your Slack app.'),
    SLACK_ENCRYPTION_KEY: z.string().min(32, 'needs at least 32 characters. Make one with: openssl rand -hex 32'),
    SLACK_COMMAND: matching(/^\/?[\w-]{1,31}$/, 'must be a slash and up to 31 letters, digits, - or _, as in /boxhunt.')
      .transform((name) => name.toLowerCase().replace(/^\/?/, '/'))
      .refine((name) => name !== '/search', 'cannot be /search, which Slack keeps for itself. Use /boxhunt.'),
    SLACK_API_URL: apiUrl('https://slack.com/api/'),
    SERVE_WEB: z.stringbool('must be on or off.'),
    WEB_PUBLIC_URL: z
      .url({ protocol: /^https?$/, error: PUBLIC_URL_RULE })
      .transform((typed) => new URL(typed))
      .refine(({ href, origin }) => href === `${origin}/` && /^https?:\/\/[\w.:[\]-]+$/.test(origin), PUBLIC_URL_RULE)
      .transform(({ origin }) => origin),
    WEB_TRUSTED_PROXIES: wholeNumber(9, 'must be the number of proxies in front of Boxhunt, such as 1.'),
    METRICS_TOKEN: matching(
      /^[\w.~+/=-]{16,}$/,
      'needs at least 16 letters or digits. Make one with: openssl rand -hex 16',
    ),
    HOST: z
      .string()
      .transform((host) => host.replace(/^\[(.*)\]$/, '$1'))
      .refine(
        (host) => /^[\w.-]+$/.test(host) || z.ipv6().safeParse(host).success,
        'must be an address with no scheme or port, such as 127.0.0.1, or 0.0.0.0 for every interface.',
      ),
    PORT: wholeNumber(65_535, 'must be a whole number up to 65535, such as 3000.'),
    RATE_LIMIT: wholeNumber(1e9, 'must be a whole number of requests per player in 10 seconds, or 0 for no limit.'),
    LOG_LEVEL: z
      .string()
      .toLowerCase()
      .pipe(
        z.enum(
          ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'],
          'must be debug, info, warn, error or silent.',
        ),
      ),
  })
  .partial();

export type Fields = z.output<typeof fields>;
export type SettingName = keyof Fields;
export const SETTING_NAMES = Object.keys(fields.shape) as SettingName[];
