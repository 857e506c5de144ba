// A path that is read another way than it was meant gives a new, empty database, and the games seem lost.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { unescape as percentDecode } from 'node:querystring';
import { BadLocation } from './bad-location.js';

const HOME = /^(?:~|\$HOME|\$\{HOME\}|%USERPROFILE%)(?=[/\\])/i;

/** What a shell or another system would have changed, and nothing here has. */
const UNREAD: readonly [pattern: RegExp, what: string][] = [
  [/^~/, 'a ~ that is not followed by /'],
  [/\$[{(A-Za-z_]|%[A-Za-z_]{3,}%/, 'a variable, which nothing fills in here'],
  [/^[\s"'“‘]|["'”’]$/, 'a space or quote around its path'],
  [/^file:/i, 'file: twice'],
  ...(process.platform === 'win32' ? [] : [[/\\|^\/?[A-Z]:\//i, 'a Windows path'] satisfies [RegExp, string]]),
];

export function withHome(typed: string): string {
  return HOME.test(typed) ? join(homedir(), typed.replace(HOME, '')) : typed;
}

/** A file that is there under the name as typed is always used: it may hold games. */
export function sqlitePath(typed: string): string {
  const [literal, meant] = [resolve(typed), resolve(withHome(typed))];
  if (existsSync(literal)) {
    if (meant === literal || !existsSync(meant)) return literal;
    throw new BadLocation(`could mean ${meant} or ${literal}, and both are there. Write the whole path of one.`);
  }
  const unread = UNREAD.find(([pattern]) => pattern.test(typed.replace(HOME, '')))?.[1];
  if (unread) throw new BadLocation(`has ${unread}. Write the whole path, as in file:/data/boxhunt.db.`);
  if (/[/\\]$/.test(typed)) throw new BadLocation('names a folder. Add a file name, as in file:/data/boxhunt.db.');
  return !existsSync(meant) && existsSync(percentDecode(meant)) ? percentDecode(meant) : meant;
}
