import {
  type APIAllowedMentions,
  type APIButtonComponentWithCustomId,
  type APIComponentInContainer,
  type APIContainerComponent,
  ButtonStyle,
  ComponentType,
  codeBlock,
  MessageFlags,
  type RawFile,
} from 'discord.js';
import type { Logger } from 'pino';
import type { Block, Button, Card } from '../../ui/card.js';
import { type Chart, chartText, needsPicture } from '../../ui/chart.js';
import { boardText, menuLine, tableLines } from '../../ui/columns.js';
import type { Language } from '../../words/language.js';
import { languageFor, languageTags } from '../../words/languages.js';
import { present, t, type Words } from '../../words/words.js';
import { reasonOf } from '../failure.js';
import { buttonRows, cutTo, fileLines, oneLine } from '../layout.js';
import { fenced, lineMarkdown, SNOWFLAKE } from './markdown.js';
import { canDraw, chartPng } from './picture.js';

const MAX_TEXT = 4000;
const MAX_LABEL = 80;
const MAX_ALT_TEXT = 1024;
/** Kept back for the mark at the end of each block that had to be cut. */
const CUT_MARKS = 20;
const FILE_LINES_SHOWN = 20;
const PICTURE_NAME = 'chart.png';

const ACCENTS: Record<Card['tone'], number> = { neutral: 0x5865f2, good: 0x1f9e89, warning: 0xe69f00 };
const BUTTON_STYLES = { primary: ButtonStyle.Primary, danger: ButtonStyle.Danger } as const;

export interface DiscordMessage {
  readonly body: {
    readonly flags: number;
    readonly components: APIContainerComponent[];
    readonly allowed_mentions: APIAllowedMentions;
    /** Always sent: an edit keeps the old picture unless this leaves it out. */
    readonly attachments: { id: string; filename: string; description: string }[];
  };
  readonly files?: RawFile[];
}

/** The container's id, which comes back with a click. Discord numbers its own from 1. */
function languageMark(tag: string): number {
  return [...tag].reduce((mark, letter) => (mark * 37 + letter.charCodeAt(0)) % 1_000_000_007, 0);
}

export function languageMarked(id: number): string {
  return languageTags().find((tag) => languageMark(tag) === id) ?? 'en';
}

export function chartOf(card: Card): Chart | undefined {
  return card.blocks.find(needsPicture)?.chart;
}

function fileOf(card: Card): { name: string; text: string } | undefined {
  return card.blocks.find((block) => block.kind === 'file');
}

export function needsUpload(card: Card): boolean {
  return Boolean(chartOf(card) ?? fileOf(card));
}

function button({ id, label, style, disabled }: Button, language: Language): APIButtonComponentWithCustomId {
  return {
    type: ComponentType.Button,
    custom_id: id,
    label: cutTo(oneLine(language.text(label)), MAX_LABEL),
    style: style ? BUTTON_STYLES[style] : ButtonStyle.Secondary,
    disabled: disabled ?? false,
  };
}

/** The `upload` is its chart's picture, or its file. Without one, they are shown in text. */
export function discordMessage(card: Card, language = languageFor(card.language), upload?: Buffer): DiscordMessage {
  const mentioned = new Set<string>();

  function markdown(words: Words): string {
    const spans = language.spans(words);
    for (const span of spans) if (typeof span === 'object' && 'mention' in span) mentioned.add(span.mention.id);
    return lineMarkdown(spans);
  }

  const smallPrint = (lines: readonly Words[]): string[] =>
    lines.map(markdown).flatMap((line) => (line.trim() ? [`-# ${line.trim()}`] : []));
  const rowsOf = (buttons: readonly Button[] = []): APIComponentInContainer[] =>
    buttonRows(buttons).map((row) => ({
      type: ComponentType.ActionRow,
      components: row.map((each) => button(each, language)),
    }));
  let room = MAX_TEXT - CUT_MARKS;

  /** Escapes can push a card past the limit. Whole lines are dropped then, so no markup is left open. */
  function display(lines: readonly string[]): APIComponentInContainer[] {
    const kept: string[] = [];
    for (const line of lines) {
      if (line.length >= room) {
        kept.push('…');
        break;
      }
      kept.push(line);
      room -= line.length + 1;
    }
    const content = kept.join('\n');
    return content.trim() ? [{ type: ComponentType.TextDisplay, content }] : [];
  }

  function components(block: Block): APIComponentInContainer[] {
    switch (block.kind) {
      case 'text':
        return display(block.lines.map(markdown));
      case 'note':
        return display(smallPrint(block.lines));
      case 'code':
        return display([codeBlock(block.text)]);
      case 'buttons':
        return rowsOf(block.buttons);
      case 'menu':
        return [...display(block.buttons.map(menuLine).map(markdown)), ...rowsOf(block.buttons)];
      case 'board':
        return [...display([codeBlock(boardText(block, language))]), ...rowsOf(block.buttons)];
      case 'table':
        return display(
          present([
            block.title !== undefined && markdown({ bold: block.title }),
            fenced(tableLines(block, language, true)),
            ...smallPrint(present([block.legend])),
          ]),
        );
      case 'file':
        return upload
          ? [{ type: ComponentType.File, file: { url: `attachment://${block.name}` } }]
          : display([fenced(fileLines(block).slice(0, FILE_LINES_SHOWN)), markdown(t('discord.file-refused'))]);
      case 'chart': {
        if (!upload) return display([codeBlock(chartText(block.chart, language)), markdown(block.chart.alt)]);
        const item = { media: { url: `attachment://${PICTURE_NAME}` }, description };
        return [{ type: ComponentType.MediaGallery, items: [item] }];
      }
    }
  }

  const description = cutTo(language.text(chartOf(card)?.alt ?? card.title), MAX_ALT_TEXT);
  const name = fileOf(card)?.name ?? PICTURE_NAME;
  const container: APIContainerComponent = {
    type: ComponentType.Container,
    ...(language.tag !== 'en' && { id: languageMark(language.tag) }),
    accent_color: ACCENTS[card.tone],
    components: [...display([`### ${markdown(card.title)}`]), ...card.blocks.flatMap(components)],
  };
  return {
    body: {
      flags: MessageFlags.IsComponentsV2,
      components: [container],
      allowed_mentions: { parse: [], users: [...mentioned].filter((id) => SNOWFLAKE.test(id)) },
      attachments: upload ? [{ id: '0', filename: name, description }] : [],
    },
    files: upload && [{ name, data: upload, contentType: name === PICTURE_NAME ? 'image/png' : 'text/csv' }],
  };
}

/** The card in each form worth trying, richest first. */
export async function discordForms(
  card: Card,
  logger: Logger,
  language = languageFor(card.language),
): Promise<DiscordMessage[]> {
  const chart = chartOf(card);
  const inText = discordMessage(card, language);
  const file = fileOf(card);
  if (file) return [discordMessage(card, language, Buffer.from(file.text)), inText];
  if (!chart || !canDraw(chart, language)) return [inText];
  try {
    return [discordMessage(card, language, await chartPng(chart, language)), inText];
  } catch (error) {
    logger.warn({ reason: reasonOf(error) }, 'Could not draw a chart');
    return [inText];
  }
}
