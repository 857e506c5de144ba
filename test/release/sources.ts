import { readFileSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { rebuildStandings } from '../../src/features/index.js';
import { restoreBackup } from '../../src/store/backup/transfer.js';
import { withDriver } from '../../src/store/drivers/index.js';
import { readMigrations } from '../../src/store/migrations/history.js';
import { freshDatabaseUrl } from '../support/database/fresh.js';
import { query } from '../support/database/server.js';

/** A release's stored rows, and the two ways to get a database that holds them. */
export function storedBy(release: string) {
  const fixture = (name: string) =>
    gunzipSync(readFileSync(new URL(`../fixtures/${release}/${name}.gz`, import.meta.url)));
  const backup = String(fixture('backup.jsonl')).split('\n');
  const sources = {
    async database(kind) {
      const url = await freshDatabaseUrl(kind);
      if (kind === 'sqlite') writeFileSync(url.slice('file:'.length), fixture('boxhunt.db'));
      else await query(url, String(fixture('postgresql.sql')));
      return url;
    },
    async backup(kind) {
      const url = await freshDatabaseUrl(kind);
      await withDriver(url, (driver, migrations) =>
        restoreBackup(
          { driver, migrations, catalog: readMigrations('sqlite'), rebuild: rebuildStandings },
          Readable.from(backup),
          false,
        ),
      );
      return url;
    },
  };
  return { sources, entries: backup.filter((line) => line.startsWith('[')).map((line) => JSON.parse(line)) };
}
