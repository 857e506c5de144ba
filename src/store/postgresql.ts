import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Client, type Driver, type Purpose, UNLIMITED_MS } from './driver.js';
import { PrismaClient } from './generated/postgresql/client.js';
import {
  type AppliedMigration,
  createHistorySql,
  type Migration,
  pendingMigrations,
  recordMigrationSql,
  SELECT_APPLIED,
} from './migrations.js';

const POOL_SIZE = 10;
const CONNECT_LIMIT_MS = 5000;
const STATEMENT_LIMIT_MS = 5000;
/** Just above the statement limit, so that a server that is alive answers first. */
const SILENCE_LIMIT_MS = 6000;
const TRANSACTION_LIMIT_MS = 15_000;
/** The lock that `prisma migrate` takes. */
const MIGRATION_LOCK = 72_707_369;

export function postgresqlDriver(url: string, schema: string): Driver {
  const config = {
    connectionString: url,
    fallback_application_name: 'boxhunt',
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
  return {
    pending: (migrations) => inTransaction(config, schema, (session) => pendingIn(session, migrations)),
    migrate: (migrations) => inTransaction(config, schema, (session) => migrate(session, schema, migrations)),
    connect: (purpose) => connect(config, schema, purpose),
  };
}

function connect(config: pg.ClientConfig, schema: string, purpose: Purpose): Client {
  const settings = [`SET search_path = ${pg.escapeIdentifier(schema)}`];
  if (purpose === 'play') {
    // The second frees the locks of a replica that has vanished.
    settings.push(`SET statement_timeout = ${STATEMENT_LIMIT_MS}`);
    settings.push(`SET idle_in_transaction_session_timeout = ${TRANSACTION_LIMIT_MS}`);
  }
  const pool = new pg.Pool({
    ...config,
    max: POOL_SIZE,
    idleTimeoutMillis: 60_000,
    onConnect: async (session) => {
      limitSilence(session, SILENCE_LIMIT_MS);
      await session.query(settings.join('; '));
    },
  });
  // pg's own query_timeout would hand the connection back with its transaction still open, for others to join.
  pool.on('connect', (session) => session.on('error', ignore));
  pool.on('acquire', (session) => limitSilence(session, purpose === 'play' ? SILENCE_LIMIT_MS : 0));
  pool.on('release', (_error, session) => limitSilence(session, 0));
  const client = new PrismaClient({
    adapter: new PrismaPg(pool, { schema, disposeExternalPool: true }),
    errorFormat: 'minimal',
    transactionOptions: {
      maxWait: CONNECT_LIMIT_MS + SILENCE_LIMIT_MS,
      timeout: purpose === 'play' ? TRANSACTION_LIMIT_MS : UNLIMITED_MS,
      isolationLevel: purpose === 'read' ? 'RepeatableRead' : undefined,
    },
  });
  return client as unknown as Client;
}

/** Cuts a connection on which nothing moves for this long, which fails its query. Zero lifts the limit. */
function limitSilence(session: pg.ClientBase, milliseconds: number): void {
  const socket = (session as pg.Client).connection.stream as Socket;
  if (!socket.listeners('timeout').includes(cut)) socket.on('timeout', cut);
  socket.setTimeout(milliseconds);
}

function cut(this: Socket): void {
  this.destroy();
}

/** A lost connection also fails the query on it, which is where it is handled. */
function ignore(): void {}

async function inTransaction<T>(
  config: pg.ClientConfig,
  schema: string,
  work: (session: pg.Client) => Promise<T>,
): Promise<T> {
  const session = new pg.Client(config).on('error', ignore);
  await session.connect();
  try {
    await session.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL search_path = ${pg.escapeIdentifier(schema)}`);
    const result = await work(session);
    await session.query('COMMIT');
    return result;
  } finally {
    await session.end();
  }
}

async function pendingIn(session: pg.Client, migrations: readonly Migration[]): Promise<Migration[]> {
  const history = await session.query(
    "SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = '_prisma_migrations'",
  );
  const applied = history.rowCount ? (await session.query<AppliedMigration>(SELECT_APPLIED)).rows : [];
  return pendingMigrations(applied, migrations);
}

async function migrate(session: pg.Client, schema: string, migrations: readonly Migration[]): Promise<Migration[]> {
  await session.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
  // Asked first, since even CREATE SCHEMA IF NOT EXISTS needs a right that the role may lack.
  const existing = await session.query('SELECT 1 FROM pg_namespace WHERE nspname = $1', [schema]);
  if (!existing.rowCount) await session.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
  const pending = await pendingIn(session, migrations);
  if (pending.length > 0) await session.query(createHistorySql('TIMESTAMPTZ'));
  for (const { name, sql, checksum } of pending) {
    await session.query(sql);
    await session.query(recordMigrationSql('$1, $2, $3'), [randomUUID(), checksum, name]);
  }
  return pending;
}
