import { fileURLToPath } from 'node:url';
import { BadLocation } from './bad-location.js';
import { type PostgresqlAddress, parsePostgresqlAddress } from './postgresql-address.js';
import { sqlitePath } from './sqlite-path.js';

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
