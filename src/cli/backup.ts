import { existsSync, statSync } from 'node:fs';
import { Refusal } from '../commands/refusal.js';
import { type Counts, restoreBackup, type Target, writeBackup } from '../store/backup.js';
import { withDriver } from '../store/driver.js';
import { BackupRefused } from '../store/errors.js';
import { describeDatabase, parseLocation } from '../store/location.js';
import { readMigrations } from '../store/migrations.js';
import { isSameFile, readLines, STANDARD_STREAM, saveLines } from './backup-file.js';
import { loadSettings } from './settings.js';

interface Options {
  readonly force?: boolean;
}

export async function backUp(given: string | undefined, { force = false }: Options): Promise<void> {
  const { databaseUrl } = loadSettings();
  const file = given ?? `boxhunt-${new Date().toISOString().replace(/:|\.\d+/g, '')}.jsonl.gz`;
  if (file === STANDARD_STREAM) {
    if (process.stdout.isTTY) throw new Refusal('A backup is not text. Send it to a file: boxhunt backup - > FILE');
  } else if (existsSync(file)) {
    if (!statSync(file).isFile())
      throw new Refusal(`${file} is a folder or a device. Name a file, or - for standard output.`);
    const location = parseLocation(databaseUrl);
    if (location?.kind === 'sqlite' && ['', '-wal', '-shm'].some((end) => isSameFile(file, location.path + end))) {
      throw new Refusal(`${file} is the database itself. Name another file.`);
    }
    if (!force) throw new Refusal(`${file} exists. Name another file, or add --force to replace it.`);
  }
  const counts = await transfer(databaseUrl, (target) => writeBackup(target, (lines) => saveLines(file, lines)));
  const place = file === STANDARD_STREAM ? 'standard output' : file;
  console.error(`Wrote ${describeDatabase(databaseUrl)} to ${place}: ${describeCounts(counts)}.`);
}

export async function restore(file: string, { force = false }: Options): Promise<void> {
  const { databaseUrl } = loadSettings();
  if (file === STANDARD_STREAM && process.stdin.isTTY) {
    throw new Refusal('Nothing is piped in. Use: boxhunt restore - < FILE');
  }
  const counts = await transfer(databaseUrl, (target) => restoreBackup(target, readLines(file), force));
  console.error(`Restored into ${describeDatabase(databaseUrl)}: ${describeCounts(counts)}.`);
}

async function transfer(url: string, work: (target: Target) => Promise<Counts>): Promise<Counts> {
  try {
    return await withDriver(url, (driver, migrations) =>
      work({ driver, migrations, catalog: readMigrations('sqlite') }),
    );
  } catch (error) {
    throw error instanceof BackupRefused ? new Refusal(error.message) : error;
  }
}

function describeCounts(counts: Counts): string {
  const parts = Object.entries(counts).map(([table, rows]) => `${table} ${rows.toLocaleString('en')}`);
  return parts.length > 0 ? `rows of ${parts.join(', ')}` : 'no rows';
}
