import { type CommandLine, equalsForm } from '../common/command-line.js';
import type { Button } from './card.js';

/** Discord's limit, which is the tightest. */
const MAX_ID_LENGTH = 100;

/** A button that types a short command for whoever presses it. */
export function commandButton(label: string, typed: CommandLine, style?: Button['style']): Button {
  return { id: makeButtonId('run', equalsForm(typed)), label, typed, style };
}

export function ifIdFits(button: Button): Button | undefined {
  return button.id.length <= MAX_ID_LENGTH ? button : undefined;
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

/** Buttons outlive releases: an action's name and fields never change their meaning. */
export function makeButtonId(action: string, ...fields: readonly (string | number)[]): string {
  return [action, ...fields].join('|');
}

export function parseButtonId(id: string): { action: string; fields: string[] } {
  const [action, ...fields] = id.split('|');
  return { action, fields };
}
