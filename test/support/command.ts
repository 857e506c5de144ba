import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { Watched } from './chat/bot-action.js';
import { freshFolder } from './database/fresh.js';
import { BARE_ENV, SHORT_LIVED } from './environment.js';

/** The built `boxhunt`, with a folder and a home of its own and none of the developer's settings. */
export function boxhunt(args: string[], { env = {}, cwd = freshFolder() } = {}) {
  const child = spawn(process.execPath, [...SHORT_LIVED, resolve('dist/cli/main.js'), ...args], {
    cwd,
    env: { ...BARE_ENV, HOME: cwd, LOCALAPPDATA: cwd, NO_COLOR: '1', ...env },
  });
  const output = new Watched();
  const chunks = { stdout: [], stderr: [] };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      chunks[name].push(chunk);
      output.changed();
    });
  }
  child.stdin.on('error', () => {});
  const text = (name = 'stdout') => stripVTControlCharacters(String(Buffer.concat(chunks[name])));
  const ended = once(child, 'close').then(([status]) => ({
    status,
    stdout: text(),
    stderr: text('stderr'),
    bytes: Buffer.concat(chunks.stdout),
  }));
  let seen = 0;
  return {
    child,
    ended,
    /** Waits for output that comes after whatever was last waited for. */
    async printed(wanted: string) {
      await output.until(
        () => text().includes(wanted, seen),
        () => `"${wanted}" in:\n${text()}${text('stderr')}`,
      );
      seen = text().indexOf(wanted, seen) + wanted.length;
    },
  };
}

export function run(
  args: string[],
  { input = '', ...options }: { input?: string | Buffer; env?: object; cwd?: string } = {},
) {
  const { child, ended } = boxhunt(args, options);
  child.stdin.end(input);
  return ended;
}
