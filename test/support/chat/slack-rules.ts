import { z } from 'zod';
import type { Content } from './bot-action.js';

const text = (most: number) => z.string().min(1).max(most);
const distinct = (values) => new Set(values).size === values.length;
const block = (type: string, fields = {}) => z.strictObject({ type: z.literal(type), ...fields });

const plainText = (most: number) => block('plain_text', { text: text(most), emoji: z.boolean().optional() });
const textObject = z.union([plainText(3000), block('mrkdwn', { text: text(3000), verbatim: z.boolean().optional() })]);
const richElement = z.discriminatedUnion('type', [
  block('text', {
    text: z.string().min(1),
    style: z.partialRecord(z.enum(['bold', 'italic', 'strike', 'code']), z.boolean()).optional(),
  }),
  block('link', { url: z.url(), text: z.string().optional() }),
  block('user', { user_id: z.string().regex(/^[UW]\w+$/) }),
  block('channel', { channel_id: z.string().regex(/^[CGD]\w+$/) }),
  block('date', { timestamp: z.int(), format: z.string(), fallback: z.string().optional() }),
]);
const button = block('button', {
  action_id: text(255),
  text: plainText(75),
  value: text(2000).optional(),
  style: z.enum(['primary', 'danger']).optional(),
});
const series = z.strictObject({
  name: text(20),
  data: z
    .array(z.strictObject({ label: text(20), value: z.number() }))
    .min(1)
    .max(20),
});
const chart = z
  .strictObject({
    type: z.enum(['bar', 'line', 'area']),
    series: z.array(series).min(1).max(12),
    axis_config: z.strictObject({
      categories: z.array(text(20)),
      x_label: text(50).optional(),
      y_label: text(50).optional(),
    }),
  })
  .refine(({ series, axis_config: { categories } }) => {
    const matches = ({ data }) => `${data.map(({ label }) => label)}` === `${categories}`;
    return distinct(categories) && distinct(series.map(({ name }) => name)) && series.every(matches);
  }, 'each series needs its own name, and one point per category');

const message = z.object({
  text: text(4000),
  response_type: z.enum(['ephemeral', 'in_channel']).optional(),
  replace_original: z.boolean().optional(),
  blocks: z
    .array(
      z.discriminatedUnion('type', [
        block('header', { text: plainText(150) }),
        block('section', { text: textObject }),
        block('context', { elements: z.array(textObject).min(1).max(10) }),
        block('rich_text', {
          elements: z.array(
            z.union(
              ['rich_text_section', 'rich_text_preformatted'].map((type) =>
                block(type, { elements: z.array(richElement).min(1) }),
              ),
            ),
          ),
        }),
        block('table', {
          column_settings: z.array(z.strictObject({ align: z.enum(['left', 'center', 'right']) })).max(20),
          rows: z.array(z.array(block('raw_text', { text: z.string().min(1) })).max(20)).max(100),
        }),
        block('actions', {
          elements: z
            .array(button)
            .min(1)
            .max(25)
            .refine((all) => distinct(all.map((each) => each.action_id)), 'ids must differ'),
        }),
        block('data_visualization', { title: text(50), chart }),
      ]),
    )
    .max(50)
    .optional(),
});

/** Why Slack would refuse a message. */
export function messageProblem(body): string | undefined {
  const { error } = message.safeParse(body);
  return error && z.prettifyError(error);
}

const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>' };

export function messageContent(body, nameOf: (id: string) => string): Content {
  const pinged = new Set<string>();
  const links: string[] = [];
  const mention = (id) => {
    pinged.add(id);
    return `@${nameOf(id)}`;
  };

  function mrkdwn(source: string, verbatim?: boolean) {
    if (!verbatim) links.push(...(source.match(/https?:\/\/\S+/g) ?? []));
    if (!verbatim && /@(channel|here|everyone)/.test(source)) pinged.add('everyone');
    return source
      .replace(/```([\s\S]*?)```|([*_~`])(\S(?:.*?\S)?)\2/g, (_, code, _marker, styled) => code ?? styled)
      .replace(/<([^>|]*)\|?([^>]*)>/g, (_, target, label) => {
        if (target.startsWith('@')) return mention(target.slice(1));
        if (!target.startsWith('!')) links.push(target);
        else if (!target.startsWith('!date^')) pinged.add('everyone');
        return label || target;
      })
      .replace(/&(amp|lt|gt);/g, (entity) => ENTITIES[entity]);
  }

  function shown(element): string {
    if (element.type === 'mrkdwn') return mrkdwn(element.text, element.verbatim);
    if (element.type === 'link') links.push(element.url);
    if (element.type === 'channel') return `#${element.channel_id}`;
    if (element.type === 'user') return mention(element.user_id);
    if (element.rows) return element.rows.map((cells) => cells.map(shown).join('  ')).join('\n');
    if (element.elements) return element.elements.map(shown).join('');
    return typeof element.text === 'object' ? shown(element.text) : (element.text ?? element.fallback ?? element.title);
  }

  const { blocks = [] } = body;
  const summary = mrkdwn(body.text);
  const rows = blocks.filter(({ type }) => type === 'actions');
  const lines = blocks.filter((each) => !rows.includes(each)).map(shown);
  const chartAt = blocks.findIndex(({ type }) => type === 'data_visualization');
  return {
    text: blocks.length > 0 ? lines.join('\n') : summary,
    buttons: rows
      .flatMap(({ elements }) => elements)
      .map(({ action_id, text, value }) => ({ id: action_id, label: text.text, value })),
    pinged: [...pinged],
    links,
    chart: chartAt < 0 ? undefined : { alt: shown(blocks[chartAt + 1]) },
    raw: body,
  };
}
