// What only shows something has an address, so its button is a link.

import { type CommandLine, namedOptions, queryForm } from '../../common/command-line.js';
import { parseButtonId } from '../../ui/buttons.js';
import type { Button } from '../../ui/card.js';

const PAGES = new Map([
  ['leaderboard', '/leaderboard'],
  ['stats', '/stats'],
  ['value', '/explore'],
  ['strategy', '/explore'],
]);

/** The kinds of match that have a page of their own. */
export const MATCH_KINDS = ['game', 'hide'];

export function addressOfCommand(command: CommandLine): string | undefined {
  const { name, subject } = command;
  if (name === 'help') return '/help';
  if (name === 'resume' || (name === 'play' && subject?.[1] === 'menu')) return '/';
  const [path, query] = [PAGES.get(name), queryForm(namedOptions(command))];
  return path && query ? `${path}?${query}` : path;
}

export function addressOfButton({ id, typed }: Button): string | undefined {
  const { action, fields } = parseButtonId(id);
  const [first, second] = fields;
  if (action === 'review') return `/game/${first}/review${second ? `?page=${second}` : ''}`;
  if (action === 'verify') return `/game/${second}/proof`;
  if (action === 'goto') return MATCH_KINDS.includes(first) ? `/${first}/${second}` : undefined;
  return addressOfCommand(typed);
}

/** Where a form says that it came from, if that is a page of this site. */
export function localAddress(from: string | null): string {
  return from !== null && /^\/(?![/\\])[!-~]*$/.test(from) ? from : '/';
}
