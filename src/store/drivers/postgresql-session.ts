import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import {
  type AppliedMigration,
  createHistorySql,
  HISTORY_TABLE,
  pendingMigrations,
  recordMigrationSql,
  SELECT_APPLIED,
} from '../migrations/history.js';
import type { Session } from './driver.js';
import { columnList, quote, type Row, selectAll } from './tables.js';

const FETCH_ROWS = 1000;

export function postgresqlSession(connection: pg.Client): Session {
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
