// The SQLite file as the system sees it: who may use it, and whether it is whole.
import { accessSync, constants, existsSync, renameSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCodes, isDamage, StoreError } from '../errors.js';
import { openSqlite } from './sqlite-connection.js';

export const SIDE_FILES = ['-wal', '-shm'];
/** Room for a few hundred games, and for SQLite's log. */
const LEAST_FREE_BYTES = 2 ** 20;

function nearestExisting(path: string): string {
  return existsSync(path) || path === dirname(path) ? path : nearestExisting(dirname(path));
}

function checkAccess(path: string, mode: number): void {
  try {
    accessSync(path, mode);
  } catch (error) {
    if (errorCodes(error).includes('EROFS')) {
      throw new StoreError(
        `Cannot write to ${path}: its disk is read-only. Mount it for writing, or change DATABASE_URL.`,
      );
    }
    const user = process.getuid?.();
    const cure = user === undefined ? 'Allow it' : `Allow it (chown ${user} '${path}' && chmod u+rwX '${path}')`;
    throw new StoreError(`This user lacks the right to read and write ${path}. ${cure}, or change DATABASE_URL.`);
  }
}

/** SQLite writes side files, so it needs the folder too. Creates nothing. */
export function checkFile(path: string): void {
  const folder = nearestExisting(dirname(path));
  if (!statSync(folder).isDirectory()) throw new StoreError(`${folder} is a file, not a folder. Change DATABASE_URL.`);
  checkAccess(folder, constants.W_OK | constants.X_OK);
  for (const file of ['', ...SIDE_FILES].map((ending) => path + ending).filter(existsSync)) {
    if (statSync(file).isDirectory()) {
      throw new StoreError(`${file} is a folder. Name a file in DATABASE_URL, as in file:${file}/boxhunt.db.`);
    }
    checkAccess(file, constants.R_OK | constants.W_OK);
  }
  const { bavail, bsize, blocks } = statfsSync(folder);
  // Some network and virtual disks report no size at all.
  if (blocks > 0 && bavail * bsize < LEAST_FREE_BYTES) {
    throw new StoreError(`The disk that holds ${path} is full. Free some space, or change DATABASE_URL.`);
  }
}

/** Reads every page. Throws SQLite's own kind of error, as any query on a damaged file may. */
export function checkPages(path: string): void {
  if (!existsSync(path)) return;
  const file = openSqlite(path);
  try {
    const [verdict] = file.prepare('PRAGMA quick_check(1)').raw(true).all().flat();
    if (verdict !== 'ok')
      throw Object.assign(new Error('database disk image is malformed'), { code: 'SQLITE_CORRUPT' });
  } finally {
    file.close();
  }
}

export function isDamaged(path: string): boolean {
  try {
    checkPages(path);
    return false;
  } catch (error) {
    return isDamage(error);
  }
}

/** With its side files, which hold the newest changes. */
export function moveFile(from: string, to: string): void {
  for (const ending of [...SIDE_FILES, ''].filter((each) => existsSync(from + each)))
    renameSync(from + ending, to + ending);
}
