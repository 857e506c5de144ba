// What only shows something has an address, so its button is a link.

import { type CommandLine, namedOptions, queryForm } from '../common/command-line.js';
import { type Button, parseButtonId } from '../ui/card.js';

const PAGES = new Map([
  ['leaderboard', '/leaderboard'],
  ['stats', '/stats'],
  ['value', '/explore'],
  ['strategy', '/explore'],
]);

export const studentPath = (code: string): string => `/c/${code}`;
export const teacherPath = (code: string): string => `/class/${code}`;

export function isClassPage(address: string): boolean {
  return /^\/(c|class)\/\w+$/.test(address);
}

/** A match is at its kind and id, unless a class's pages have that address. */
export function matchPath(kind: string, id: string): string | undefined {
  return `/${kind}/${id}` === teacherPath(id) ? undefined : `/${kind}/${id}`;
}

export function addressOfCommand(command: CommandLine): string | undefined {
  const { name, subject } = command;
  if (name === 'help') return '/help';
  if (name === 'resume' || (name === 'play' && subject?.[1] === 'menu')) return '/';
  if (name === 'play' && subject?.[1] === 'course') return '/lessons';
  const [path, query] = [PAGES.get(name), queryForm(namedOptions(command))];
  return path && query ? `${path}?${query}` : path;
}

export function addressOfButton({ id, typed }: Button): string | undefined {
  const { action, fields } = parseButtonId(id);
  const [first, second, third] = fields;
  if (action === 'review') return `/game/${first}/review${third ? `?move=${third}` : second ? `?page=${second}` : ''}`;
  if (action === 'verify') return `/game/${second}/proof`;
  if (action === 'goto') return matchPath(first, second);
  if (action === 'look') return undefined;
  return addressOfCommand(typed);
}

/** Where a form says that it came from, if that is a page of this site. */
export function localAddress(from: string | null): string {
  return from !== null && /^\/(?![/\\])[!-~]*$/.test(from) ? from : '/';
}
