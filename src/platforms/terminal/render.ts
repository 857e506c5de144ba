import picocolors from 'picocolors';
import wrapAnsi from 'wrap-ansi';
import { equalsForm } from '../../common/command-line.js';
import type { Block, Button, Card, Line, Span } from '../../ui/card.js';
import { chartText } from '../../ui/chart.js';

export interface TerminalStyle {
  readonly colour: boolean;
  /** What stands before a command: `/search ` in a chat, `boxhunt ` in a shell. */
  readonly prefix: string;
  /** Where to wrap prose. Absent for no wrapping. */
  readonly columns?: number;
}

type Colours = ReturnType<typeof picocolors.createColors>;

const LOCAL_TIME = new Intl.DateTimeFormat(undefined, {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  hour: 'numeric',
  minute: '2-digit',
  timeZoneName: 'short',
});

/** A user's text must not reach the terminal as an escape sequence. */
function inert(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function renderSpan(span: Span, paint: Colours, prefix: string): string {
  if (typeof span === 'string') return inert(span);
  if ('bold' in span) return paint.bold(inert(span.bold));
  if ('code' in span) return inert(span.code);
  if ('struck' in span) return paint.dim(paint.strikethrough(inert(span.struck)));
  if ('mention' in span) return paint.bold(`@${inert(span.mention.name)}`);
  if ('time' in span) return LOCAL_TIME.format(span.time);
  return paint.cyan(prefix + inert(equalsForm(span.command)));
}

/** A terminal has nothing to press, so buttons become their typed twins, and a row of boxes one short line. */
function renderButtons(buttons: readonly Button[], paint: Colours): string {
  const twins = buttons.filter(({ disabled }) => !disabled).map(({ label, typed }) => ({ label, typed }));
  const boxes = twins.flatMap(({ typed }) => (typed.name === 'open' && typed.subject ? [typed.subject[1]] : []));
  if (boxes.length > 0) return `${paint.dim('Open a box:')} ${paint.cyan(boxes.join('  '))}`;
  const lines = twins.map(({ label, typed }) => ({ label, command: inert(equalsForm(typed)) }));
  const isUnique = (command: string): boolean => lines.filter((line) => line.command === command).length === 1;
  return lines
    .filter(({ command }) => isUnique(command))
    .map(({ label, command }) => `${paint.dim(`${inert(label)}:`)} ${paint.cyan(command)}`)
    .join('\n');
}

function renderBlock(block: Block, paint: Colours, prefix: string): string {
  const renderLine = (line: Line): string => line.map((span) => renderSpan(span, paint, prefix)).join('');
  switch (block.kind) {
    case 'text':
      return block.lines.map(renderLine).join('\n');
    case 'note':
      return block.lines.map((line) => paint.dim(renderLine(line))).join('\n');
    case 'code':
      return block.text;
    case 'chart':
      return `${chartText(block.chart)}\n${block.chart.alt}`;
    case 'buttons':
      return renderButtons(block.buttons, paint);
  }
}

/** Code is for copying, so it stays on one line. A chart keeps the spaces that line it up. */
function wrapped(shown: string, { kind }: Block, columns: number | undefined): string {
  return columns && kind !== 'code' ? wrapAnsi(shown, columns, { trim: kind !== 'chart' }) : shown;
}

export function renderCard(card: Card, { colour, prefix, columns }: TerminalStyle): string {
  const paint = picocolors.createColors(colour);
  const tint = { neutral: paint.blue, good: paint.green, warning: paint.yellow }[card.tone];
  const blocks = card.blocks.map((block) => wrapped(renderBlock(block, paint, prefix), block, columns)).filter(Boolean);
  return `${paint.bold(tint(inert(card.title)))}\n${blocks.join('\n\n')}`;
}
