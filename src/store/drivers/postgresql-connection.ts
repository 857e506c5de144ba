// Finds the way in to a PostgreSQL server that psql would take: each host in turn, with TLS or without.
import { existsSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { type PostgresqlAddress, withHome } from '../../config/location.js';
import { errorCodes, StoreError } from '../errors.js';

export const CONNECT_LIMIT_MS = 5000;
/** Where Debian's and PostgreSQL's own builds put the socket. */
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];
const NO_TLS = /does not support SSL/;

type Keywords = PostgresqlAddress['keywords'];

function setting(keywords: Keywords, name: string): string | undefined {
  return keywords[name] ?? (process.env[`PG${name.toUpperCase()}`] || undefined);
}

function fileIn(keywords: Keywords, name: string): string | undefined {
  const path = setting(keywords, name);
  if (!path || path === 'system') return undefined;
  try {
    return readFileSync(withHome(path), 'utf8');
  } catch (error) {
    throw new StoreError(`Cannot read ${path} (${errorCodes(error)[0]}), which ${name} in DATABASE_URL names.`);
  }
}

/** In the order to try them. */
function tlsChoices(keywords: Keywords): (ConnectionOptions | false)[] {
  // `ssl=true` is node-postgres's own spelling.
  const implied = ['true', '1'].includes(keywords.ssl ?? '') || keywords.sslrootcert ? 'verify-full' : 'prefer';
  const mode = setting(keywords, 'sslmode') ?? (keywords.ssl === 'no-verify' ? 'no-verify' : implied);
  if (mode === 'disable') return [false];
  const [ca, cert, key] = ['sslrootcert', 'sslcert', 'sslkey'].map((name) => fileIn(keywords, name));
  const checked = { ca, cert, key, passphrase: keywords.sslpassword };
  if (mode === 'verify-full' || keywords.sslrootcert === 'system') return [checked];
  if (mode === 'verify-ca' || (mode === 'require' && ca)) {
    // Without a CA of its own, a certificate that anyone can get would pass for any host.
    return [ca ? { ...checked, checkServerIdentity: () => undefined } : checked];
  }
  const unchecked = { ...checked, rejectUnauthorized: false };
  if (mode === 'allow') return [false, unchecked];
  return mode === 'prefer' ? [unchecked, false] : [unchecked];
}

function usualHost(port = Number(process.env.PGPORT) || 5432): string {
  return (
    process.env.PGHOST || (SOCKET_FOLDERS.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)) ?? 'localhost')
  );
}

function configsOf({ keywords }: PostgresqlAddress, server: PostgresqlAddress['servers'][number]): pg.ClientConfig[] {
  const host = server.host ?? usualHost(server.port);
  return (host.startsWith('/') ? [false] : tlsChoices(keywords)).map((ssl) => ({
    host,
    port: server.port,
    ssl,
    database: keywords.dbname,
    user: setting(keywords, 'user') ?? userInfo().username,
    password: keywords.password,
    options: keywords.options,
    application_name: keywords.application_name,
    fallback_application_name: 'boxhunt',
    enableChannelBinding: keywords.channel_binding === 'require',
    ...(ssl && keywords.sslnegotiation === 'direct' && { sslnegotiation: 'direct' }),
    connectionTimeoutMillis: 1000 * Number(keywords.connect_timeout) || CONNECT_LIMIT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  }));
}

/** A lost connection also fails the query on it, which is where it is handled. */
export function ignore(): void {}

async function isWritable(connection: pg.Client): Promise<boolean> {
  return (await connection.query('SHOW transaction_read_only')).rows[0].transaction_read_only === 'off';
}

/** The server answered, and might take the other kind of connection. */
function isAboutTls(error: unknown): boolean {
  return (
    NO_TLS.test(String(error)) || errorCodes(error).some((code) => /^(28000|08P01|ERR_SSL.*|ECONNRESET)$/.test(code))
  );
}

/** Of several hosts, the first that can be written to. Rejects with the most telling error. */
export async function openConnection(
  address: PostgresqlAddress,
): Promise<{ connection: pg.Client; config: pg.ClientConfig }> {
  const errors: unknown[] = [];
  for (const server of address.servers) {
    for (const config of configsOf(address, server)) {
      const connection = new pg.Client(config).on('error', ignore);
      try {
        await connection.connect();
        if (server === address.servers.at(-1) || (await isWritable(connection))) return { connection, config };
        await connection.end();
        break;
      } catch (error) {
        connection.end().catch(ignore);
        errors.push(error);
        if (!isAboutTls(error)) break;
      }
    }
  }
  throw (
    errors.findLast((error) => !isAboutTls(error)) ?? errors.find((error) => !NO_TLS.test(String(error))) ?? errors[0]
  );
}
