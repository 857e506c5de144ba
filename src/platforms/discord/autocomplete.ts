import { InteractionResponseType, InteractionType } from 'discord.js';
import { z } from 'zod';
import type { CommandSpec } from '../../engine/request.js';
import { languageFor } from '../../words/languages.js';
import { cutTo, oneLine } from '../layout.js';
import { COMMAND_NAME } from './commands.js';
import type { FirstResponse } from './exchange.js';
import { addressSchema } from './interaction.js';

const MAX_CHOICES = 25;
const MAX_LENGTH = 100;

const option = z.object({ name: z.string(), value: z.unknown(), focused: z.boolean().optional() });

const payloadSchema = addressSchema.extend({
  type: z.literal(InteractionType.ApplicationCommandAutocomplete),
  locale: z.string().optional().catch(undefined),
  data: z.object({
    name: z.literal(COMMAND_NAME),
    options: z.array(z.object({ name: z.string(), options: z.array(option).default([]) })).min(1),
  }),
});

export interface Completion extends z.output<typeof addressSchema> {
  readonly response: FirstResponse;
}

/** Undefined for anything but a request to complete an option of our command. */
export function completionFor(raw: unknown, commands: readonly CommandSpec[]): Completion | undefined {
  // Every click comes by here, and a parse that fails is slow.
  if ((raw as { type?: unknown } | null)?.type !== InteractionType.ApplicationCommandAutocomplete) return undefined;
  const payload = payloadSchema.safeParse(raw).data;
  if (!payload) return undefined;
  const [subcommand] = payload.data.options;
  const { name, value } = subcommand.options.find(({ focused }) => focused) ?? {};
  const spec = commands.find((command) => command.name === subcommand.name)?.options.find((each) => each.name === name);
  const typed = oneLine(typeof value === 'string' ? value : '');
  // A longer text could only be offered cut short, as another board.
  const suggestions =
    (typed.length <= MAX_LENGTH && spec?.suggest?.(typed, languageFor(payload.locale), commands)) || [];
  const choices = suggestions
    .slice(0, MAX_CHOICES)
    .map((suggestion) => ({ name: cutTo(suggestion.label, MAX_LENGTH), value: suggestion.value }));
  const response = { type: InteractionResponseType.ApplicationCommandAutocompleteResult, data: { choices } };
  return { id: payload.id, token: payload.token, response };
}
