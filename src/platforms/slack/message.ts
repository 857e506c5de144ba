import type { types } from '@slack/bolt';
import type { Block, Button, Card, Line } from '../../ui/card.js';
import { type Chart, chartText, seriesOf } from '../../ui/chart.js';
import { buttonRows, clipped, oneLine } from '../layout.js';
import { entities, inert, Markup } from './markup.js';

const MAX_HEADER = 150;
const MAX_LABEL = 75;
const MAX_TEXT = 3000;
const MAX_SUMMARY = 4000;

/** From richest to plainest: a chart block; rich text; only the blocks that Slack has always had. */
type Richness = 'charts' | 'rich' | 'classic';

export interface SlackMessage {
  /** What notifications and screen readers use. */
  readonly text: string;
  readonly blocks: readonly types.AnyBlock[];
}

function plainText(text: string, limit: number): types.PlainTextElement {
  return { type: 'plain_text', text: clipped(text, limit), emoji: false };
}

/** The value brings the slash command's name back with the click, which does not say it. */
function button({ id, label, style }: Button, command: string): types.Button {
  return { type: 'button', action_id: id, value: command, text: plainText(oneLine(label), MAX_LABEL), style };
}

function chartBlock(chart: Chart): types.DataVisualizationBlock {
  const { kind, title, axis, points, reference, unit = '%' } = chart;
  const categories = points.map(({ label }) => label);
  const level = reference ? [{ series: reference.label, values: points.map(() => reference.value) }] : [];
  const series = [...seriesOf(chart), ...level].map(({ series: name, values }) => ({
    name,
    data: categories.map((label, at) => ({ label, value: Number(values[at].toFixed(1)) })),
  }));
  return {
    type: 'data_visualization',
    title,
    chart: { type: kind, series, axis_config: { categories, x_label: axis, y_label: unit } },
  };
}

function slackMessage(card: Card, command: string, richness: Richness): SlackMessage {
  const markup = new Markup(command);

  function textObject(lines: readonly Line[]): types.TextObject {
    const text = markup.mrkdwn(lines);
    const fits = text !== undefined && text.length <= MAX_TEXT;
    return fits ? { type: 'mrkdwn', text, verbatim: true } : plainText(markup.plain(lines), MAX_TEXT);
  }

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
        return [
          { type: 'section', text: { type: 'mrkdwn', text: `\`\`\`${entities(block.text)}\`\`\``, verbatim: true } },
        ];
      case 'buttons':
        // Slack cannot disable a button. The others keep their rows, so that few move under a finger.
        return buttonRows(block.buttons)
          .map((row) => row.filter(({ disabled }) => !disabled).map((each) => button(each, command)))
          .flatMap((elements) => (elements.length > 0 ? [{ type: 'actions', elements }] : []));
      case 'chart':
        return [
          ...(richness === 'charts'
            ? [chartBlock(block.chart)]
            : blocks({ kind: 'code', text: chartText(block.chart) })),
          ...blocks({ kind: 'note', lines: [[block.chart.alt]] }),
        ];
    }
  }

  function summary(block: Block): string[] {
    if (block.kind === 'buttons') return [];
    if (block.kind === 'chart') return [block.chart.alt];
    return [block.kind === 'code' ? block.text : markup.plain(block.lines)];
  }

  return {
    text: clipped(inert([oneLine(card.title), ...card.blocks.flatMap(summary)].join('\n')), MAX_SUMMARY),
    blocks: [{ type: 'header', text: plainText(oneLine(card.title), MAX_HEADER) }, ...card.blocks.flatMap(blocks)],
  };
}

/** The card in each form worth trying, richest first. */
export function slackForms(card: Card, command: string): SlackMessage[] {
  const hasChart = card.blocks.some(({ kind }) => kind === 'chart');
  const levels: Richness[] = hasChart ? ['charts', 'rich', 'classic'] : ['rich', 'classic'];
  return levels.map((richness) => slackMessage(card, command, richness));
}
