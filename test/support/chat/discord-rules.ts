import { Locale } from 'discord.js';
import { z } from 'zod';
import type { Content } from './bot-action.js';

export const EPHEMERAL = 64;
const COMPONENTS_V2 = 32768;
const PNG_SIGNATURE = '89504e470d0a1a0a';

const text = (most: number) => z.string().max(most).regex(/\S/);
const distinct = (values) => new Set(values).size === values.length;

const button = z.strictObject({
  type: z.literal(2),
  custom_id: z.string().min(1).max(100),
  label: text(80),
  style: z.int().min(1).max(4),
  disabled: z.boolean().optional(),
});
const picture = z.strictObject({ media: z.strictObject({ url: z.string() }), description: text(1024) });
const container = z.strictObject({
  type: z.literal(17),
  id: z.int32().min(0).optional(),
  accent_color: z.int().min(0).max(0xffffff).optional(),
  components: z
    .array(
      z.discriminatedUnion('type', [
        z.strictObject({ type: z.literal(1), components: z.array(button).min(1).max(5) }),
        z.strictObject({ type: z.literal(10), content: text(4000) }),
        z.strictObject({ type: z.literal(13), file: z.strictObject({ url: z.string() }) }),
        z.strictObject({ type: z.literal(12), items: z.array(picture).min(1).max(10) }),
      ]),
    )
    .min(1),
});
const message = z.strictObject({
  flags: z.literal([COMPONENTS_V2, COMPONENTS_V2 | EPHEMERAL]),
  components: z.array(container).min(1),
  allowed_mentions: z
    .strictObject({ parse: z.array(z.string()), users: z.array(z.string().regex(/^\d+$/)).max(100).optional() })
    .optional(),
  attachments: z.array(z.strictObject({ id: z.string(), filename: z.string(), description: text(1024) })).optional(),
});

const named = {
  name: z.string().regex(/^[-_a-z0-9]{1,32}$/),
  description: text(100),
  description_localizations: z.partialRecord(z.enum(Locale), text(100)).optional(),
};
const listOf = (item) =>
  z
    .array(item)
    .max(25)
    .refine((items) => distinct(items.map(({ name }) => name)), 'names must differ')
    .refine((items) => items.every((each, i) => !each.required || i === 0 || items[i - 1].required), 'required first');
const option = z
  .strictObject({
    ...named,
    type: z.literal([3, 4, 6]),
    required: z.boolean().optional(),
    autocomplete: z.boolean().optional(),
    choices: listOf(z.strictObject({ name: text(100), value: z.union([text(100), z.int()]) })).optional(),
  })
  .refine(({ autocomplete, choices }) => !(autocomplete && choices), 'choices or autocomplete');
const commandList = listOf(
  z.strictObject({
    ...named,
    type: z.literal(1),
    contexts: z.array(z.literal([0, 1, 2])),
    integration_types: z.array(z.literal([0, 1])),
    options: listOf(z.strictObject({ ...named, type: z.literal(1), options: listOf(option).optional() })),
  }),
);

const characters = ({ name, description, description_localizations: translations = {}, value, options, choices }) =>
  [...(options ?? []), ...(choices ?? [])].reduce(
    (sum, each) => sum + characters(each),
    `${name}${value ?? ''}`.length +
      Math.max(...[description ?? '', ...Object.values(translations)].map(({ length }) => length)),
  );

export function commandsProblem(commands): string | undefined {
  const { error } = commandList.safeParse(commands);
  if (error) return z.prettifyError(error);
  return commands.some((command) => characters(command) > 8000)
    ? `over 8,000 characters: ${commands.map(characters)}`
    : undefined;
}

const suggestions = z.strictObject({
  choices: z.array(z.strictObject({ name: text(100), value: text(100) })).max(25),
});

export function suggestionsProblem(data): string | undefined {
  const { error } = suggestions.safeParse(data);
  return error && z.prettifyError(error);
}

const flattened = (components) => components.flatMap((each) => [each, ...flattened(each.components ?? [])]);
const ofType = (body, type) => flattened(body.components).filter((each) => each.type === type);

const fileAt = ({ url }, files: Map<string, Buffer>) => files.get(url.replace('attachment://', ''));

/** Why Discord would refuse a Components V2 message. */
export function messageProblem(body, files: Map<string, Buffer>): string | undefined {
  const { error } = message.safeParse(body);
  if (error) return z.prettifyError(error);
  if (flattened(body.components).length > 40) return 'over 40 components';
  if (ofType(body, 10).reduce((sum, { content }) => sum + content.length, 0) > 4000) return 'over 4,000 characters';
  if (!distinct(ofType(body, 2).map((each) => each.custom_id))) return 'a custom_id is repeated';
  if (/\\ud[89a-f]/.test(JSON.stringify(body).replaceAll('\\\\', ''))) return 'half a surrogate pair';
  for (const { media } of ofType(body, 12).flatMap(({ items }) => items)) {
    const file = files.get(media.url.replace('attachment://', ''));
    if (file?.toString('hex', 0, 8) !== PNG_SIGNATURE) return `${media.url} is not an uploaded PNG`;
  }
  return ofType(body, 13).every(({ file }) => fileAt(file, files)) ? undefined : 'a file was not uploaded';
}

const CODE_OR_ESCAPE = /```\n?([\s\S]*?)\n?```|`([^`]+)`|\\([^\w\s]|_)/g;

/** Markers that take effect vanish, as they do on screen. */
function rendered(markdown: string, nameOf: (id: string) => string) {
  const pattern = new RegExp(`${CODE_OR_ESCAPE.source}|<@(\\d+)>|^(?:#+|-#|>) |[*_]|~~|\\|\\|`, 'gm');
  return markdown
    .replace(pattern, (_, block, code, escaped, user) => block ?? code ?? escaped ?? (user ? `@${nameOf(user)}` : ''))
    .replaceAll('\u200b', '');
}

export function messageContent(body, files: Map<string, Buffer>, nameOf: (id: string) => string): Content {
  const displays = ofType(body, 10).map(({ content }) => content);
  const live = displays.map((each) => each.replace(CODE_OR_ESCAPE, ' ')).join('\n');
  const { parse, users = [] } = body.allowed_mentions ?? { parse: ['users', 'everyone'] };
  const mentioned = Array.from(live.matchAll(/<@!?(\d+)>/g), ([, id]) => id);
  const [item] = ofType(body, 12).flatMap(({ items }) => items);
  return {
    text: displays.map((each) => rendered(each, nameOf)).join('\n'),
    buttons: ofType(body, 2).map(({ custom_id, label, disabled }) => ({ id: custom_id, label, disabled })),
    pinged: [
      ...new Set(mentioned.filter((id) => parse.includes('users') || users.includes(id))),
      ...(parse.includes('everyone') && /@(everyone|here)/.test(live) ? ['everyone'] : []),
    ],
    links: live.match(/https?:\/\/\S+|discord\.gg\/\S+/g) ?? [],
    chart: item && { alt: item.description, png: [...files.values()][0] },
    file: ofType(body, 13).map(({ file }) => String(fileAt(file, files)))[0],
    raw: body,
  };
}
