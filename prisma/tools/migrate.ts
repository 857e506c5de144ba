// npm run db:migrate -- NAME   adds a migration for the changes in models.prisma, to both databases.
// npm run db:migrate -- --redo rewrites the newest one instead. Never do that to one that has been released.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DATABASE_KINDS } from '../../src/config/location.js';
import { migrationsFolder, readMigrations } from '../../src/store/migrations/history.js';
import { startPostgres } from '../../test/support/database/server.js';
import { diff } from './diff.js';
import { readSchema } from './schema.js';

const [argument = ''] = process.argv.slice(2);
const redo = argument === '--redo';
if (!redo && !/^\w+$/.test(argument)) {
  console.error('Name the migration, in letters, digits and underscores: npm run db:migrate -- add_badges');
  process.exit(2);
}
const name = redo
  ? readMigrations('sqlite').at(-1)?.name
  : `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${argument}`;

const scratch = mkdtempSync(join(tmpdir(), 'boxhunt-migrate-'));
const server = await startPostgres();
try {
  const urls = { sqlite: `file:${join(scratch, 'shadow.db')}`, postgresql: server.url };
  const scripts = await Promise.all(
    DATABASE_KINDS.map((kind) =>
      diff(
        urls[kind],
        readMigrations(kind).filter((migration) => migration.name !== name),
        readSchema(kind),
      ),
    ),
  );
  if (scripts.every((script) => script === '')) console.log('The models need no migration.');
  else {
    // Both get one, even if it is empty: a backup names its migration, whichever database it came from.
    for (const [index, kind] of DATABASE_KINDS.entries()) {
      const folder = new URL(`${name}/`, migrationsFolder(kind));
      mkdirSync(folder, { recursive: true });
      writeFileSync(new URL('migration.sql', folder), scripts[index]);
      console.log(`Wrote prisma/${kind}/migrations/${name}/migration.sql`);
    }
  }
} finally {
  await server.remove();
  rmSync(scratch, { recursive: true, force: true });
}
