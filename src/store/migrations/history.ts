import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type { DatabaseKind } from '../../config/location.js';
import { StoreError } from '../errors.js';

export interface Migration {
  readonly name: string;
  readonly sql: string;
  readonly checksum: string;
}

/** A row of `_prisma_migrations`, the table that Prisma's own tools keep. */
export interface AppliedMigration {
  readonly name: string;
  readonly checksum: string;
  readonly finishedAt: unknown;
}

export const HISTORY_TABLE = '_prisma_migrations';

export const SELECT_APPLIED = `SELECT migration_name AS name, checksum, finished_at AS "finishedAt"
  FROM ${HISTORY_TABLE} WHERE rolled_back_at IS NULL ORDER BY migration_name`;

export function createHistorySql(timestampType: string): string {
  return `CREATE TABLE IF NOT EXISTS ${HISTORY_TABLE} (
    id VARCHAR(36) PRIMARY KEY NOT NULL,
    checksum VARCHAR(64) NOT NULL,
    finished_at ${timestampType},
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at ${timestampType},
    started_at ${timestampType} NOT NULL DEFAULT CURRENT_TIMESTAMP,
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;
}

/** Takes an id, a checksum and a name. */
export function recordMigrationSql(placeholders: string): string {
  return `INSERT INTO ${HISTORY_TABLE} (id, checksum, migration_name, finished_at, applied_steps_count)
    VALUES (${placeholders}, CURRENT_TIMESTAMP, 1)`;
}

export function makeMigration(name: string, script: string): Migration {
  // Git on Windows may change line ends, which must not change the checksum.
  const sql = script.replaceAll('\r\n', '\n');
  return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
}

export function migrationsFolder(kind: DatabaseKind): URL {
  return new URL(`../../../prisma/${kind}/migrations/`, import.meta.url);
}

export function readMigrations(kind: DatabaseKind): Migration[] {
  const folder = migrationsFolder(kind);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => makeMigration(name, readFileSync(new URL(`${name}/migration.sql`, folder), 'utf8')));
}

/** Throws unless the database's history is a beginning of ours. */
export function pendingMigrations(applied: readonly AppliedMigration[], known: readonly Migration[]): Migration[] {
  for (const { name, checksum, finishedAt } of applied) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours) {
      throw new StoreError(
        `The database has migration ${name}, so a newer Boxhunt or another program wrote it. ` +
          'It was left untouched: upgrade Boxhunt, or point DATABASE_URL elsewhere.',
      );
    }
    if (ours.checksum !== checksum) {
      throw new StoreError(
        `Migration ${name} differs from the one that this database ran. ` +
          'It was left untouched: install the Boxhunt that made it, or point DATABASE_URL elsewhere.',
      );
    }
    if (finishedAt === null) {
      throw new StoreError(`Migration ${name} was left half done. Restore a backup into an empty database.`);
    }
  }
  return known.filter(({ name }) => !applied.some((migration) => migration.name === name));
}
