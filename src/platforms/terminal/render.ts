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
  if ('channel' in span) return `#${inert(span.channel)}`;
  if ('link' in span) return `${span.label}: ${span.link}`;
  if ('time' in span) return LOCAL_TIME.format(span.time);
  return paint.cyan(prefix + inert(equalsForm(span.command)));
}

/** A terminal has nothing to press, so buttons become their typed twins. Those named as their command share a line. */
function renderButtons(buttons: readonly Button[], paint: Colours): string {
  const twins = buttons
    .filter(({ disabled }) => !disabled)
    .map(({ label, typed }) => ({ label: inert(label), name: typed.name, command: inert(equalsForm(typed)) }));
  const isUnique = (command: string): boolean => twins.filter((twin) => twin.command === command).length === 1;
  const listed = twins.some(({ name }) => name === 'open') ? ['box number'] : [];
  const labelled: string[] = [];
  for (const { label, name, command } of twins.filter((twin) => twin.name !== 'open' && isUnique(twin.command))) {
    const [, word, aside = ''] = /^(\w+)( \(.*\))?$/.exec(label) ?? [];
    if (word?.toLowerCase() === name) listed.push(paint.cyan(command) + aside);
    else labelled.push(`${paint.dim(`${label}:`)} ${paint.cyan(command)}`);
  }
  return [...(listed.length > 0 ? [`${paint.dim('Type:')} ${listed.join(', ')}`] : []), ...labelled].join('\n');
}

function withRowsJoined(blocks: readonly Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    if (block.kind !== 'buttons' || last?.kind !== 'buttons') joined.push(block);
    else joined[joined.length - 1] = { ...block, buttons: [...last.buttons, ...block.buttons] };
  }
  return joined;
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
  const blocks = withRowsJoined(card.blocks)
    .map((block) => wrapped(renderBlock(block, paint, prefix), block, columns))
    .filter(Boolean);
  return `${paint.bold(tint(inert(card.title)))}\n${blocks.join('\n\n')}`;
}
