import { type DestinationStream, type Logger, pino } from 'pino';
import { parseLocation } from '../config/location.js';
import type { Settings } from '../config/settings.js';
import { errorCodes } from '../store/errors.js';

/** Tokens that arrive with events: in Discord's callback and webhook paths, and Slack's URLs and grants. */
const TOKENS =
  /(?<=\/(?:interactions|webhooks)\/\d+\/)[\w.%-]+|(?<=\/(?:commands|actions|app)\/T\w+\/\w+\/)[\w-]+|(?<=[?&](?:ticket|token|code)=)[\w.%-]+|\b(?:xox[a-z]|xapp)[-.][\w.-]+/g;
/** These quote the arguments, row or text that they failed on, which may be a hiding. */
const QUOTING_ERRORS = /^(Prisma|DriverAdapter|DatabaseError|SyntaxError|AssertionError|\$?Zod)/;

interface ErrorSummary {
  readonly type: string;
  readonly message?: string;
  readonly codes?: readonly string[];
  readonly status?: unknown;
  readonly at?: readonly string[];
  readonly cause?: ErrorSummary;
}

/** Only chosen fields: libraries hang whole requests, tokens included, on their errors. */
function summarize(error: unknown, depth = 0): ErrorSummary {
  if (!(error instanceof Error)) return { type: typeof error };
  const quotes = QUOTING_ERRORS.test(error.name) || QUOTING_ERRORS.test(error.constructor.name);
  const frames = error.stack?.replace(error.message, '').match(/(?<=^ +at ).*/gm) ?? [];
  return {
    type: error.name,
    message: quotes ? undefined : error.message,
    codes: errorCodes(error),
    status: 'status' in error && typeof error.status === 'number' ? error.status : undefined,
    at: frames.slice(0, 8),
    cause: error.cause instanceof Error && !quotes && depth < 3 ? summarize(error.cause, depth + 1) : undefined,
  };
}

function secretsOf({ databaseUrl, discord, slack, metricsToken }: Settings): string[] {
  const access = slack?.access;
  const oauth = access && 'oauth' in access ? access.oauth : undefined;
  const location = parseLocation(databaseUrl);
  const password = location.kind === 'postgresql' ? location.address.keywords.password : undefined;
  return [
    /^postgres\w*:\/\/[^:/]*:(.+)@/i.exec(databaseUrl)?.[1],
    password,
    metricsToken,
    discord?.token,
    ...Object.values(slack?.transport ?? {}),
    oauth?.clientSecret,
    oauth?.encryptionKey,
  ].filter((secret) => secret !== undefined);
}

/** JSON lines on standard output, scrubbed of secrets on their way out. */
export function createLogger(settings: Settings, destination?: DestinationStream): Logger {
  const secrets = secretsOf(settings);
  const scrub = (value: unknown, depth = 0): unknown => {
    if (typeof value === 'string') {
      return secrets.reduce((text, secret) => text.replaceAll(secret, '[secret]'), value.replace(TOKENS, '[secret]'));
    }
    if (typeof value !== 'object' || value === null) return value;
    if (depth > 8) return '[deep]';
    if (Array.isArray(value)) return value.map((item) => scrub(item, depth + 1));
    const entries = Object.entries(value instanceof Error ? summarize(value) : value);
    return Object.fromEntries(entries.map(([key, item]) => [key, scrub(item, depth + 1)]));
  };
  return pino(
    {
      level: settings.logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: (summary) => summary },
      hooks: {
        logMethod(args, write) {
          const scrubbed = args.map((arg, index) => scrub(index === 0 && arg instanceof Error ? { err: arg } : arg));
          write.apply(this, scrubbed as typeof args);
        },
      },
    },
    destination,
  );
}
