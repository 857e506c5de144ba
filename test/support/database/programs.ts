import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const HOW_TO_INSTALL =
  'Install it with `sudo apt-get install postgresql` or `brew install postgresql@17`, ' +
  'or set POSTGRES_BIN to the folder that holds initdb.';

/** Folders that hold one installation for each version: Debian's, and Homebrew's on each kind of machine. */
const PARENTS = ['/usr/lib/postgresql', '/opt/homebrew/opt', '/usr/local/opt', '/home/linuxbrew/.linuxbrew/opt'];

/** A client-only installation has neither. */
function holdsServer(folder: string): boolean {
  const ending = process.platform === 'win32' ? '.exe' : '';
  return ['initdb', 'postgres'].every((program) => existsSync(join(folder, program + ending)));
}

function installationsIn(parent: string): string[] {
  return (existsSync(parent) ? readdirSync(parent) : [])
    .filter((name) => /^(\d+|postgresql(@\d+)?)$/.test(name))
    .sort((one, other) => other.localeCompare(one, 'en', { numeric: true }))
    .map((name) => join(parent, name, 'bin'));
}

/** The folder of the machine's own PostgreSQL server, if it has one. */
export function findPostgres({ POSTGRES_BIN, PATH = '' } = process.env, parents = PARENTS): string | undefined {
  if (!POSTGRES_BIN) return [...PATH.split(delimiter), ...parents.flatMap(installationsIn)].find(holdsServer);
  if (holdsServer(POSTGRES_BIN)) return POSTGRES_BIN;
  throw new Error(`POSTGRES_BIN is ${POSTGRES_BIN}, which does not hold initdb and postgres.`);
}

/** Debian puts it where only root's PATH looks. */
export function findPgBouncer({ PATH = '' } = process.env): string | undefined {
  return [...PATH.split(delimiter), '/usr/sbin'].map((folder) => join(folder, 'pgbouncer')).find(existsSync);
}
