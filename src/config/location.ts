// Reads DATABASE_URL: a path for SQLite, or an address for PostgreSQL.

import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { unescape as percentDecode } from 'node:querystring';
import { fileURLToPath } from 'node:url';

/** DATABASE_URL cannot be read. `problem` follows that name, and never quotes a secret. */
export class BadLocation extends Error {
  constructor(readonly problem: string) {
    super(`DATABASE_URL ${problem}`);
  }
}

// A path that is read another way than it was meant gives a new, empty database, and the games seem lost.

const HOME = /^(?:~|\$HOME|\$\{HOME\}|%USERPROFILE%)(?=[/\\])/i;

/** What a shell or another system would have changed, and nothing here has. */
const UNREAD: readonly [pattern: RegExp, what: string][] = [
  [/^~/, 'a ~ that is not followed by /'],
  [/\$[{(A-Za-z_]|%[A-Za-z_]{3,}%/, 'a variable, which nothing fills in here'],
  [/^[\s"'“‘]|["'”’]$/, 'a space or quote around its path'],
  [/^file:/i, 'file: twice'],
  ...(process.platform === 'win32' ? [] : [[/\\|^\/?[A-Z]:\//i, 'a Windows path'] satisfies [RegExp, string]]),
];

export function withHome(typed: string): string {
  return HOME.test(typed) ? join(homedir(), typed.replace(HOME, '')) : typed;
}

/** A file that is there under the name as typed is always used: it may hold games. */
function sqlitePath(typed: string): string {
  const [literal, meant] = [resolve(typed), resolve(withHome(typed))];
  if (existsSync(literal)) {
    if (meant === literal || !existsSync(meant)) return literal;
    throw new BadLocation(`could mean ${meant} or ${literal}, and both are there. Write the whole path of one.`);
  }
  const unread = UNREAD.find(([pattern]) => pattern.test(typed.replace(HOME, '')))?.[1];
  if (unread) throw new BadLocation(`has ${unread}. Write the whole path, as in file:/data/boxhunt.db.`);
  if (/[/\\]$/.test(typed)) throw new BadLocation('names a folder. Add a file name, as in file:/data/boxhunt.db.');
  return !existsSync(meant) && existsSync(percentDecode(meant)) ? percentDecode(meant) : meant;
}

// Reads a PostgreSQL address as psql does. A URL parser refuses an empty host and a list of hosts.

export interface PostgresqlAddress {
  /** Tried in turn. A host that starts with / is a socket's folder. */
  readonly servers: readonly { readonly host?: string; readonly port?: number }[];
  /** By psql's names, such as `user`, `dbname` and `sslmode`. */
  readonly keywords: Readonly<Partial<Record<string, string>>>;
}

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'no-verify', 'verify-ca', 'verify-full'] as const;

const URL_FORM = /^postgres(?:ql)?:\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?([^/?#@]*)(?:\/([^?#]*))?(?:\?([^#]*))?$/i;
const KEYWORD = /(\w+)\s*=\s*(?:'((?:\\.|[^'\\])*)'|(\S*))/g;
const KEYWORD_FORM = /^(?:host(?:addr)?|port|dbname|user|password|sslmode)\s*=/;

function urlKeywords(text: string): Record<string, string> | undefined {
  const match = URL_FORM.exec(text);
  if (!match) return undefined;
  const [, user = '', password = '', hosts, dbname = '', query = ''] = match;
  const servers = hosts.split(',').map((server) => /^(?:\[(.*)\]|([^:]*))(?::(.*))?$/.exec(server) ?? []);
  const host = servers.map(([, ipv6, name]) => ipv6 ?? name).join();
  const port = servers.map((server) => server[3] ?? '').join();
  const parts = Object.entries({ user, password, host, port, dbname }).map(([name, value]) => [
    name,
    percentDecode(value),
  ]);
  return Object.fromEntries([...parts, ...new URLSearchParams(query)]);
}

function listedKeywords(text: string): Record<string, string> | undefined {
  if (!KEYWORD_FORM.test(text)) return undefined;
  return Object.fromEntries(
    [...text.matchAll(KEYWORD)].map(([, name, quoted, bare]) => [name, quoted?.replace(/\\(.)/g, '$1') ?? bare]),
  );
}

/** Undefined if it is neither a URL nor a list such as `host=db dbname=games`. */
function parsePostgresqlAddress(text: string): PostgresqlAddress | undefined {
  const given = urlKeywords(text) ?? listedKeywords(text);
  if (!given) return undefined;
  const keywords = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== ''));
  const ports = (keywords.port ?? '').split(',');
  if (!ports.every((port) => /^\d{0,5}$/.test(port) && Number(port) <= 65_535)) return undefined;
  if (keywords.sslmode && !SSL_MODES.some((mode) => mode === keywords.sslmode)) {
    throw new BadLocation(`has an unknown sslmode. Use one of ${SSL_MODES.join(', ')}.`);
  }
  const servers = (keywords.host ?? keywords.hostaddr ?? '')
    .split(',')
    .map((host, index) => ({ host: host || undefined, port: Number(ports[index] ?? ports[0]) || undefined }));
  return { servers, keywords };
}

export const DATABASE_KINDS = ['sqlite', 'postgresql'] as const;
export type DatabaseKind = (typeof DATABASE_KINDS)[number];

export type Location =
  | { readonly kind: 'sqlite'; readonly path: string }
  | { readonly kind: 'postgresql'; readonly address: PostgresqlAddress; readonly schema: string };

const FORMS =
  'must be file:PATH for SQLite, or postgresql://USER:PASSWORD@HOST:5432/NAME with any # / ? in the password percent-encoded.';

function typedPath(url: string): string | undefined {
  if (/^file:\/\/~\//i.test(url)) return url.slice('file://'.length);
  if (!/^file:\/\/./i.test(url)) return /^file:([^?:][^?]*)$/i.exec(url)?.[1];
  try {
    return fileURLToPath(url).replace(/^\/(?=~\/)/, '');
  } catch {
    return undefined;
  }
}

/** `file:PATH` takes the path as typed; `file://…` is a URL, with percent escapes. Throws a `BadLocation`. */
export function parseLocation(url: string): Location {
  const path = typedPath(url);
  if (path) return { kind: 'sqlite', path: sqlitePath(path) };
  const address = parsePostgresqlAddress(url);
  if (!address) throw new BadLocation(FORMS);
  return { kind: 'postgresql', address, schema: address.keywords.schema ?? 'public' };
}

/** Names the database without its credentials. */
export function describeDatabase(url: string): string {
  const location = parseLocation(url);
  if (location.kind === 'sqlite') return `SQLite at ${location.path}`;
  const { servers, keywords } = location.address;
  const places = servers.map(({ host = 'localhost', port }) => (port ? `${host}:${port}` : host));
  return `PostgreSQL at ${places.join()}/${keywords.dbname ?? ''}`;
}
