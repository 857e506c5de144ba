// What a host can do about a database error.
import { errorCodes, errorMessages, isDamage, isDiskFull } from './errors.js';

const TRUST_IT =
  "Add ?sslrootcert=FILE to DATABASE_URL with your provider's CA file, or use sslmode=no-verify to encrypt without checking.";

/** Matched against the error's codes and messages. */
const CURES: readonly [sign: RegExp, cure: string][] = [
  [/SQLITE_IOERR|disk I\/O error/, "The database's disk refused a write. It may be full, or failing."],
  [/ERR_TLS_CERT_ALTNAME_INVALID/, 'Use the host name on its certificate, or sslmode=verify-ca with sslrootcert.'],
  [/SELF_SIGNED|UNABLE_TO_(GET|VERIFY)|CERT_HAS_EXPIRED|CERT_SIGNATURE/, TRUST_IT],
  [/does not support SSL/, 'Use sslmode=prefer in DATABASE_URL, or turn on TLS in the server.'],
  [/pg_hba.conf.*(no encryption|SSL off)/, 'The server may demand TLS: use sslmode=require in DATABASE_URL.'],
  [/pg_hba.conf/, "Let this machine and user in, in pg_hba.conf or in your provider's list of addresses."],
  [/\b28P01\b|password must be a string/, 'Check the user and password in DATABASE_URL.'],
  [/\b3D000\b/, 'Create that database, or check its name in DATABASE_URL.'],
  [
    /\b(42501|25006)\b|SQLITE_(READONLY|CANTOPEN|PERM)|readonly database/,
    'The bot may not write to it. Run: boxhunt doctor',
  ],
];

export function cureFor(error: unknown): string | undefined {
  if (isDiskFull(error)) return "The database's disk is full. Free some space; no restart is needed.";
  if (isDamage(error)) {
    return 'The database is damaged. Stop the bot and run `boxhunt restore --force BACKUP`, which keeps a damaged file beside the new one.';
  }
  const signs = [...errorCodes(error), ...errorMessages(error)].join('\n');
  return CURES.find(([sign]) => sign.test(signs))?.[1];
}
