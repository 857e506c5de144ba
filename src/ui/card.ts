// One message as data, free of any platform, and not yet in words.

import { type CommandLine, equalsForm } from '../common/command-line.js';
import type { Hiding } from '../rules/position.js';
import { type Maybe, type Person, present, t, type Words } from '../words/words.js';
import type { Chart } from './chart.js';

/** Discord's limit, which is the tightest. */
const MAX_ID_LENGTH = 100;

export interface Button {
  /** Comes back in a click. At most 100 characters, and unique in its card. */
  readonly id: string;
  readonly label: Words;
  /** The command that does the same. */
  readonly typed: CommandLine;
  /** What it loses, which its label says too. */
  readonly loses?: Words;
  readonly style?: 'primary' | 'danger';
  readonly disabled?: boolean;
}

export interface Box {
  readonly cost: number;
  /** The balls in sight: found, placed, or shown at the end. */
  readonly balls: number;
  /** At the end: those of them that were never found. */
  readonly unfound?: number;
  /** `shut` may hold more, `empty` was seen to hold no more, and `known` needs no look. */
  readonly state: 'shut' | 'empty' | 'known';
  /** The last move was made on it. */
  readonly isLatest?: boolean;
}

/** Hidings, each with its chance under every heading. One with no chance at all is drawn faded. */
export interface Hidings {
  readonly headings: readonly Words[];
  readonly rows: readonly { readonly odds: readonly number[]; readonly hiding: Hiding }[];
  /** Those that are left off. */
  readonly rest?: { readonly odds: readonly number[]; readonly count: number };
  /** Of the percentages. */
  readonly decimals?: number;
}

/** A column for each box. */
export interface BoardBlock {
  readonly kind: 'board';
  readonly boxes: readonly Box[];
  /** What the boxes' balls are. Without it, the boxes only head the columns. */
  readonly shows?: 'found' | 'placed' | 'hidden';
  /** A cell for each box. */
  readonly facts?: readonly { readonly label: Words; readonly cells: readonly (Words | undefined)[] }[];
  readonly hidings?: Hidings;
  /** One for each box. */
  readonly buttons?: readonly Button[];
}

export interface TableBlock {
  readonly kind: 'table';
  readonly title?: Words;
  readonly head: readonly Words[];
  /** The one column of names or other words. The rest hold figures. */
  readonly wordsAt?: number;
  readonly rows: readonly { readonly cells: readonly Words[]; readonly isMarked?: boolean }[];
  readonly legend?: Words;
}

export interface MenuItem extends Button {
  readonly icon: string;
  readonly name: Words;
  readonly pitch?: Words;
}

export type Block =
  | { readonly kind: 'text'; readonly lines: readonly Words[] }
  /** Small print. A page leaves out what is only about typing. */
  | { readonly kind: 'note'; readonly lines: readonly Words[]; readonly isAboutTyping?: true }
  /** Fixed-width text to copy exactly. Never holds users' text. */
  | { readonly kind: 'code'; readonly text: string }
  /** To download, or where that cannot be, to copy. It may hold users' text, and is outside the card's limit. */
  | { readonly kind: 'file'; readonly name: string; readonly text: string }
  | { readonly kind: 'chart'; readonly chart: Chart }
  | { readonly kind: 'buttons'; readonly buttons: readonly Button[] }
  | { readonly kind: 'menu'; readonly buttons: readonly MenuItem[] }
  | BoardBlock
  | TableBlock;

/** At most 8 blocks, 1 chart, 24 buttons and 3,000 characters of text. */
export interface Card {
  readonly title: Words;
  readonly tone: 'neutral' | 'good' | 'warning';
  readonly blocks: readonly Block[];
  /** A feature sets that of whoever began the match. The engine then sets the one to draw it in. */
  readonly language?: string;
}

/** What a way to play adds to a shared card. */
export interface Extras {
  /** In place of the usual verdict. */
  readonly title?: Words;
  readonly tone?: Card['tone'];
  readonly lines?: readonly Maybe<Words>[];
  /** The last one begins the next game. */
  readonly buttons: readonly Button[];
}

export function text(...lines: readonly Maybe<Words>[]): Block {
  return { kind: 'text', lines: present(lines) };
}

export function note(...lines: readonly Maybe<Words>[]): Block {
  return { kind: 'note', lines: present(lines) };
}

export function typingNote(...lines: readonly Words[]): Block {
  return { kind: 'note', lines, isAboutTyping: true };
}

export function buttons(...row: readonly Maybe<Button>[]): Block {
  return { kind: 'buttons', buttons: present(row) };
}

function hasContent(block: Block): boolean {
  if (block.kind === 'buttons' || block.kind === 'menu') return block.buttons.length > 0;
  return !('lines' in block) || block.lines.length > 0;
}

/** Leaves out absent and empty blocks, which platforms refuse. */
export function card(title: Words, blocks: readonly Maybe<Block>[], tone: Card['tone'] = 'neutral'): Card {
  return { title, tone, blocks: present(blocks).filter(hasContent) };
}

/** For a card that several players share. A match of an earlier release was begun in English. */
export function begunIn({ language = 'en' }: { readonly language?: string }, shown: Card): Card {
  return { ...shown, language };
}

export function buttonsOf({ blocks }: Card): Button[] {
  return blocks.flatMap((block): readonly Button[] => ('buttons' in block && block.buttons) || []);
}

function unmentioned<Part>(part: Part): Part {
  if (typeof part !== 'object' || part === null) return part;
  if (Array.isArray(part)) return part.map(unmentioned) as Part;
  if ('mention' in part) return { bold: (part.mention as Person).name } as Part;
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, unmentioned(value)])) as Part;
}

/** The same card, which notifies nobody. */
export function withoutMentions(shown: Card): Card {
  return { ...shown, blocks: shown.blocks.map((block) => (block.kind === 'text' ? unmentioned(block) : block)) };
}

/** Buttons outlive releases: an action's name and fields never change their meaning. */
export function makeButtonId(action: string, ...fields: readonly (string | number)[]): string {
  return [action, ...fields].join('|');
}

export function parseButtonId(id: string): { action: string; fields: string[] } {
  const [action, ...fields] = id.split('|');
  return { action, fields };
}

/** A button that types a short command for whoever presses it. */
export function commandButton(label: Words, typed: CommandLine, style?: Button['style']): Button {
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
  return present([
    page > 1 && { ...linkTo(page - 1), label: t('common.back') },
    page < pages && { ...linkTo(page + 1), label: t('common.next') },
  ]);
}
