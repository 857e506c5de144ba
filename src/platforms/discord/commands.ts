import { isDeepStrictEqual } from 'node:util';
import {
  type APIApplication,
  ApplicationCommandOptionType,
  ApplicationCommandType,
  ApplicationIntegrationType,
  InteractionContextType,
  Locale,
  Routes,
} from 'discord.js';
import type { CommandSpec, OptionSpec } from '../../engine/request.js';
import { english, Language } from '../../words/language.js';
import { languageTags, tagFor } from '../../words/languages.js';
import { type Phrase, t } from '../../words/words.js';
import { SettingRefused } from '../failure.js';
import { cutTo } from '../layout.js';
import type { BotApi } from './rest.js';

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
  readonly description_localizations?: Readonly<Record<string, string>> | null;
  readonly required?: boolean;
  readonly autocomplete?: boolean;
  readonly choices?: readonly { readonly name: string; readonly value: string | number }[];
  readonly options?: readonly Definition[];
  readonly contexts?: readonly number[] | null;
  readonly integration_types?: readonly number[];
}

type Describe = (words: Phrase) => Pick<Definition, 'description' | 'description_localizations'>;

/** It reads every language for itself, so that none stays loaded that nobody plays in. */
function describer(): Describe {
  const languages = new Map(
    languageTags()
      .slice(1)
      .map((tag) => [tag, new Language(tag)]),
  );
  const locales = Object.values(Locale).flatMap((locale) => {
    const language = languages.get(tagFor(locale) ?? '');
    return language ? [{ locale, language }] : [];
  });
  return (words) => {
    const inLanguage = (language: Language): string => cutTo(language.text(words), MAX_DESCRIPTION);
    const translations = locales.map(({ locale, language }) => [locale, inLanguage(language)]);
    return { description: inLanguage(english), description_localizations: Object.fromEntries(translations) };
  };
}

function option({ name, description, type, required, choices, suggest }: OptionSpec, describe: Describe): Definition {
  return {
    type: OPTION_TYPES[type],
    name,
    ...describe(description),
    required,
    autocomplete: suggest && true,
    choices: choices?.map((choice) => ({ name: choice, value: type === 'integer' ? Number(choice) : choice })),
  };
}

/** Discord refuses a command for user installs from an application that has them switched off. */
export function hasUserInstall({ integration_types_config: types = {} }: APIApplication): boolean {
  return ApplicationIntegrationType.UserInstall in types;
}

function commandDefinition(commands: readonly CommandSpec[], isForUsers: boolean): Definition {
  const describe = describer();
  return {
    type: ApplicationCommandType.ChatInput,
    name: COMMAND_NAME,
    ...describe(t('discord.about')),
    integration_types: [
      ApplicationIntegrationType.GuildInstall,
      ...(isForUsers ? [ApplicationIntegrationType.UserInstall] : []),
    ],
    contexts: [
      InteractionContextType.Guild,
      InteractionContextType.BotDM,
      ...(isForUsers ? [InteractionContextType.PrivateChannel] : []),
    ],
    options: commands.map(({ name, description, options }) => ({
      type: ApplicationCommandOptionType.Subcommand,
      name,
      ...describe(description),
      // Discord wants required options first.
      options: options
        .filter(({ isUnlisted }) => !isUnlisted)
        .toSorted((a, b) => Number(b.required ?? false) - Number(a.required ?? false))
        .map((each) => option(each, describe)),
    })),
  };
}

/** Discord adds fields of its own, and leaves out those that are false or empty. */
function comparable(definition: Definition): unknown[] {
  const { type, name, description, required, autocomplete, choices, options, contexts, integration_types } = definition;
  return [
    [type, name, description, required ?? false, autocomplete ?? false, contexts ?? [], integration_types ?? []],
    definition.description_localizations ?? {},
    choices?.map((choice) => [choice.name, choice.value]) ?? [],
    options?.map(comparable) ?? [],
  ];
}

/** Rejects if another program holds our command's name, which registering would take from it. */
export async function registeredCommands(
  api: BotApi,
  applicationId: string,
): Promise<{ ours?: Definition; others: number }> {
  const all = await api.call<Definition[]>((rest) =>
    rest.get(Routes.applicationCommands(applicationId), { query: new URLSearchParams({ with_localizations: 'true' }) }),
  );
  const ours = all.find(
    ({ name, type = ApplicationCommandType.ChatInput }) =>
      name === COMMAND_NAME && type === ApplicationCommandType.ChatInput,
  );
  if (
    ours?.options?.length &&
    !ours.description.startsWith('Boxhunt') &&
    !ours.options.some(({ name }) => name === 'start')
  ) {
    throw new SettingRefused(
      `Another program has /${COMMAND_NAME} on this Discord application. Make an application for Boxhunt, and use its DISCORD_TOKEN.`,
    );
  }
  return { ours, others: all.length - Number(ours !== undefined) };
}

/** Replaces our own command if it has changed, and leaves the application's `others` alone. */
export async function register(
  api: BotApi,
  application: APIApplication,
  commands: readonly CommandSpec[],
): Promise<{ changed: boolean; others: number }> {
  const wanted = commandDefinition(commands, hasUserInstall(application));
  const { ours, others } = await registeredCommands(api, application.id);
  const changed = !ours || !isDeepStrictEqual(comparable(ours), comparable(wanted));
  if (changed) await api.call((rest) => rest.post(Routes.applicationCommands(application.id), { body: wanted }));
  return { changed, others };
}
