import { isDeepStrictEqual } from 'node:util';
import {
  ApplicationCommandOptionType,
  ApplicationCommandType,
  ApplicationIntegrationType,
  InteractionContextType,
  type REST,
  Routes,
} from 'discord.js';
import type { CommandSpec, OptionSpec } from '../../commands/request.js';
import { clipped } from '../layout.js';

export const COMMAND_NAME = 'search';

const MAX_DESCRIPTION = 100;

const OPTION_TYPES: Record<OptionSpec['type'], ApplicationCommandOptionType> = {
  text: ApplicationCommandOptionType.String,
  integer: ApplicationCommandOptionType.Integer,
  player: ApplicationCommandOptionType.User,
};

/** The part of a command, subcommand or option that we set. */
interface Definition {
  readonly type: number;
  readonly name: string;
  readonly description: string;
  readonly required?: boolean;
  readonly choices?: readonly { readonly name: string; readonly value: string | number }[];
  readonly options?: readonly Definition[];
  readonly contexts?: readonly number[] | null;
  readonly integration_types?: readonly number[];
}

function option({ name, description, type, required, choices }: OptionSpec): Definition {
  return {
    type: OPTION_TYPES[type],
    name,
    description: clipped(description, MAX_DESCRIPTION),
    required,
    choices: choices?.map((choice) => ({ name: choice, value: type === 'integer' ? Number(choice) : choice })),
  };
}

function commandDefinition(commands: readonly CommandSpec[]): Definition {
  return {
    type: ApplicationCommandType.ChatInput,
    name: COMMAND_NAME,
    description: 'Boxhunt: find the hidden balls, paying as little as you can',
    integration_types: [ApplicationIntegrationType.GuildInstall],
    contexts: [InteractionContextType.Guild, InteractionContextType.BotDM],
    options: commands.map(({ name, description, options }) => ({
      type: ApplicationCommandOptionType.Subcommand,
      name,
      description: clipped(description, MAX_DESCRIPTION),
      // Discord wants required options first.
      options: options.toSorted((a, b) => Number(b.required ?? false) - Number(a.required ?? false)).map(option),
    })),
  };
}

/** Discord adds fields of its own, and leaves out those that are false or empty. */
function comparable(definition: Definition): unknown[] {
  const { type, name, description, required, choices, options, contexts, integration_types } = definition;
  return [
    [type, name, description, required ?? false, contexts ?? [], integration_types ?? []],
    choices?.map((choice) => [choice.name, choice.value]) ?? [],
    options?.map(comparable) ?? [],
  ];
}

export async function registeredCommands(rest: REST, applicationId: string): Promise<Definition[]> {
  return (await rest.get(Routes.applicationCommands(applicationId))) as Definition[];
}

/** Resolves to whether anything had to change. */
export async function register(rest: REST, applicationId: string, commands: readonly CommandSpec[]): Promise<boolean> {
  const wanted = [commandDefinition(commands)];
  const registered = await registeredCommands(rest, applicationId);
  if (isDeepStrictEqual(registered.map(comparable), wanted.map(comparable))) return false;
  await rest.put(Routes.applicationCommands(applicationId), { body: wanted });
  return true;
}
