import { say } from '../../engine/context.js';
import type { Command, Feature } from '../../engine/feature.js';
import { commandsOf } from '../../engine/feature.js';
import { commandNamed } from '../../engine/parsing/names.js';
import { helpCard, TERM_NAMES, termsCard, topicCard } from './cards.js';

const helpCommand: Command = {
  name: 'help',
  description: 'The rules in five lines, or more on one command',
  options: [
    {
      name: 'command',
      type: 'text',
      description: 'The command or word to explain, such as start or luck',
      suggest(typed, commands) {
        const topics = [...commands, ...TERM_NAMES.map((name) => ({ name, description: 'what this word means' }))];
        return topics
          .filter(({ name }) => name.includes(typed.trim().toLowerCase()))
          .map(({ name, description }) => ({ label: `${name}: ${description}`, value: name }));
      },
    },
  ],
  subject: 'command',
  audience: 'private',
  isSafeToRepeat: true,
  worksAnywhere: true,
  help: ['Everything can be played by typing, without buttons.'],
  example: { name: 'help', subject: ['command', 'start'] },
  async run({ features }, { command }) {
    const commands = commandsOf(features);
    if (!command) return say('private', helpCard(commands));
    return say('private', termsCard(command) ?? topicCard(commandNamed(commands, command.replace(/^\//, ''))));
  },
};

export const help: Feature = { commands: [helpCommand] };
