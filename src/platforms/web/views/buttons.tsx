import type { Child } from 'hono/jsx';
import type { Button, Line, Span } from '../../../ui/card.js';
import { addressOfButton } from '../addresses.js';
import { FormKey } from './fields.js';
import type { Html } from './layout.js';

/** Each button inside it is sent to the engine, as a click is in chat. */
export function PressForm({ from, children }: { from: string; children: Child }): Html {
  return (
    <form method="post" action="/press">
      <input type="hidden" name="from" value={from} />
      <FormKey />
      {children}
    </form>
  );
}

function wordsOf(span: Span): string {
  return typeof span === 'string' ? span : 'bold' in span ? span.bold : '';
}

/** The icon is left to the style sheet, so that the button's name begins with its own. */
function tileFace([, name, ...facts]: Line): Child {
  const rows = facts
    .map(wordsOf)
    .join('')
    .replace(/^[\s:·]+/, '')
    .split(/ · | (?=\+ )/);
  return [<strong>{wordsOf(name)}</strong>, rows.map((row) => [' ', <span>{row}</span>])];
}

function buttonView(button: Button): Html {
  const { id, label, style, disabled, line } = button;
  const look = {
    class: [line ? 'tile' : 'button', style].filter(Boolean).join(' '),
    'data-icon': line && wordsOf(line[0]).trim(),
  };
  const face = line ? tileFace(line) : label;
  const href = addressOfButton(button);
  if (href)
    return (
      <a href={href} {...look}>
        {face}
      </a>
    );
  return (
    <button type="submit" name="button" value={id} disabled={disabled} {...look}>
      {face}
    </button>
  );
}

export function Buttons({ buttons }: { buttons: readonly Button[] }): Html {
  const areBoxes = buttons.every(({ label }) => /^Box \d/.test(label));
  const layout = areBoxes ? 'boxes' : buttons.some(({ line }) => line) ? 'tiles' : 'buttons';
  return <div class={layout}>{buttons.map(buttonView)}</div>;
}
