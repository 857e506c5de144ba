import { existsSync, rmSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { BadInput } from '../common/bad-input.js';
import { describeDatabase, parseLocation } from '../config/location.js';
import { loadSettings } from '../config/settings.js';
import { isSameFile, readLines, STANDARD_STREAM, saveLines } from '../store/backup/file.js';
import { type RowCounts, restoreBackup, type Target, writeBackup } from '../store/backup/transfer.js';
import type { Rebuild } from '../store/drivers/driver.js';
import { withDriver } from '../store/drivers/index.js';
import { isDamaged, moveFile, SIDE_FILES } from '../store/drivers/sqlite-file.js';
import { BackupRefused } from '../store/errors.js';
import { readMigrations } from '../store/migrations/history.js';

interface Options {
  readonly force?: boolean;
}

export async function backUp(given: string | undefined, { force = false }: Options): Promise<void> {
  const { databaseUrl } = loadSettings();
  const file = given ?? `boxhunt-${timeStamp()}.jsonl.gz`;
  if (file === STANDARD_STREAM) {
    if (process.stdout.isTTY) throw new BadInput('A backup is not text. Send it to a file: boxhunt backup - > FILE');
  } else if (existsSync(file)) {
    if (!statSync(file).isFile())
      throw new BadInput(`${file} is a folder or a device. Name a file, or - for standard output.`);
    const location = parseLocation(databaseUrl);
    if (location.kind === 'sqlite' && ['', ...SIDE_FILES].some((end) => isSameFile(file, location.path + end))) {
      throw new BadInput(`${file} is the database itself. Name another file.`);
    }
    if (!force) throw new BadInput(`${file} exists. Name another file, or add --force to replace it.`);
  }
  const counts = await transfer(databaseUrl, (target) => writeBackup(target, (lines) => saveLines(file, lines)));
  const place = file === STANDARD_STREAM ? 'standard output' : file;
  console.error(`Wrote ${describeDatabase(databaseUrl)} to ${place}: ${describeCounts(counts)}.`);
}

export async function restore(file: string, { force = false }: Options): Promise<void> {
  const { databaseUrl } = loadSettings();
  if (file === STANDARD_STREAM && process.stdin.isTTY) {
    throw new BadInput('Nothing is piped in. Use: boxhunt restore - < FILE');
  }
  const restoreInto = (url: string): Promise<RowCounts> =>
    transfer(url, async (target) => {
      await target.driver.check(target.migrations);
      return restoreBackup(target, readLines(file), force);
    });
  const location = parseLocation(databaseUrl);
  const counts = await (force && location.kind === 'sqlite' && isDamaged(location.path)
    ? replaceDamaged(location.path, restoreInto)
    : restoreInto(databaseUrl));
  console.error(`Restored into ${describeDatabase(databaseUrl)}: ${describeCounts(counts)}.`);
}

/** The damaged file moves only once the backup has proved whole, and is kept: it may hold newer games. */
async function replaceDamaged(path: string, restoreInto: (url: string) => Promise<RowCounts>): Promise<RowCounts> {
  const [draft, kept] = [`${path}.${process.pid}.partial`, `${path}.damaged-${timeStamp()}`];
  try {
    const counts = await restoreInto(pathToFileURL(draft).href);
    moveFile(path, kept);
    moveFile(draft, path);
    console.error(`The damaged file is kept as ${kept}.`);
    return counts;
  } finally {
    rmSync(draft, { force: true });
  }
}

function timeStamp(): string {
  return new Date().toISOString().replace(/:|\.\d+/g, '');
}

/** Loaded late: only a backup of an earlier version needs the features. */
const rebuild: Rebuild = async (...given) => (await import('../features/index.js')).rebuildStandings(...given);

async function transfer(url: string, work: (target: Target) => Promise<RowCounts>): Promise<RowCounts> {
  try {
    return await withDriver(url, (driver, migrations) =>
      work({ driver, migrations, catalog: readMigrations('sqlite'), rebuild }),
    );
  } catch (error) {
    throw error instanceof BackupRefused ? new BadInput(error.message) : error;
  }
}

function describeCounts(counts: RowCounts): string {
  const parts = Object.entries(counts).map(([table, rows]) => `${table} ${rows.toLocaleString('en')}`);
  return parts.length > 0 ? `rows of ${parts.join(', ')}` : 'no rows';
}
