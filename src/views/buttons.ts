import { makeButtonId } from './button-id.js';
import type { Button } from './card.js';
import { type CommandLine, equalsForm } from './command-line.js';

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
