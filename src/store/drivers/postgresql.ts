import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { PrismaPg } from '@prisma/adapter-pg';
import { join, raw, type Sql, sqltag as sql } from '@prisma/client/runtime/client';
import pg from 'pg';
import type { PostgresqlAddress } from '../../config/location.js';
import { PrismaClient } from '../generated/postgresql/client.js';
import {
  type AppliedMigration,
  createHistorySql,
  HISTORY_TABLE,
  pendingMigrations,
  recordMigrationSql,
  SELECT_APPLIED,
} from '../migrations/history.js';
import { upgrade } from '../migrations/upgrade.js';
import {
  type Client,
  columnList,
  type Dialect,
  type Driver,
  quote,
  type Row,
  type Session,
  selectAll,
} from './driver.js';
import { CONNECT_LIMIT_MS, ignore, openConnection } from './postgresql-connection.js';
import { checkRights } from './postgresql-rights.js';

const POOL_SIZE = 10;
const SNAPSHOT = 'REPEATABLE READ READ ONLY';
const STATEMENT_LIMIT_MS = 5000;
/** Just above the statement limit, so that a server that is alive answers first. */
const SILENCE_LIMIT_MS = 6000;
const TRANSACTION_LIMIT_MS = 15_000;
/** The lock that `prisma migrate` takes. */
const MIGRATION_LOCK = 72_707_369;

const LIMITS = Object.entries({
  statement_timeout: STATEMENT_LIMIT_MS,
  // Frees the locks of a replica that has vanished.
  idle_in_transaction_session_timeout: TRANSACTION_LIMIT_MS,
});

/** A pooler greets each client with a process id of its own making. It may lend our session to others between transactions. */
async function isThroughPooler(connection: pg.Client): Promise<boolean> {
  const { rows } = await connection.query('SELECT pg_backend_pid() AS pid');
  return rows[0].pid !== Reflect.get(connection, 'processID');
}

export function postgresqlDriver(address: PostgresqlAddress, schema: string): Driver {
  let working: pg.ClientConfig | undefined;
  let isPooled = false;
  const table: Dialect['table'] = (name) => raw(`${quote(schema)}.${quote(name)}`);

  async function inTransaction<T>(mode: string, work: (connection: pg.Client) => Promise<T>): Promise<T> {
    const { connection, config } = await openConnection(address);
    working = config;
    try {
      await connection.query(`BEGIN ISOLATION LEVEL ${mode}; SET LOCAL search_path = ${pg.escapeIdentifier(schema)}`);
      isPooled = await isThroughPooler(connection);
      const result = await work(connection);
      await connection.query('COMMIT');
      return result;
    } finally {
      await connection.end();
    }
  }

  const read: Driver['read'] = (work) => inTransaction(SNAPSHOT, (connection) => work(postgresqlSession(connection)));
  const write: Driver['write'] = (work) =>
    inTransaction('READ COMMITTED', async (connection) => {
      await lockSchema(connection, schema);
      return work(postgresqlSession(connection));
    });
  return {
    read,
    write,
    check: (migrations) =>
      inTransaction(SNAPSHOT, (connection) =>
        checkRights(connection, schema, migrations, () => postgresqlSession(connection).pending(migrations)),
      ),
    pending: (migrations) => read((session) => session.pending(migrations)),
    migrate: (migrations, rebuild) => write((session) => upgrade(session, migrations, rebuild)),
    connect() {
      if (!working) throw new Error('No connection has been made yet.');
      return connect(working, schema, isPooled);
    },
    dialect: {
      table,
      json: (column) => sql`${column}::json`,
      rowsIn: (name, columns, json) =>
        sql`SELECT ${raw(columns.map(quote).join())} FROM json_populate_recordset(NULL::${table(name)}, ${json}::json)`,
      // These locks are granted in turn, whereas a crowd that shared a row's lock could keep a writer out for ever.
      opening({ shared, alone }) {
        const calls: Sql[] = isPooled ? LIMITS.map(([name, ms]) => raw(`set_config('${name}', '${ms}', true)`)) : [];
        if (shared) calls.push(sql`pg_advisory_xact_lock_shared(hashtextextended(${shared}, 0))`);
        if (alone) calls.push(sql`pg_advisory_xact_lock(hashtextextended(${alone}, 0))`);
        return calls.length > 0 ? sql`SELECT ${join(calls)}` : undefined;
      },
    },
  };
}

function connect(config: pg.ClientConfig, schema: string, isPooled: boolean): Client {
  const pool = new pg.Pool({
    ...config,
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
    max: POOL_SIZE,
    idleTimeoutMillis: 60_000,
    onConnect: async (session) => {
      limitSilence(session, SILENCE_LIMIT_MS);
      const settings = [...LIMITS, ['search_path', quote(schema)]].map(([name, value]) => `SET ${name} = ${value}`);
      if (!isPooled) await session.query(settings.join('; '));
    },
  });
  // pg's own query_timeout would hand the connection back with its transaction still open, for others to join.
  pool.on('connect', (session) => session.on('error', ignore));
  pool.on('acquire', (session) => limitSilence(session, SILENCE_LIMIT_MS));
  pool.on('release', (_error, session) => limitSilence(session, 0));
  const client = new PrismaClient({
    adapter: new PrismaPg(pool, { schema, disposeExternalPool: true }),
    errorFormat: 'minimal',
    transactionOptions: { maxWait: CONNECT_LIMIT_MS + SILENCE_LIMIT_MS, timeout: TRANSACTION_LIMIT_MS },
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

async function lockSchema(connection: pg.Client, schema: string): Promise<void> {
  await connection.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
  // Asked first, since even CREATE SCHEMA IF NOT EXISTS needs a right that the role may lack.
  const existing = await connection.query('SELECT 1 FROM pg_namespace WHERE nspname = $1', [schema]);
  if (!existing.rowCount) await connection.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
}

const FETCH_ROWS = 1000;

function postgresqlSession(connection: pg.Client): Session {
  return {
    async pending(migrations) {
      const history = await connection.query(
        'SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = $1',
        [HISTORY_TABLE],
      );
      const applied = history.rowCount ? (await connection.query<AppliedMigration>(SELECT_APPLIED)).rows : [];
      return pendingMigrations(applied, migrations);
    },
    async apply(migrations) {
      if (migrations.length > 0) await connection.query(createHistorySql('TIMESTAMPTZ'));
      for (const { name, sql, checksum } of migrations) {
        await connection.query(sql);
        await connection.query(recordMigrationSql('$1, $2, $3'), [randomUUID(), checksum, name]);
      }
    },
    // Rows travel as JSON, whose form depends neither on the server's date style nor on this machine's time zone.
    async *rows(table, orderBy) {
      const times = table.columns.filter(({ type }) => type === 'time');
      await connection.query(`SET LOCAL extra_float_digits = 3;
        DECLARE walk NO SCROLL CURSOR FOR
        SELECT row_to_json(chosen) AS fields FROM (${selectAll(table, orderBy)}) chosen`);
      for (let count = FETCH_ROWS; count === FETCH_ROWS; ) {
        const { rows } = await connection.query<{ fields: Row }>(`FETCH ${FETCH_ROWS} FROM walk`);
        count = rows.length;
        for (const { fields } of rows) {
          for (const { name } of times) fields[name] &&= new Date(`${fields[name]}Z`).toISOString();
          yield fields;
        }
      }
      await connection.query('CLOSE walk');
    },
    async insert(table, rows) {
      const [name, columns] = [quote(table.name), columnList(table)];
      await connection.query(
        `INSERT INTO ${name} (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::${name}, $1)`,
        [JSON.stringify(rows)],
      );
    },
    async isEmpty({ name }) {
      await connection.query(`LOCK TABLE ${quote(name)} IN EXCLUSIVE MODE`);
      return (await connection.query(`SELECT 1 FROM ${quote(name)} LIMIT 1`)).rowCount === 0;
    },
    async empty({ name }) {
      await connection.query(`DELETE FROM ${quote(name)}`);
    },
    async drop(tableName) {
      await connection.query(`DROP TABLE ${quote(tableName)}`);
    },
  };
}
