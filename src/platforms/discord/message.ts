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
import { type Chart, chartText } from '../../ui/chart.js';
import { chartPng } from '../../ui/chart-png.js';
import { reasonOf } from '../failure.js';
import { buttonRows, clipped, oneLine } from '../layout.js';
import { lineMarkdown, SNOWFLAKE } from './markdown.js';

const MAX_TEXT = 4000;
const MAX_LABEL = 80;
const MAX_ALT_TEXT = 1024;
/** Kept back for the mark at the end of each block that had to be cut. */
const CUT_MARKS = 20;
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

export function chartOf(card: Card): Chart | undefined {
  return card.blocks.find((block) => block.kind === 'chart')?.chart;
}

function button({ id, label, style, disabled }: Button): APIButtonComponentWithCustomId {
  return {
    type: ComponentType.Button,
    custom_id: id,
    label: clipped(oneLine(label), MAX_LABEL),
    style: style ? BUTTON_STYLES[style] : ButtonStyle.Secondary,
    disabled: disabled ?? false,
  };
}

function mentionedIds(card: Card): string[] {
  const spans = card.blocks.flatMap((block) => ('lines' in block ? block.lines.flat() : []));
  const ids = spans.flatMap((span) => (typeof span === 'object' && 'mention' in span ? [span.mention.id] : []));
  return [...new Set(ids)].filter((id) => SNOWFLAKE.test(id));
}

/** Without a `picture`, a chart is drawn in text. */
export function discordMessage(card: Card, picture?: Buffer): DiscordMessage {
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
        return display(block.lines.map(lineMarkdown));
      case 'note':
        return display(block.lines.map(lineMarkdown).flatMap((line) => (line.trim() ? [`-# ${line.trim()}`] : [])));
      case 'code':
        return display([codeBlock(block.text)]);
      case 'buttons':
        return buttonRows(block.buttons).map((row) => ({ type: ComponentType.ActionRow, components: row.map(button) }));
      case 'chart': {
        if (!picture) return display([codeBlock(chartText(block.chart)), lineMarkdown([block.chart.alt])]);
        const item = { media: { url: `attachment://${PICTURE_NAME}` }, description };
        return [{ type: ComponentType.MediaGallery, items: [item] }];
      }
    }
  }

  const description = clipped(chartOf(card)?.alt ?? '', MAX_ALT_TEXT);
  const container: APIContainerComponent = {
    type: ComponentType.Container,
    accent_color: ACCENTS[card.tone],
    components: [...display([`### ${lineMarkdown([card.title])}`]), ...card.blocks.flatMap(components)],
  };
  return {
    body: {
      flags: MessageFlags.IsComponentsV2,
      components: [container],
      allowed_mentions: { parse: [], users: mentionedIds(card) },
      attachments: picture ? [{ id: '0', filename: PICTURE_NAME, description }] : [],
    },
    files: picture && [{ name: PICTURE_NAME, data: picture, contentType: 'image/png' }],
  };
}

/** The card in each form worth trying, richest first. */
export async function discordForms(card: Card, logger: Logger): Promise<DiscordMessage[]> {
  const chart = chartOf(card);
  const inText = discordMessage(card);
  if (!chart) return [inText];
  try {
    return [discordMessage(card, await chartPng(chart)), inText];
  } catch (error) {
    logger.warn({ reason: reasonOf(error) }, 'Could not draw a chart');
    return [inText];
  }
}
