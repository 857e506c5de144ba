// Reads a PostgreSQL address as psql does. A URL parser refuses an empty host and a list of hosts.
import { unescape as percentDecode } from 'node:querystring';
import { BadLocation } from './bad-location.js';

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
export function parsePostgresqlAddress(text: string): PostgresqlAddress | undefined {
  const given = urlKeywords(text) ?? listedKeywords(text);
  if (!given) return undefined;
  const keywords = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== ''));
  const ports = (keywords.port ?? '').split(',');
  if (!ports.every((port) => /^\d{0,5}$/.test(port) && Number(port) <= 65_535)) return undefined;
  if (keywords.sslmode && !SSL_MODES.some((mode) => mode === keywords.sslmode)) {
    throw new BadLocation(`has an unknown sslmode. Use one of ${SSL_MODES.join(', ')}.`);
  }
  const servers = (keywords.host ?? keywords.hostaddr ?? '').split(',').map((host, index) => ({
    host: host || undefined,
    port: Number(ports[index] ?? ports[0]) || undefined,
  }));
  return { servers, keywords };
}
