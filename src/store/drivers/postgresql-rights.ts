// What would stop a migration or a game, read from the catalog so that nothing has to be tried.
import pg from 'pg';
import { StoreError } from '../errors.js';
import { HISTORY_TABLE, type Migration } from '../migrations/history.js';

const FACTS = `SELECT current_user AS role, current_database() AS database, current_setting('server_encoding') AS encoding,
    pg_is_in_recovery() OR current_setting('default_transaction_read_only') = 'on' AS "isReadOnly",
    has_database_privilege(current_database(), 'CREATE') AS "mayCreateSchema", space.oid IS NOT NULL AS "hasSchema",
    has_schema_privilege(space.oid, 'USAGE') AS "mayUse", has_schema_privilege(space.oid, 'CREATE') AS "mayCreate"
  FROM (SELECT) one LEFT JOIN pg_namespace space ON nspname = $1`;

const TABLES = `SELECT relname AS name, pg_has_role(relowner, 'USAGE') AS "isOwned", has_table_privilege(class.oid, 'SELECT') AS "mayRead",
    has_table_privilege(class.oid, 'INSERT') AND has_table_privilege(class.oid, 'UPDATE') AND has_table_privilege(class.oid, 'DELETE') AS "mayWrite"
  FROM pg_class class JOIN pg_namespace space ON space.oid = relnamespace WHERE nspname = $1 AND relkind = 'r'`;

/** Other programs may have tables in the same schema. */
function isOurs(table: string, migrations: readonly Migration[]): boolean {
  return table === HISTORY_TABLE || migrations.some(({ sql }) => sql.includes(`CREATE TABLE "${table}"`));
}

/** Throws a `StoreError` that names the missing grant. */
export async function checkRights(
  connection: pg.Client,
  schema: string,
  migrations: readonly Migration[],
  findPending: () => Promise<readonly Migration[]>,
): Promise<void> {
  const [facts] = (await connection.query(FACTS, [schema])).rows;
  const [role, database, space] = [facts.role, facts.database, schema].map(pg.escapeIdentifier);
  const lacking = (what: string, cure: string): StoreError =>
    new StoreError(`The PostgreSQL role ${role} may not ${what}. As the database's owner, run: ${cure};`);
  if (facts.isReadOnly) {
    throw new StoreError(
      'This PostgreSQL is read-only. Point DATABASE_URL at the primary, or turn default_transaction_read_only off.',
    );
  }
  if (!['UTF8', 'SQL_ASCII'].includes(facts.encoding)) {
    throw new StoreError(
      `The database ${database} is in ${facts.encoding}, which cannot hold every name. Use one made with ENCODING 'UTF8'.`,
    );
  }
  if (!facts.hasSchema) {
    if (facts.mayCreateSchema) return;
    throw lacking(`create the schema ${space}`, `CREATE SCHEMA ${space} AUTHORIZATION ${role}`);
  }
  const grantOnSchema = `GRANT USAGE, CREATE ON SCHEMA ${space} TO ${role}`;
  if (!facts.mayUse) throw lacking(`use the schema ${space}`, grantOnSchema);
  const tables = (await connection.query(TABLES, [schema])).rows.filter(({ name }) => isOurs(name, migrations));
  const closed = tables.find(({ name, mayRead, mayWrite }) => !mayRead || !(mayWrite || name === HISTORY_TABLE));
  if (closed) {
    const grant = `GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${space} TO ${role}`;
    throw lacking(`read and write the table ${pg.escapeIdentifier(closed.name)}`, grant);
  }
  if ((await findPending()).length === 0) return;
  if (!facts.mayCreate) throw lacking(`create tables in the schema ${space}`, grantOnSchema);
  const foreign = tables.filter(({ isOwned }) => !isOwned).map(({ name }) => `${space}.${pg.escapeIdentifier(name)}`);
  if (foreign.length > 0) {
    throw lacking(
      'upgrade tables that it does not own',
      foreign.map((name) => `ALTER TABLE ${name} OWNER TO ${role}`).join('; '),
    );
  }
}
