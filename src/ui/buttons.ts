import { type CommandLine, equalsForm } from '../common/command-line.js';
import type { Button } from './card.js';

/** A button that types a short command for whoever presses it. */
export function commandButton(label: string, typed: CommandLine, style?: Button['style']): Button {
  return { id: makeButtonId('run', equalsForm(typed)), label, typed, style };
}

/** Back and Next, where there is such a page. */
export function pageButtons(
  page: number,
  pages: number,
  linkTo: (page: number) => Pick<Button, 'id' | 'typed'>,
): Button[] {
  return [
    ...(page > 1 ? [{ ...linkTo(page - 1), label: '◀ Back' }] : []),
    ...(page < pages ? [{ ...linkTo(page + 1), label: 'Next ▶' }] : []),
  ];
}

// Buttons outlive releases: an action's name and fields never change their meaning.
const ACTIONS = [
  'run',
  'open',
  'hint',
  'resign',
  'again',
  'review',
  'share',
  'standings',
  'place',
  'hideagain',
  'accept',
  'decline',
  'side',
  'duelplace',
  'duelopen',
  'duelresign',
  'rematch',
  'forget',
] as const;

export type ButtonAction = (typeof ACTIONS)[number];

export function isButtonAction(word: string): word is ButtonAction {
  return ACTIONS.some((action) => action === word);
}

export function makeButtonId(action: ButtonAction, ...fields: readonly (string | number)[]): string {
  return [action, ...fields].join('|');
}

export function parseButtonId(id: string): { action: string; fields: string[] } {
  const [action, ...fields] = id.split('|');
  return { action, fields };
}
