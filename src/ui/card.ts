import type { CommandLine } from '../common/command-line.js';
import type { Chart } from './chart.js';

export interface Person {
  readonly id: string;
  readonly name: string;
}

/** Any string in a card may come from a user: platforms show it as text, never as markup. */
export type Span =
  | string
  | { readonly bold: string }
  | { readonly code: string }
  | { readonly struck: string }
  /** The only span that may notify anyone. */
  | { readonly mention: Person }
  /** By the platform's own id. */
  | { readonly channel: string }
  /** Milliseconds since 1970, shown in the reader's own zone. */
  | { readonly time: number }
  /** An address of the host's own pages, and never a user's. */
  | { readonly link: string; readonly label: string }
  | { readonly command: CommandLine };

export type Line = readonly Span[];

export interface Button {
  /** Comes back in a click. At most 100 characters, and unique in its card. */
  readonly id: string;
  readonly label: string;
  /** The command that does the same. */
  readonly typed: CommandLine;
  readonly style?: 'primary' | 'danger';
  readonly disabled?: boolean;
  /** The card's line about it: an icon, a bold name, then facts. A platform with room may move it onto the button. */
  readonly line?: Line;
}

export type Block =
  | { readonly kind: 'text'; readonly lines: readonly Line[] }
  /** Small print. */
  | { readonly kind: 'note'; readonly lines: readonly Line[] }
  /** Fixed-width text to copy exactly. Never holds users' text. */
  | { readonly kind: 'code'; readonly text: string }
  | { readonly kind: 'chart'; readonly chart: Chart }
  | { readonly kind: 'buttons'; readonly buttons: readonly Button[] };

/** One message, free of any platform: at most 8 blocks, 1 chart, 24 buttons and 3,000 characters of text. */
export interface Card {
  readonly title: string;
  readonly tone: 'neutral' | 'good' | 'warning';
  readonly blocks: readonly Block[];
}

type Lines = readonly (Line | string | false | undefined)[];

function keptLines(lines: Lines): Line[] {
  return lines.flatMap((line) => (line ? [typeof line === 'string' ? [line] : line] : []));
}

export function text(...lines: Lines): Block {
  return { kind: 'text', lines: keptLines(lines) };
}

export function note(...lines: Lines): Block {
  return { kind: 'note', lines: keptLines(lines) };
}

export function buttons(...row: readonly (Button | false | undefined)[]): Block {
  return { kind: 'buttons', buttons: row.filter((button): button is Button => Boolean(button)) };
}

export function buttonsOf({ blocks }: Card): Button[] {
  return blocks.flatMap((block) => (block.kind === 'buttons' ? block.buttons : []));
}

/** The same card, which notifies nobody. */
export function withoutMentions(shown: Card): Card {
  const quiet = (span: Span): Span =>
    typeof span === 'object' && 'mention' in span ? { bold: span.mention.name } : span;
  const blocks = shown.blocks.map((block) =>
    'lines' in block ? { ...block, lines: block.lines.map((line) => line.map(quiet)) } : block,
  );
  return { ...shown, blocks };
}

function hasContent(block: Block | false | undefined): block is Block {
  if (!block) return false;
  if (block.kind === 'buttons') return block.buttons.length > 0;
  return !('lines' in block) || block.lines.length > 0;
}

/** Leaves out absent and empty blocks, which platforms refuse. */
export function card(
  title: string,
  blocks: readonly (Block | false | undefined)[],
  tone: Card['tone'] = 'neutral',
): Card {
  return { title, tone, blocks: blocks.filter(hasContent) };
}

/** What a way to play adds to a shared card. */
export interface Extras {
  /** In place of the usual verdict. */
  readonly title?: string;
  readonly lines?: readonly Line[];
  /** The last one begins the next game. */
  readonly buttons: readonly Button[];
}
