import { say } from '../../engine/context.js';
import { type Command, commandsOf, type Feature } from '../../engine/feature.js';
import { commandNamed } from '../../engine/route.js';
import { buttons, type Card, card, commandButton, text, typingNote } from '../../ui/card.js';
import { type Language, spanText } from '../../words/language.js';
import { languageFor } from '../../words/languages.js';
import { isSameWord } from '../../words/users-text.js';
import { listed, t, type Words } from '../../words/words.js';

/** `value` is a command too, whose help comes first. */
const TERMS = ['value', 'par', 'mistakes', 'luck', 'regret', 'seal'] as const;

/** In English, or as the card of terms calls it. */
function isTerm(typed: string, language: Language): boolean {
  const names = TERMS.flatMap((term) => [term, spanText(language.spans(t(`help.term.${term}`))[0])]);
  return typed !== 'value' && names.some((name) => isSameWord(name, typed));
}

function termsCard(): Card {
  return card(t('help.terms'), [text(...TERMS.map((term) => t(`help.term.${term}`)))]);
}

function helpCard(commands: readonly Command[]): Card {
  const [command, term] = ['start', 'par'].map(
    (word): Words => ({ command: { name: 'help', subject: ['command', word] } }),
  );
  return card(t('help.title'), [
    text(...(['hider', 'open', 'goal', 'seal', 'score'] as const).map((rule) => t(`help.rule.${rule}`))),
    buttons(commandButton(t('common.play'), { name: 'play' }, 'primary')),
    typingNote(
      t('help.commands', {
        names: listed(
          commands.map(({ name }) => name),
          'items',
        ),
      }),
      t('help.more', { command, term }),
    ),
  ]);
}

function topicCard({ name, description, options, help, example }: Command): Card {
  return card(t('help.topic', { name }), [
    text({ bold: description }, ...help),
    text(
      ...options.map(
        (option) => option.name !== 'game' && !option.isUnlisted && [{ code: option.name }, ' – ', option.description],
      ),
    ),
    text(t('common.try', { command: { command: example } })),
  ]);
}

const helpCommand: Command = {
  name: 'help',
  description: t('help.about'),
  options: [
    {
      name: 'command',
      type: 'text',
      description: t('help.option.command'),
      suggest(typed, language, commands) {
        const terms = TERMS.slice(1).map((name) => ({ name, description: t('help.a-term') }));
        return [...commands, ...terms]
          .filter(({ name }) => name.includes(typed.trim().toLowerCase()))
          .map(({ name, description }) => ({ label: `${name}: ${language.text(description)}`, value: name }));
      },
    },
  ],
  subject: 'command',
  audience: 'private',
  isSafeToRepeat: true,
  worksAnywhere: true,
  help: [t('help.help.1')],
  aliases: ['rules', '?'],
  example: { name: 'help', subject: ['command', 'start'] },
  async run({ features, request }, { command }) {
    const commands = commandsOf(features);
    if (!command) return say('private', helpCard(commands));
    return say(
      'private',
      isTerm(command, languageFor(request.locale))
        ? termsCard()
        : topicCard(commandNamed(commands, command.replace(/^\//, ''))),
    );
  },
};

export const help: Feature = { commands: [helpCommand] };
