import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { BARE_ENV } from './environment.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const CHAT_OR_DATABASE = /discord|slack|prisma|libsql|node_modules\/pg|dist\/store\//i;

const asModule = (source) => `data:text/javascript,${encodeURIComponent(source)}`;

const LOGGING_HOOK = asModule(`
  import { writeSync } from 'node:fs';
  export function load(url, context, next) {
    writeSync(2, 'loaded ' + url + '\\n');
    return next(url, context);
  }`);

/** Runs Node in the package's folder, with none of the developer's settings. */
export function runNode(args, env = {}) {
  return new Promise((resolve) => {
    const options = { cwd: ROOT, env: { ...BARE_ENV, ...env }, maxBuffer: 2 ** 28 };
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** The ES modules that a run loads, and the CommonJS packages that they import, by their path within the package. */
export async function modulesLoadedBy(args) {
  const register = asModule(`import { register } from 'node:module'; register(${JSON.stringify(LOGGING_HOOK)});`);
  const { status, stderr } = await runNode(['--import', register, ...args]);
  if (status !== 0) throw new Error(stderr);
  return stderr.match(/(?<=^loaded .*\/)(node_modules|dist)\/.*/gm);
}
