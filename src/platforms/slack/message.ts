import type { types } from '@slack/bolt';
import { type Block, type Button, type Card, note, type TableBlock, text } from '../../ui/card.js';
import { type Chart, chartText, needsPicture } from '../../ui/chart.js';
import { boardText, menuLine, tableLines } from '../../ui/columns.js';
import type { Language } from '../../words/language.js';
import { languageFor } from '../../words/languages.js';
import { present, type Words } from '../../words/words.js';
import { buttonRows, cutTo, fileLines, oneLine } from '../layout.js';
import { entities, inert, Markup } from './markup.js';

const MAX_HEADER = 150;
const MAX_LABEL = 75;
const MAX_CHART_LABEL = 20;
const MAX_TEXT = 3000;
const MAX_SUMMARY = 4000;

/** From richest to plainest: chart and table blocks; rich text; only the blocks that Slack has always had. */
type Richness = 'native' | 'rich' | 'classic';

export interface SlackMessage {
  /** What notifications and screen readers use. */
  readonly text: string;
  readonly blocks: readonly types.AnyBlock[];
}

function plainText(text: string, limit: number): types.PlainTextElement {
  return { type: 'plain_text', text: cutTo(text, limit), emoji: false };
}

function chartBlock(
  { kind, title, axis, series, points, reference }: Chart,
  language: Language,
): types.DataVisualizationBlock {
  const categories = points.map(({ label }) => cutTo(language.text(label), MAX_CHART_LABEL));
  const seriesOf = (
    name: Words,
    valueAt: (at: number) => number,
  ): { name: string; data: { label: string; value: number }[] } => ({
    name: language.text(name),
    data: categories.map((label, at) => ({ label, value: Number(valueAt(at).toFixed(1)) })),
  });
  const all = present([
    seriesOf(series, (at) => points[at].value),
    reference && seriesOf(reference.label, () => reference.value),
  ]);
  return {
    type: 'data_visualization',
    title: language.text(title),
    chart: {
      type: kind,
      series: all,
      axis_config: { categories, x_label: language.text(axis), y_label: language.text(series) },
    },
  };
}

/** A cell may not be empty. */
function tableBlock({ head, rows, wordsAt }: TableBlock, language: Language): types.TableBlock {
  const cell = (words: Words): types.RawTextElement => ({
    type: 'raw_text',
    text: oneLine(language.text(words)) || '\u00a0',
  });
  return {
    type: 'table',
    column_settings: head.map((_, at) => ({ align: at === wordsAt ? 'left' : 'right' })),
    rows: [head, ...rows.map(({ cells }) => cells)].map((cells) => cells.map(cell)),
  };
}

/** Whole lines, in as few texts of that length as will hold them. */
function joinedUpTo(lines: readonly string[], longest: number): string[] {
  const texts: string[] = [];
  for (const line of lines) {
    const last = texts.at(-1);
    if (last !== undefined && last.length + line.length < longest) texts[texts.length - 1] += `\n${line}`;
    else texts.push(line);
  }
  return texts;
}

function slackMessage(card: Card, command: string, language: Language, richness: Richness): SlackMessage {
  const markup = new Markup(command, language);

  function textObject(lines: readonly Words[]): types.TextObject {
    const text = markup.mrkdwn(lines);
    const fits = text !== undefined && text.length <= MAX_TEXT;
    return fits ? { type: 'mrkdwn', text, verbatim: true } : plainText(markup.plain(lines), MAX_TEXT);
  }

  /** The value brings the slash command's name and the card's language back with the click, which says neither. */
  function button({ id, label, style }: Button): types.Button {
    const value = language.tag === 'en' ? command : `${command} ${language.tag}`;
    return { type: 'button', action_id: id, value, text: plainText(markup.plain([label]), MAX_LABEL), style };
  }

  // Slack cannot disable a button. The others keep their rows, so that few move under a finger.
  const rowsOf = (buttons: readonly Button[] = []): types.AnyBlock[] =>
    buttonRows(buttons)
      .map((row) => row.filter(({ disabled }) => !disabled).map(button))
      .flatMap((elements) => (elements.length > 0 ? [{ type: 'actions', elements }] : []));

  function fixedWidth(text: string): types.AnyBlock {
    if (richness !== 'classic')
      return { type: 'rich_text', elements: [{ type: 'rich_text_preformatted', elements: [{ type: 'text', text }] }] };
    const fenced = `\`\`\`${entities(text.replaceAll('`', 'ˋ'))}\`\`\``;
    return {
      type: 'section',
      text: fenced.length <= MAX_TEXT ? { type: 'mrkdwn', text: fenced, verbatim: true } : plainText(text, MAX_TEXT),
    };
  }

  const boards = new Map(card.blocks.map((block) => [block, block.kind === 'board' ? boardText(block, language) : '']));
  const tableText = (table: TableBlock): string => tableLines(table, language, true).map(oneLine).join('\n');

  function blocks(block: Block): types.AnyBlock[] {
    if ('lines' in block && !markup.plain(block.lines).trim()) return [];
    switch (block.kind) {
      case 'text':
        return richness === 'classic'
          ? [{ type: 'section', text: textObject(block.lines) }]
          : [{ type: 'rich_text', elements: [{ type: 'rich_text_section', elements: markup.rich(block.lines) }] }];
      case 'note':
        return [{ type: 'context', elements: [textObject(block.lines)] }];
      case 'code':
        return [fixedWidth(block.text)];
      case 'file':
        return joinedUpTo(fileLines(block), MAX_TEXT - 100).map(fixedWidth);
      case 'buttons':
        return rowsOf(block.buttons);
      case 'menu':
        return [...blocks(text(...block.buttons.map(menuLine))), ...rowsOf(block.buttons)];
      // As text, since a table that is refused would cost every move a second call.
      case 'board':
        return [fixedWidth(boards.get(block) ?? ''), ...rowsOf(block.buttons)];
      case 'table':
        return [
          ...blocks(text(block.title !== undefined && { bold: block.title })),
          richness === 'native' ? tableBlock(block, language) : fixedWidth(tableText(block)),
          ...blocks(note(block.legend)),
        ];
      case 'chart':
        return [
          richness === 'native' && !block.chart.isLive
            ? chartBlock(block.chart, language)
            : fixedWidth(chartText(block.chart, language)),
          ...blocks(note(block.chart.alt)),
        ];
    }
  }

  function summary(block: Block): string[] {
    if ('lines' in block) return [markup.plain(block.lines)];
    if (block.kind === 'chart') return [markup.plain([block.chart.alt])];
    if (block.kind === 'table') return [tableText(block)];
    if (block.kind === 'board') return [boards.get(block) ?? ''];
    return block.kind === 'code' ? [block.text] : [];
  }

  const title = markup.plain([card.title]);
  return {
    text: cutTo(inert([title, ...card.blocks.flatMap(summary)].join('\n')), MAX_SUMMARY),
    blocks: [{ type: 'header', text: plainText(title, MAX_HEADER) }, ...card.blocks.flatMap(blocks)],
  };
}

/** The card in each form worth trying, richest first. The plainer ones are seldom needed, so each is made when it is read. */
export function slackForms(card: Card, command: string, language = languageFor(card.language)): SlackMessage[] {
  const hasNative = card.blocks.some((block) => block.kind === 'table' || needsPicture(block));
  const levels: Richness[] = hasNative ? ['native', 'rich', 'classic'] : ['rich', 'classic'];
  return levels.map((richness) => {
    let made: SlackMessage | undefined;
    const form = (): SlackMessage => {
      made ??= slackMessage(card, command, language, richness);
      return made;
    };
    return {
      get text() {
        return form().text;
      },
      get blocks() {
        return form().blocks;
      },
    };
  });
}
